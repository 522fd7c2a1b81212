#include "scene/passes/band_height.hpp"

#include <algorithm>
#include <cstdint>

#include "frame/band.hpp"
#include "scene/passes/shared_scene.hpp"

namespace smalti::scene {
namespace {

// These are the pixels that a band gets for each piece of work that it repeats.
constexpr std::uint64_t pixels_a_draw = 32;
constexpr std::uint64_t pixels_an_outlined_primitive = 8;
constexpr std::uint64_t pixels_a_moving_vertex = 32;
constexpr std::uint64_t culled_primitives_a_pixel = 16;

std::uint64_t pixels_worth_a_band(const PosedScene& posed, bool outlined, bool moves) {
  std::uint64_t pixels = 0;
  for (const PlacedPart& part : posed.parts) {
    for (const Surface& surface : part.shape->surfaces) {
      const std::uint64_t primitives = primitive_count(surface);
      pixels += part.instances.size() * (pixels_a_draw + (outlined ? primitives * pixels_an_outlined_primitive
                                                                   : primitives / culled_primitives_a_pixel));
      pixels += moves && !part.deformed.empty() ? surface.positions.size() * pixels_a_moving_vertex : 0;
    }
  }
  return pixels;
}

}  // namespace

std::size_t least_band_pixels(std::size_t threads) { return std::size_t{1} << (threads > 8 ? 21U : 20U); }

int band_height(const detail::SharedScene& scene, const PassGroup& group, std::size_t least_pixels) {
  const auto width = static_cast<std::uint64_t>(group.area.width);
  const auto height = static_cast<std::uint64_t>(group.area.height);
  const ScenePass& first = group.passes.front();
  // A wide lens is resampled from whole planar views.
  if (width * height <= least_pixels || !is_linear(first.camera.optics)) {
    return group.area.height;
  }
  const std::uint64_t pixels =
      pixels_worth_a_band(*scene.poses.posed({first.moment, group.look.explode}), shows_feature_edges(group.look.style),
                          first.moment != group.passes.back().moment);
  constexpr std::uint64_t alignment = detail::Band::alignment;
  const std::uint64_t rows = std::max<std::uint64_t>(pixels, least_pixels) / width;
  return static_cast<int>(std::min(std::max(rows / alignment * alignment, alignment), height));
}

}  // namespace smalti::scene
