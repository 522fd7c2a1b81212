#include "scene/model/primitives.hpp"

#include "base/floats.hpp"

namespace smalti::scene {

std::size_t primitive_count(const Surface& surface) {
  const std::size_t count = surface.indices.empty() ? surface.positions.size() : surface.indices.size();
  switch (surface.topology) {
    case Topology::triangles:
      return count / 3;
    case Topology::triangle_strip:
    case Topology::triangle_fan:
      return count < 3 ? 0 : count - 2;
    case Topology::lines:
      return count / 2;
    case Topology::line_strip:
      return count < 2 ? 0 : count - 1;
    case Topology::line_loop:
      return count < 2 ? 0 : count;
    case Topology::points:
      break;
  }
  return count;
}

Drawable find_drawable(const Surface& surface) {
  const std::vector<Vec3>& positions = surface.positions;
  const bool all_finite = std::all_of(positions.begin(), positions.end(), [](Vec3 p) { return is_finite(p); });
  Drawable drawable;
  std::vector<std::uint8_t> used(positions.size());
  for_each_primitive(surface, [&](Corners corners) {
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
