#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include <smalti/draw_list.hpp>

#include "kernel/data/mesh.hpp"

namespace smalti::resource {

/// The most vertices, and the most indices, of one geometry.
inline constexpr std::size_t max_elements = INT32_MAX;

/// The vertex numbers of a primitive's corners, repeated as in kernel::Primitive.
using CornerIndices = std::array<std::uint32_t, 3>;

/// How many primitives so many vertices or indices form.
std::size_t count_primitives(Topology topology, std::size_t elements);

/// The corners of one of those primitives. Triangles keep their winding. `vertex_at` maps an element to its vertex.
template <class VertexAt>
CornerIndices corners_of(Topology topology, std::size_t primitive, std::size_t elements, const VertexAt& vertex_at) {
  const auto line = [&](std::size_t from, std::size_t to) {
    return CornerIndices{vertex_at(from), vertex_at(to), vertex_at(from)};
  };
  switch (topology) {
    case Topology::triangles:
      return {vertex_at(3 * primitive), vertex_at(3 * primitive + 1), vertex_at(3 * primitive + 2)};
    case Topology::triangle_strip:
      return {vertex_at(primitive + primitive % 2), vertex_at(primitive + 1 - primitive % 2), vertex_at(primitive + 2)};
    case Topology::triangle_fan:
      return {vertex_at(0), vertex_at(primitive + 1), vertex_at(primitive + 2)};
    case Topology::lines:
      return line(2 * primitive, 2 * primitive + 1);
    case Topology::line_strip:
    case Topology::line_loop:
      return line(primitive, primitive + 1 < elements ? primitive + 1 : 0);
    case Topology::points:
      break;
  }
  return line(primitive, primitive);
}

/// Throws Error unless `range` lies within so many vertices or indices.
void check_range(const IndexRange& range, std::size_t elements);

/// Reads the primitives and vertices of the caller's geometry, whatever their types and strides.
class GeometryReader {
 public:
  /// Reads only `range`, if there is one. Throws Error for any fault but an index that is out of range.
  explicit GeometryReader(const Geometry& geometry, const std::optional<IndexRange>& range = {});

  const kernel::VertexLayout& layout() const { return layout_; }
  Topology topology() const { return geometry_.topology; }
  std::size_t element_count() const { return range_.count; }
  std::size_t primitive_count() const { return count_primitives(geometry_.topology, range_.count); }

  /// Throws Error for an index that is out of range.
  CornerIndices corners(std::size_t primitive) const;

  Vec4 position(std::uint32_t vertex) const;

  /// Writes the positions of some vertices, and their attributes as the layout says.
  void copy(std::span<const std::uint32_t> vertices, Vec4* positions, Vec4* attributes) const;

 private:
  std::uint32_t vertex_at(std::size_t element) const;
  [[noreturn]] void reject_index(std::size_t place, std::uint32_t vertex) const;

  Geometry geometry_;  ///< A copy in which strides of 0 are replaced by the size of a value.
  IndexRange range_;
  kernel::VertexLayout layout_;
};

}  // namespace smalti::resource
