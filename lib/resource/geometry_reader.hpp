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
