#include "command/options.hpp"

#include <algorithm>

#include <smalti/camera.hpp>

#include "command/values.hpp"
#include "io/cameras/projection_names.hpp"
#include "io/common/ascii.hpp"

namespace smalti::command {
namespace {

using Text = std::string_view;
using job::Layer;

View& view(Settings& settings) { return settings.job.shot.view; }
Look& look(Settings& settings) { return settings.job.shot.look; }

DepthCue& fog(Settings& settings) {
  std::optional<DepthCue>& cue = look(settings).fog;
  return cue ? *cue : cue.emplace();
}

constexpr Choices<Side, 6> named_sides{{{"front", Side::front},
                                        {"back", Side::back},
                                        {"left", Side::left},
                                        {"right", Side::right},
                                        {"top", Side::top},
                                        {"bottom", Side::bottom}}};

constexpr Choices<Shading, 8> shadings{{{"pbr", Shading::pbr},
                                        {"phong", Shading::phong},
                                        {"gouraud", Shading::gouraud},
                                        {"flat", Shading::flat},
                                        {"lambert", Shading::lambert},
                                        {"unlit", Shading::unlit},
                                        {"normals", Shading::normals},
                                        {"parts", Shading::pbr}}};

constexpr Choices<Culling, 4> cullings{
    {{"auto", Culling::automatic}, {"back", Culling::back}, {"front", Culling::front}, {"none", Culling::none}}};

constexpr Choices<Style, 6> styles{{{"solid", Style::solid},
                                    {"wireframe", Style::wireframe},
                                    {"hidden-line", Style::hidden_line},
                                    {"hidden-dashed", Style::hidden_dashed},
                                    {"edges", Style::edges},
                                    {"points", Style::points}}};

constexpr Choices<Stereo, 2> stereo_modes{{{"side-by-side", Stereo::side_by_side}, {"anaglyph", Stereo::anaglyph}}};

constexpr Choices<int, 2> msaa_counts{{{"1", 1}, {"4", 4}}};

constexpr Choices<Isa, 4> instruction_sets{
    {{"sse2", Isa::sse2}, {"avx2", Isa::avx2}, {"avx512", Isa::avx512}, {"neon", Isa::neon}}};

/// Whoever gives a name with one of these extensions does not want a PNG in it.
constexpr auto foreign_extensions = std::to_array<Text>(
    {".apng", ".avi", ".avif", ".bmp", ".dds",  ".dpx", ".eps", ".gif", ".hdr",  ".heic", ".heif", ".ico", ".j2k",
     ".jfif", ".jp2", ".jxl",  ".ktx", ".ktx2", ".mkv", ".mov", ".mp4", ".npz",  ".pam",  ".pbm",  ".pcx", ".pdf",
     ".pfm",  ".pgm", ".pnm",  ".psd", ".qoi",  ".svg", ".tga", ".tif", ".tiff", ".webm", ".webp", ".xpm"});

constexpr auto model_extensions = std::to_array<Text>(
    {".3ds", ".3mf", ".dae", ".fbx", ".glb", ".gltf", ".obj", ".off", ".pcd", ".ply", ".pts", ".stl", ".vrm", ".xyz"});

std::string extension_of(Text name) { return io::lower_case(std::filesystem::path(name).extension().string()); }

bool is_among(Text word, std::span<const Text> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// Refuses an existing model as an output. That happens when the output's name is forgotten, as in `-o *.stl`.
void protect_model(Text name) {
  std::error_code ignored;
  if (is_among(extension_of(name), model_extensions) && std::filesystem::exists(name, ignored)) {
    throw UsageError("an output would replace this model");
  }
}

/// Checks the name of an output that is not an image.
std::string to_output_file(Text name) {
  if (name == "-") {
    throw UsageError("only --output can be standard output");
  }
  protect_model(name);
  return std::string(name);
}

void set_color_output(Settings& settings, Text name) {
  protect_model(name);
  const std::optional<ImageFormat> format = image_format(name);
  const std::string extension = extension_of(name);
  if (format == ImageFormat::npy || is_among(extension, foreign_extensions)) {
    throw UsageError("colour cannot be written as " + extension + ", but as .png, .jpg, .exr or .ppm");
  }
  settings.job.outputs.push_back(
      {Layer::color, job::NamePattern(std::string(name)), format.value_or(ImageFormat::png)});
}

void set_data_output(Settings& settings, Layer layer, Text name) {
  const std::optional<ImageFormat> format = image_format(name);
  if (format != ImageFormat::npy && format != ImageFormat::png && (format != ImageFormat::exr || layer == Layer::ids)) {
    throw UsageError(layer == Layer::ids ? "the name must end in .npy or .png"
                                         : "the name must end in .npy, .exr or .png");
  }
  settings.job.outputs.push_back({layer, job::NamePattern(std::string(name)), *format});
}

void set_side(Settings& settings, Text value) {
  const Orbit orbit = side_view(to_choice(value, named_sides));
  view(settings).azimuth = orbit.azimuth;
  view(settings).elevation = orbit.elevation;
}

void set_intrinsics(Settings& settings, Text value) {
  const std::vector<double> numbers = to_numbers(value, 4);
  view(settings).lens = {.fx = numbers[0], .fy = numbers[1], .cx = numbers[2], .cy = numbers[3]};
}

void set_shading(Settings& settings, Text value) {
  look(settings).shading = to_choice(value, shadings);
  look(settings).color_by_part = io::same_letters(value, "parts");
}

void set_background(Settings& settings, Text value) {
  look(settings).background = io::same_letters(value, "transparent") ? Color{0, 0, 0, 0} : to_color(value);
}

void set_fog(Settings& settings, Text value) {
  const std::vector<double> numbers = to_numbers(value, 2);
  fog(settings).start = static_cast<float>(numbers[0]);
  fog(settings).end = static_cast<float>(numbers[1]);
}

void add_clip_plane(Settings& settings, Text value) {
  const std::vector<double> numbers = to_numbers(value, 4);
  look(settings).clip_planes.push_back({numbers[0], numbers[1], numbers[2], numbers[3]});
}

void set_crease_angle(Settings& settings, Text value) {
  if (to_number(value) < 0 || to_number(value) > 180) {
    throw UsageError("expected from 0 to 180 degrees");
  }
  look(settings).crease_angle = settings.job.load.crease_angle = to_angle(value);
}

void set_isa(Settings& settings, Text value) {
  const Isa isa = to_choice(value, instruction_sets);
  const std::vector<Isa> supported = supported_isas();
  if (std::find(supported.begin(), supported.end(), isa) == supported.end()) {
    throw UsageError("this CPU lacks that instruction set; its best is " + std::string(to_string(supported.back())));
  }
  settings.job.renderer.isa = isa;
}

std::vector<Option> camera_options() {
  return {
      {"size", "WxH|N", "Pixels; by default 1280x720.", [](Settings& s, Text v) { s.job.size = to_size(v); }},
      {"eye", "x,y,z", "Where the camera is. Without it, the whole model is framed from a three-quarter view.",
       [](Settings& s, Text v) { view(s).eye = to_position(v); }},
      {"target", "x,y,z", "What it looks at; by default the model's centre.",
       [](Settings& s, Text v) { view(s).target = to_position(v); }},
      {"up", "x,y,z", "The upward direction; by default +z for STL, 3MF, XYZ, PTS and PCD, else +y.",
       [](Settings& s, Text v) { view(s).up = to_direction(v); }},
      {"view", "SIDE", "front, back, left, right, top or bottom.", set_side},
      {"azimuth", "DEGREES", "Around the up axis: 0 is the front, seen from +z (from -y where +z is up), 90 the right.",
       [](Settings& s, Text v) { view(s).azimuth = to_angle(v); }},
      {"elevation", "DEGREES", "Above the horizon.", [](Settings& s, Text v) { view(s).elevation = to_angle(v); }},
      {"twist", "DEGREES", "Turns the camera about its own axis.",
       [](Settings& s, Text v) { view(s).twist = to_angle(v); }},
      {"projection", "P",
       "perspective (default), two-point, orthographic, isometric, dimetric, trimetric, cavalier, cabinet, fisheye or "
       "equirectangular.",
       [](Settings& s, Text v) { view(s).projection = to_choice(v, io::projection_names); }},
      {"fov", "DEGREES", "The vertical field of view; by default 30, or for fisheye 180, up to 360.",
       [](Settings& s, Text v) { view(s).field_of_view = to_angle(v); }},
      {"extent", "H", "The height that a parallel projection shows.",
       [](Settings& s, Text v) { view(s).extent = to_float(v); }},
      {"near", "D", "The near plane; by default fitted to the model.",
       [](Settings& s, Text v) { view(s).z_near = to_float(v); }},
      {"far", "D", "The far plane; likewise.", [](Settings& s, Text v) { view(s).z_far = to_float(v); }},
      {"intrinsics", "fx,fy,cx,cy", "A pinhole lens as OpenCV counts: the top-left pixel's centre is (0, 0).",
       set_intrinsics},
      {"camera", "NAME|INDEX", "A camera stored in the model.", [](Settings& s, Text v) { s.job.scene_camera = v; }},
  };
}

std::vector<Option> look_options() {
  return {
      {"shading", "S", "pbr (default), phong, gouraud, flat, lambert, unlit, normals, or parts for a colour each.",
       set_shading},
      {"light", "x,y,z", "One white light from that direction, in place of the default lights.",
       [](Settings& s, Text v) { look(s).light = to_direction(v); }},
      {"ambient", "A", "White light from all around; with --light, by default 0.2.",
       [](Settings& s, Text v) { look(s).ambient = to_float(v); }},
      {"exposure", "F", "Multiplies the light of pbr shading.",
       [](Settings& s, Text v) { look(s).exposure = to_float(v); }},
      {"color", "C", "Replaces the model's colours. C is #rrggbb or a name.",
       [](Settings& s, Text v) { look(s).color = to_color(v); }},
      {"background", "C|transparent", "By default a neutral grey.", set_background},
      {"cull", "FACES", "auto (default: as a glTF material says), back, front or none.",
       [](Settings& s, Text v) { look(s).culling = to_choice(v, cullings); }},
      {"msaa", "1|4", "Anti-aliasing samples a pixel; by default 4.",
       [](Settings& s, Text v) { look(s).msaa = to_choice(v, msaa_counts); }},
      {"samples", "N", "Passes to average, for stills, depth of field and motion blur.",
       [](Settings& s, Text v) { look(s).samples = to_integer(v, 1, max_samples); }},
      {"fog", "start,end", "Linear depth cueing, by distance along the view axis.", set_fog},
      {"fog-color", "C", "By default the background's.", [](Settings& s, Text v) { fog(s).color = to_color(v); }},
  };
}

std::vector<Option> drawing_options() {
  return {
      {"style", "S", "solid (default), wireframe, hidden-line, hidden-dashed, edges or points.",
       [](Settings& s, Text v) { look(s).style = to_choice(v, styles); }},
      {"line-width", "PIXELS", "By default 1, or 1.5 for creases and outlines.",
       [](Settings& s, Text v) { look(s).line_width = to_float(v); }},
      {"line-color", "C", "Of creases and outlines; by default black or white.",
       [](Settings& s, Text v) { look(s).line_color = to_color(v); }},
      {"point-size", "PIXELS", "By default 2.", [](Settings& s, Text v) { look(s).point_size = to_float(v); }},
      {"crease-angle", "DEGREES",
       "Faces that meet at a greater angle have a crease, and stay sharp if normals are made.", set_crease_angle},
      {"clip", "a,b,c,d", "Keeps ax + by + cz + d >= 0; up to six times.", add_clip_plane, true},
      {"cap", "", "Closes the faces that --clip cuts.", [](Settings& s, Text v) { look(s).cap = to_flag(v); }},
      {"explode", "F", "Moves each part away from the centre by F times its own centre's offset.",
       [](Settings& s, Text v) { look(s).explode = to_float(v); }},
      {"sheet", "", "Plan, front and side elevations at one scale, and an isometric view.",
       [](Settings& s, Text v) { look(s).sheet = to_flag(v); }},
  };
}

std::vector<Option> lens_options() {
  return {
      {"stereo", "MODE", "side-by-side or anaglyph, converging at the target.",
       [](Settings& s, Text v) { look(s).stereo = to_choice(v, stereo_modes); }},
      {"eye-distance", "D", "By default a thirtieth of the target's distance.",
       [](Settings& s, Text v) { look(s).eye_distance = to_float(v); }},
      {"aperture", "D", "The diameter of the lens, for depth of field.",
       [](Settings& s, Text v) { look(s).aperture = to_float(v); }},
      {"focus", "D", "The distance that is sharp; by default the target's.",
       [](Settings& s, Text v) { look(s).focus = to_float(v); }},
      {"shutter", "F", "Motion blur over that fraction of a frame's time.",
       [](Settings& s, Text v) { look(s).shutter = to_float(v); }},
      {"chromatic", "F", "Colour fringing: red is magnified by 1 + F, and blue by 1 - F.",
       [](Settings& s, Text v) { look(s).chromatic = to_float(v); }},
  };
}

std::vector<Option> moment_options() {
  return {
      {"time", "SECONDS", "One moment of an animation.", [](Settings& s, Text v) { s.job.time = to_number(v); }},
      {"animation", "NAME|INDEX", "Which animation; by default the first.",
       [](Settings& s, Text v) { s.job.animation = v; }},
  };
}

std::vector<Option> output_options() {
  return {
      // Colour comes first among a job's outputs, since only the first can go to standard output.
      {"output", "FILE",
       "Colour: .png, .jpg, .exr or .ppm; - is a stream of PNGs to standard output. Names may hold {model}, {camera}, "
       "{camera_path} and the frame number, as {frame}, {frame:4}, %04d or ####.",
       set_color_output, false, "o"},
      {"quality", "N", "Of a JPEG, from 1 to 100; by default 92.",
       [](Settings& s, Text v) { s.job.encoding.jpeg_quality = to_integer(v, 1, 100); }},
      {"depth", "FILE", "Distance along the view axis, 0 where nothing is: .npy, .exr or 16-bit .png.",
       [](Settings& s, Text v) { set_data_output(s, Layer::depth, v); }},
      {"depth-scale", "F", "The steps of a depth PNG in one unit; by default 1000.",
       [](Settings& s, Text v) { s.job.encoding.depth_scale = to_positive(v); }},
      {"normals", "FILE", "Unit normals in eye space: .npy, .exr or .png.",
       [](Settings& s, Text v) { set_data_output(s, Layer::normals, v); }},
      {"ids", "FILE", "Each part's id as info lists it, 0 where nothing is: .npy or 16-bit .png.",
       [](Settings& s, Text v) { set_data_output(s, Layer::ids, v); }},
      {"save-cameras", "FILE.json", "Every frame's camera, as a transforms.json that --cameras reads back.",
       [](Settings& s, Text v) { s.job.saved_cameras.emplace(to_output_file(v)); }},
  };
}

std::vector<Option> job_options() {
  return {
      {"turntable", "N", "N frames of the eye turning counter-clockwise about the up axis.",
       [](Settings& s, Text v) { view(s).turntable = {.frames = to_integer(v, 1, job::max_frames)}; }},
      {"cameras", "PATH", "A frame for each camera of a transforms.json, a COLMAP folder or a BOP scene_camera.json.",
       [](Settings& s, Text v) { s.camera_file = v; }},
      {"animate", "FPS", "All frames of an animation; with --turntable or --cameras, it plays during theirs.",
       [](Settings& s, Text v) { s.job.frames_per_second = to_positive(v); }},
      {"list", "FILE", "Model paths, one a line; - is standard input.",
       [](Settings& s, Text v) { s.lists.emplace_back(v); }, true},
      {"shard", "I/N", "Makes only this share of the job, with I from 0.",
       [](Settings& s, Text v) { s.job.shard = to_shard(v); }},
      {"resume", "", "Skips the frames whose outputs all exist.",
       [](Settings& s, Text v) { s.job.resume = to_flag(v); }},
      {"report", "FILE.jsonl", "Appends a line for each frame, with its files, time and warnings, or its error.",
       [](Settings& s, Text v) { s.job.report = to_output_file(v); }},
  };
}

std::vector<Option> general_options() {
  constexpr int most_threads = 1024;
  return {
      {"scene", "INDEX", "Which scene of a glTF file; by default the one that it prefers.",
       [](Settings& s, Text v) { s.job.load.scene = to_integer(v, 0, 1'000'000); }},
      {"threads", "N", "By default all that this process may use.",
       [](Settings& s, Text v) { s.job.renderer.threads = to_integer(v, 1, most_threads); }},
      {"isa", "SET", "sse2, avx2, avx512 or neon; by default the best that the CPU has.", set_isa},
      {"config", "FILE.toml", "Takes options from a file. Those on the command line override them.",
       [](Settings& /*settings*/, Text /*value*/) {}},
      {"quiet", "", "Shows no progress bar.", [](Settings& s, Text v) { s.quiet = to_flag(v); }, false, "q"},
  };
}

}  // namespace

std::span<const CommandText> commands() {
  static constexpr std::array<CommandText, 3> texts{
      {{Command::render, "render", "[MODEL...] -o FILE [OPTION...]",
        "Makes pictures of each model; with no model, of the built-in scene."},
       {Command::bench, "bench", "[MODEL] [--frames N] [OPTION...]",
        "Times a turntable in memory, and prints the result as JSON."},
       {Command::info, "info", "[MODEL] [--json]",
        "Lists counts, bounds, parts, cameras and animations; with no model, version, instruction set and threads."}}};
  return texts;
}

bool OptionGroup::serves(Command command) const {
  return std::find(commands.begin(), commands.end(), command) != commands.end();
}

const std::vector<OptionGroup>& option_groups() {
  using enum Command;
  static const std::vector<OptionGroup> groups{
      {"Outputs", {render}, output_options()},
      {"Camera", {render, bench}, camera_options()},
      {"Look", {render, bench}, look_options()},
      {"Drawings", {render, bench}, drawing_options()},
      {"Lenses", {render, bench}, lens_options()},
      {"Animation", {render, bench}, moment_options()},
      {"Many frames", {render}, job_options()},
      {"Timing",
       {bench},
       {{"frames", "N", "The frames of bench's turntable; by default 60.",
         [](Settings& s, Text v) { s.bench_frames = to_integer(v, 1, job::max_frames); }}}},
      {"Listing", {info}, {{"json", "", "Makes info print JSON.", [](Settings& s, Text v) { s.json = to_flag(v); }}}},
      {"General", {render, bench, info}, general_options()}};
  return groups;
}

const Option* find_option(std::string_view name, std::optional<Command> command) {
  for (const OptionGroup& group : option_groups()) {
    for (const Option& option : group.options) {
      if (option.name == name && (!command || group.serves(*command))) {
        return &option;
      }
    }
  }
  return nullptr;
}

}  // namespace smalti::command
