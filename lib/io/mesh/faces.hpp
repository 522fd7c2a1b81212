#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <smalti/math.hpp>

#include "platform/compiler.hpp"

namespace smalti::io {

/// Indexed triangles, and which of their vertices lie at one point.
struct IndexedTriangles {
  std::span<const Vec3> positions;
  std::span<const std::uint32_t> indices;
  std::span<const std::uint32_t> points;  ///< Each vertex's point, below positions.size(); empty if all differ.

  [[nodiscard]] std::uint32_t point_of(std::uint32_t vertex) const { return points.empty() ? vertex : points[vertex]; }
  [[nodiscard]] std::uint32_t point_at(std::size_t corner) const { return point_of(indices[corner]); }
  [[nodiscard]] glm::dvec3 position_at(std::size_t corner) const {
    const Vec3& position = positions[indices[corner]];
    return {position.x, position.y, position.z};
  }
};

/// The shape of a triangle, in doubles, which hold the products of floats of any size.
class Face {
 public:
  /// The triangle whose corners are from `first` on.
  SMALTI_ALWAYS_INLINE Face(const IndexedTriangles& faces, std::size_t first) {
    const glm::dvec3 a = faces.position_at(first);
    const glm::dvec3 b = faces.position_at(first + 1);
    const glm::dvec3 c = faces.position_at(first + 2);
    edges_[0] = b - a;
    edges_[1] = c - b;
    edges_[2] = a - c;
    product_ = glm::cross(edges_[0], edges_[1]);
    size_ = glm::length(product_);
  }

  /// The other functions have a meaning only for a triangle that has an area.
  [[nodiscard]] bool has_area() const { return size_ > 0 && std::isfinite(size_); }

  /// The cross product of two edges. It lies along the normal, and its length, size(), is twice the triangle's area.
  [[nodiscard]] glm::dvec3 product() const { return product_; }
  [[nodiscard]] double size() const { return size_; }

  /// A cheap measure of the angle at a corner, in right angles. It is exact at 0°, 45° and 90°, and two angles that
  /// make up a right angle sum to 1, so it does not matter how a rectangle is cut into triangles.
  [[nodiscard]] double angle(std::size_t corner) const {
    const double cosine = -glm::dot(edges_[corner], edges_[corner == 0 ? 2 : corner - 1]);
    return 1 - cosine / (std::abs(cosine) + size_);
  }

 private:
  std::array<glm::dvec3, 3> edges_{};
  glm::dvec3 product_{};
  double size_ = 0;
};

}  // namespace smalti::io
