#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <smalti/scene.hpp>

#include "base/floats.hpp"
#include "resource/geometry_reader.hpp"

namespace smalti::scene {

using resource::CornerIndices;

inline bool has_faces(const Surface& surface) {
  return surface.topology == Topology::triangles || surface.topology == Topology::triangle_strip ||
         surface.topology == Topology::triangle_fan;
}

/// Whether some surface of a shape has values in one of its vectors.
template <class Member>
bool any_surface_has(const Shape& shape, Member Surface::*member) {
  return std::any_of(shape.surfaces.begin(), shape.surfaces.end(),
                     [&](const Surface& surface) { return !(surface.*member).empty(); });
}

std::size_t vertex_count(const Shape& shape);

/// The number of indices, or of vertices if there are no indices.
inline std::size_t element_count(const Surface& surface) {
  return surface.indices.empty() ? surface.positions.size() : surface.indices.size();
}

/// The number of triangles, lines or points of a surface.
inline std::size_t primitive_count(const Surface& surface) {
  return resource::count_primitives(surface.topology, element_count(surface));
}

/// The vertices of one of a surface's primitives.
inline CornerIndices corners_of(const Surface& surface, std::size_t primitive) {
  return resource::corners_of(surface.topology, primitive, element_count(surface), [&](std::size_t element) {
    return surface.indices.empty() ? static_cast<std::uint32_t>(element) : surface.indices[element];
  });
}

/// Calls `visit` with the CornerIndices of each primitive.
template <class Visit>
void for_each_primitive(const Surface& surface, const Visit& visit) {
  const std::size_t count = primitive_count(surface);
  for (std::size_t primitive = 0; primitive < count; ++primitive) {
    visit(corners_of(surface, primitive));
  }
}

/// What can be drawn of a surface.
struct DrawableVertices {
  std::vector<bool> vertices{};  ///< Whether each vertex belongs to a finite primitive. Empty if all do.
  std::size_t non_finite = 0;    ///< The number of primitives that are not finite.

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

DrawableVertices find_drawable(const Surface& surface);

/// Views of a surface's attributes.
Geometry geometry_of(const Surface& surface);

}  // namespace smalti::scene
