#include "scene/model/primitives.hpp"

#include <numeric>

namespace smalti::scene {

std::size_t vertex_count(const Shape& shape) {
  return std::accumulate(shape.surfaces.begin(), shape.surfaces.end(), std::size_t{0},
                         [](std::size_t sum, const Surface& surface) { return sum + surface.positions.size(); });
}

DrawableVertices find_drawable(const Surface& surface) {
  const std::vector<Vec3>& positions = surface.positions;
  const bool all_finite = std::all_of(positions.begin(), positions.end(), [](Vec3 p) { return is_finite(p); });
  DrawableVertices drawable;
  std::vector<std::uint8_t> used(positions.size());
  for_each_primitive(surface, [&](CornerIndices corners) {
    const auto [a, b, c] = corners;
    if (all_finite || (is_finite(positions[a]) && is_finite(positions[b]) && is_finite(positions[c]))) {
      used[a] = used[b] = used[c] = 1;
    } else {
      ++drawable.non_finite;
    }
  });
  if (std::find(used.begin(), used.end(), 0) != used.end()) {
    drawable.vertices.assign(used.begin(), used.end());
  }
  return drawable;
}

Geometry geometry_of(const Surface& surface) {
  return {.positions = surface.positions,
          .normals = surface.normals,
          .uvs = surface.uvs,
          .colors = surface.colors,
          .indices = surface.indices,
          .topology = surface.topology,
          .tangents = surface.tangents,
          .second_uvs = surface.second_uvs};
}

}  // namespace smalti::scene
