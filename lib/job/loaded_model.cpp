#include "job/loaded_model.hpp"

#include <algorithm>
#include <cmath>

#include "io/common/file.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"
#include "io/load.hpp"
#include "job/frames.hpp"

namespace smalti::job {
namespace {

/// Grouping a mesh's triangles pays for itself after 3 to 10 passes of the Stanford bunny, and after 35 to 40 of a CAD
/// assembly or a dense scan.
constexpr std::size_t passes_worth_thorough_preparation = 20;

/// Sorting points in space costs less than drawing them once in no order.
bool is_point_cloud(const Scene& scene) {
  return std::all_of(scene.shapes.begin(), scene.shapes.end(), [](const Shape& shape) {
    return std::all_of(shape.surfaces.begin(), shape.surfaces.end(),
                       [](const Surface& surface) { return surface.topology == Topology::points; });
  });
}

Preparation suitable_preparation(const Scene& scene, const Look& look, std::size_t frame_count) {
  const bool blurred = look.aperture > 0 || look.shutter > 0;  // By default, blur takes more passes than the threshold.
  const std::size_t passes = frame_count * static_cast<std::size_t>(look.samples.value_or(1));
  const bool many = passes >= passes_worth_thorough_preparation || (blurred && !look.samples);
  return many || is_point_cloud(scene) ? Preparation::thorough : Preparation::quick;
}

/// The index of the item that has `name`, or else the index that `name` spells.
template <class Item>
std::size_t find_named(const std::vector<Item>& items, const std::string& name, const std::string& kind) {
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (items[index].name == name) {
      return index;
    }
  }
  const std::int64_t index = io::parse_integer(name).value_or(-1);
  if (index < 0 || index >= std::ssize(items)) {
    throw Error(
        ErrorCode::invalid_argument,
        "has no " + kind + (items.empty() ? "" : " " + io::in_quotes(name) + "; smalti info lists those it has"));
  }
  return static_cast<std::size_t>(index);
}

/// The frames from time 0 to the last key, both included.
std::size_t animation_frame_count(const Animation& animation, double frames_per_second) {
  // Key times are floats, so the last may lie just short of the frame that it was made for.
  const double steps = std::max(duration(animation), 0.0) * frames_per_second;
  const double frames = std::floor(steps * (1 + 1e-6)) + 1;
  check_frame_count(frames);
  return static_cast<std::size_t>(frames);
}

PreparedScene prepare_drawable(Scene scene, const MeshOptions& options) {
  try {
    PreparedScene prepared(std::move(scene), options);
    const Measures measures = prepared.measures();
    if (measures.triangles + measures.lines + measures.points == measures.non_finite) {
      throw Error(ErrorCode::malformed_file,
                  measures.non_finite > 0 ? "has nothing to draw: no primitive is finite" : "has nothing to draw");
    }
    return prepared;
  } catch (const Error& error) {
    // The argument at fault came from the file, not from the user.
    throw Error(error.code() == ErrorCode::invalid_argument ? ErrorCode::malformed_file : error.code(), error.what());
  }
}

std::shared_ptr<io::OnDemandTextures> textures_for(const Job& job, const std::filesystem::path& model) {
  const auto [width, height] = frame_size(job, 0);
  const bool has_color = std::ranges::count(job.outputs, Layer::color, &Output::layer) > 0;
  return std::make_shared<io::OnDemandTextures>(
      model, static_cast<std::uint64_t>(width) * static_cast<std::uint64_t>(height), has_color);
}

}  // namespace

std::filesystem::path model_label(const Job& job, std::size_t model) {
  return job.models[model].empty() ? "the built-in scene" : job.models[model];
}

LoadedModel::Selected LoadedModel::select(const Job& job, const Scene& scene) {
  Selected selected;
  if (job.scene_camera) {
    selected.camera = find_named(scene.cameras, *job.scene_camera, "camera");
  }
  if (job.animation) {
    selected.animation = find_named(scene.animations, *job.animation, "animation");
  } else if ((job.time || job.frames_per_second) && scene.animations.empty()) {
    throw Error(ErrorCode::invalid_argument, "has no animation");
  }
  const std::optional<std::size_t> fixed = fixed_frame_count(job);
  selected.frame_count =
      fixed ? *fixed : animation_frame_count(scene.animations[selected.animation], *job.frames_per_second);
  return selected;
}

LoadedModel LoadedModel::load(const Job& job, std::size_t model, const Warn& warn, const io::ReserveMemory& reserve) {
  const std::filesystem::path label = model_label(job, model);
  return io::naming_file(label, [&] {
    LoadOptions options = job.load;
    options.threads = job.renderer.threads;
    options.sparse_morph_targets = true;
    const auto textures = textures_for(job, label);
    Model file = job.models[model].empty() ? Model{demo_scene()}
                                           : io::load_within_budget(job.models[model], options, reserve, textures);
    for (const std::string& warning : file.warnings) {
      warn(warning);
    }
    const Selected selected = select(job, file.scene);
    const Preparation preparation =
        job.preparation.value_or(suitable_preparation(file.scene, job.shot.look, selected.frame_count));
    PreparedScene scene = prepare_drawable(std::move(file.scene), {preparation, job.renderer.threads});
    if (const std::uint64_t count = scene.measures().non_finite; count > 0) {
      warn(io::printable(label.string()) + ": primitives that are not finite are left out: " + std::to_string(count));
    }
    return LoadedModel(job, std::move(scene), selected, textures);
  });
}

Shot LoadedModel::shot(std::size_t frame) const {
  Shot shot = frame_shot(*job_, frame);
  if (shot.view.scene_camera) {
    shot.view.scene_camera = selected_.camera;
  }
  if (shot.moment) {
    shot.moment->animation = selected_.animation;
  }
  return shot;
}

}  // namespace smalti::job
