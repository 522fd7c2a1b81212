#include "io/load.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include <smalti/load.hpp>

#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"
#include "io/image/decode.hpp"
#include "io/model_formats.hpp"

namespace smalti {
namespace io {
namespace {

// A small file can place one shape so often that drawing it would never end.
void check_expansion(const Scene& scene) {
  std::vector<std::uint64_t> shape_corners;
  for (const Shape& shape : scene.shapes) {
    std::uint64_t& corners = shape_corners.emplace_back(0);
    for (const Surface& surface : shape.surfaces) {
      corners += std::max(surface.indices.size(), surface.positions.size());
    }
  }
  std::uint64_t instances = 0;
  std::uint64_t corners = 0;
  for (const Part& part : scene.parts) {
    const std::uint64_t copies = std::max<std::size_t>(part.instances.size(), 1);
    limits::instances.check(instances += copies * scene.shapes[part.shape].surfaces.size());
    limits::placed_vertices.check(corners += copies * shape_corners[part.shape]);
  }
}

Model read_model(LoadContext& context) {
  const InputFile file(context.path);
  if (file.size() == 0) {
    throw malformed("the file is empty");
  }
  limits::file_size.check(file.size());
  context.count_stored(file.size());
  const Reader reader = choose_reader(file);
  if (reader != read_gltf && context.options.scene.value_or(0) != 0) {
    throw Error(ErrorCode::invalid_argument,
                "there is no scene " + std::to_string(*context.options.scene) + ": the file has 1");
  }
  Model model{.scene = reader(file, context)};
  check_expansion(model.scene);
  for (Part& part : model.scene.parts) {
    if (part.name.empty() && model.scene.parts.size() == 1) {
      part.name = as_utf8(context.path.stem().string());
    }
  }
  model.warnings = context.warnings();
  return model;
}

}  // namespace
}  // namespace io

Model io::load_within_budget(const std::filesystem::path& path, const LoadOptions& options,
                             const ReserveMemory& reserve, std::shared_ptr<OnDemandTextures> on_demand) {
  if (!(options.crease_angle >= 0 && options.crease_angle <= std::numbers::pi_v<float>)) {
    throw Error(ErrorCode::invalid_argument, "the crease angle must be from 0 to 180 degrees");
  }
  io::LoadContext context(path, options, reserve);
  context.on_demand = std::move(on_demand);
  return io::reading(path, [&] { return io::read_model(context); });
}

Model load_model(const std::filesystem::path& path, const LoadOptions& options) {
  return io::load_within_budget(path, options, {});
}

Image load_image(const std::filesystem::path& path) {
  return io::reading(path, [&] { return io::decode_image(io::read_image_file(path)); });
}

}  // namespace smalti
