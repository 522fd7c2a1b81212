// A program for release 1.0. It is never edited: see CMakeLists.txt.

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <smalti/camera_file.hpp>
#include <smalti/load.hpp>
#include <smalti/save.hpp>

#include "program.hpp"

namespace compat {
namespace {

using namespace smalti;

void name_scene_enumerators() {
  using P = Projection;
  require_in_order({P::perspective, P::two_point, P::orthographic, P::isometric, P::dimetric, P::trimetric, P::cavalier,
                    P::cabinet, P::fisheye, P::equirectangular});
  require_in_order({LensModel::pinhole, LensModel::fisheye});
  require_in_order({Culling::automatic, Culling::back, Culling::front, Culling::none});
  require_in_order(
      {Style::solid, Style::wireframe, Style::hidden_line, Style::hidden_dashed, Style::edges, Style::points});
  require_in_order({Stereo::none, Stereo::side_by_side, Stereo::anaglyph});
  require_in_order({AnimatedProperty::translation, AnimatedProperty::rotation, AnimatedProperty::scale,
                    AnimatedProperty::morph_weights});
  require_in_order({Interpolation::step, Interpolation::linear, Interpolation::cubic_spline});
  require_in_order({UpAxis::y, UpAxis::z});
  require_in_order({ImageFormat::png, ImageFormat::jpeg, ImageFormat::exr, ImageFormat::ppm, ImageFormat::npy});
}

void require_shot_defaults() {
  const View view{.eye = {},
                  .target = {},
                  .up = {},
                  .azimuth = {},
                  .elevation = {},
                  .twist = 0,
                  .scene_camera = {},
                  .pose = {},
                  .projection = Projection::perspective,
                  .field_of_view = {},
                  .extent = {},
                  .lens = {},
                  .z_near = {},
                  .z_far = {},
                  .turntable = {}};
  const Look look{.shading = Shading::pbr,
                  .color_by_part = false,
                  .color = {},
                  .light = {},
                  .ambient = {},
                  .exposure = 1,
                  .background = {},
                  .culling = Culling::automatic,
                  .msaa = 4,
                  .samples = {},
                  .style = Style::solid,
                  .line_width = {},
                  .point_size = 2,
                  .line_color = {},
                  .crease_angle = degrees(35),
                  .fog = {},
                  .clip_planes = {},
                  .cap = false,
                  .explode = 0,
                  .sheet = false,
                  .stereo = Stereo::none,
                  .eye_distance = {},
                  .aperture = 0,
                  .focus = {},
                  .shutter = 0,
                  .chromatic = 0};
  require(Shot{.view = view, .look = look, .moment = {}} == Shot(), "the default shot");
  require(Turntable{.frames = 1, .frame = 0} == Turntable() &&
              DepthCue{.start = 0, .end = 1, .color = {}} == DepthCue() && max_samples >= 4096,
          "other defaults");
}

/// A triangle that moves from z = 0 to z = 1 in two seconds.
Scene make_scene() {
  const Surface surface{.positions = {{-1, -1, 0}, {3, -1, 0}, {-1, 3, 0}},
                        .normals = {},
                        .uvs = {},
                        .colors = {},
                        .indices = {0, 1, 2},
                        .topology = Topology::triangles,
                        .material = 0,
                        .tangents = {},
                        .second_uvs = {},
                        .joint_sets = {{.joints = {{}, {}, {}}, .weights = std::vector(3, Vec4{1, 0, 0, 0})}},
                        .morph_targets = {{.positions = std::vector<Vec3>(3), .normals = {}, .tangents = {}}}};
  const Channel channel{.node = 0,
                        .property = AnimatedProperty::translation,
                        .interpolation = Interpolation::linear,
                        .times = {0, 2},
                        .values = {0, 0, 0, 0, 0, 1}};
  return {
      .shapes = {{.name = "", .surfaces = {surface}}},
      .parts = {{.name = "", .shape = 0, .node = 0, .skin = 0, .instances = {}}},
      .materials = {{.name = "", .material = {}, .blended = false, .double_sided = true}},
      .nodes = {{.name = "",
                 .parent = {},
                 .matrix = {},
                 .translation = {},
                 .rotation = {0, 0, 0, 1},
                 .scale = {1, 1, 1},
                 .morph_weights = {0}}},
      .skins = {{.joints = {0}, .inverse_bind_matrices = {}}},
      .cameras =
          {{.name = "", .node = 0, .orthographic = false, .field_of_view = 1, .extent = 2, .z_near = {}, .z_far = {}}},
      .lights = {{.name = "", .node = 0, .light = {}}},
      .animations = {{.name = "", .channels = {channel}}},
      .origin = {.x = 0, .y = 0, .z = 0},
      .up = UpAxis::y};
}

View draw_a_scene() {
  const PreparedScene scene(make_scene(), {.threads = 1});
  const Measures all = scene.measures();
  require(all.min.x == -1 && all.max.y == 3 && all.vertices == 3 && all.lines + all.points + all.non_finite == 0 &&
              scene.part_measures().at(0).triangles == 1 && duration(scene.scene().animations[0]) == 2,
          "measures");
  const Shot shot{.view = {.pose = CameraPose{.right = {1, 0, 0}, .up = {0, 1, 0}, .back = {0, 0, 1}, .eye = {0, 0, 4}},
                           .lens = Lens{.fx = 9,
                                        .fy = 9,
                                        .cx = 0,
                                        .cy = 0,
                                        .width = 1,
                                        .height = 1,
                                        .model = LensModel::pinhole,
                                        .k = {},
                                        .p = {}}},
                  .moment = Moment{.animation = 0, .time = 1, .frame_time = 0}};
  validate(shot);
  std::array<std::uint8_t, 4> color{};
  float depth = 0;
  std::uint32_t id = 0;
  Vec3 normal;
  SceneRenderer renderer;
  renderer = SceneRenderer({.threads = 1});
  renderer.render(scene, shot,
                  {.color = {color.data(), 1, 1},
                   .alpha = AlphaMode::straight,
                   .depth = {&depth, 1, 1},
                   .ids = {&id, 1, 1},
                   .normals = {&normal, 1, 1}});
  require(is_close(depth, 3.5F) && id == 1 && is_close(normal, {0, 0, 1}), "a picture of a scene");
  id = 0;
  renderer.renderer().render(scene.draws(shot, 1, 1), scene.pass(shot, 1, 1), {.ids = {&id, 1, 1}});
  require(id == 1 && !demo_scene().parts.empty(), "a scene's draws");
  return scene.resolve(shot, 1, 1);
}

void use_files(const View& view) {
  const std::filesystem::path folder = "compat_files";
  const std::string obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
  save_file(folder / "a.obj", std::vector<std::uint8_t>(obj.begin(), obj.end()));
  const Model model = load_model(folder / "a.obj", {.threads = 1, .crease_angle = 1, .scene = {}});
  require(model.scene.parts.size() == 1 && model.warnings.empty(), "load_model");

  const Image image{.width = 1, .height = 1, .rgba = {1, 2, 3, 4}};
  save_image(folder / "a.png", image.pixels(Format::rgba8_srgb));
  require(load_image(folder / "a.png").rgba == image.rgba, "save_image and load_image");
  const EncodeOptions png{.format = image_format("a.png").value(), .jpeg_quality = 92, .depth_scale = 1000};
  const float depth = 1;
  const Vec3 normal{0, 0, 1};
  const std::uint32_t id = 1;
  for (const std::vector<std::uint8_t>& bytes : {encode_color(image.pixels(), png), encode_depth({&depth, 1, 1}, png),
                                                 encode_normals({&normal, 1, 1}, png), encode_ids({&id, 1, 1}, png)}) {
    require(bytes.at(1) == 'P', "an encoder");
  }

  save_cameras(folder / "a.json", std::array{FileCamera{.image = "a.png", .width = 1, .height = 1, .view = view}});
  require(load_cameras(folder / "a.json", {.width = 0, .height = 0}).at(0).view.pose == view.pose, "camera files");
  std::filesystem::remove_all(folder);
  try {
    load_model(folder / "a.obj");
    require(false, "a missing file was read");
  } catch (const Error& error) {
    require(error.code() == ErrorCode::io_failure, "the code of an error");
  }
}

}  // namespace

void use_scenes() {
  name_scene_enumerators();
  require_shot_defaults();
  use_files(draw_a_scene());
}

}  // namespace compat
