#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <smalti/box.hpp>
#include <smalti/scene.hpp>

namespace smalti::scene {

inline Vec3 xyz(Vec4 v) { return {v.x, v.y, v.z}; }

/// The vertices of a primitive. A line repeats its second, and a point its only one.
using Corners = std::array<std::uint32_t, 3>;

inline bool has_faces(const Surface& surface) {
  return surface.topology == Topology::triangles || surface.topology == Topology::triangle_strip ||
         surface.topology == Topology::triangle_fan;
}

/// The triangles, lines or points of a surface.
std::size_t primitive_count(const Surface& surface);

/// One of them. Triangles keep their winding.
inline Corners corners_of(const Surface& surface, std::size_t primitive) {
  const auto at = [&](std::size_t i) {
    return surface.indices.empty() ? static_cast<std::uint32_t>(i) : surface.indices[i];
  };
  const std::size_t i = primitive;
  switch (surface.topology) {
    case Topology::triangles:
      return {at(3 * i), at(3 * i + 1), at(3 * i + 2)};
    case Topology::triangle_strip:
      return {at(i + i % 2), at(i + 1 - i % 2), at(i + 2)};
    case Topology::triangle_fan:
      return {at(0), at(i + 1), at(i + 2)};
    case Topology::lines:
      return {at(2 * i), at(2 * i + 1), at(2 * i + 1)};
    case Topology::line_strip:
    case Topology::line_loop: {
      const std::size_t count = surface.indices.empty() ? surface.positions.size() : surface.indices.size();
      return {at(i), at((i + 1) % count), at((i + 1) % count)};
    }
    case Topology::points:
      break;
  }
  return {at(i), at(i), at(i)};
}

/// Calls `visit` with the Corners of each primitive.
template <class Visit>
void for_each_primitive(const Surface& surface, const Visit& visit) {
  const std::size_t count = primitive_count(surface);
  for (std::size_t primitive = 0; primitive < count; ++primitive) {
    visit(corners_of(surface, primitive));
  }
}

/// What can be drawn of a surface.
struct Drawable {
  std::vector<bool> vertices{};  ///< Whether each belongs to a primitive that is finite.
  std::size_t non_finite = 0;    ///< The other primitives.

  /// Calls `visit` with each of the `positions` that belongs to a finite primitive.
  template <class Visit>
  void for_each(std::span<const Vec3> positions, const Visit& visit) const {
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
      if (vertices.empty() || vertices[vertex]) {
        visit(positions[vertex]);
      }
    }
  }
};

/// `Drawable::vertices` is left empty if it would be all true.
Drawable find_drawable(const Surface& surface);

/// Views of a surface's attributes.
Geometry geometry_of(const Surface& surface);

}  // namespace smalti::scene
