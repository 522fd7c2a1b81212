#pragma once

#include "kernel/geometry/transform.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// A vertex in clip space.
struct ClipVertex {
  Vec4 position;
  std::array<float, 6> distances;  ///< The signed distance from each of the program's clip planes.
};

/// What is left of a line or triangle, on the screen.
struct Polygon {
  /// Each of the twelve planes adds at most one corner to a triangle.
  static constexpr std::size_t capacity = 16;
  static_assert(capacity >= 3 + 6 + std::tuple_size_v<decltype(ClipVertex::distances)>);

  struct Corner {
    ScreenPoint point;
    int origin;  ///< Which corner of the primitive this is, or `absent` if clipping made it.
    int edge;    ///< Which edge of the primitive leads to the next corner, or `absent` if a cut does.
  };

  std::size_t size = 0;
  std::array<Corner, capacity> corners;
};

/// Cuts a triangle at the near and far planes, the outer guard band, and the first `plane_count` clip planes.
/// An edge is cut at the same point in both triangles that share it. The result may be empty.
Polygon clip_triangle(const ViewTransform& view, const std::array<ClipVertex, 3>& triangle, std::size_t plane_count);

/// Cuts a line at the same planes. The result has two corners or none.
Polygon clip_line(const ViewTransform& view, const ClipVertex& from, const ClipVertex& to, std::size_t plane_count);

}  // namespace smalti::kernel::SMALTI_ISA
