#pragma once

#include "kernel/geometry/transform.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// A vertex in clip space.
struct ClipVertex {
  Vec4 position;
  std::array<float, 6> distances;  ///< From the program's clip planes.
};

/// What is left of a line or triangle, on the screen.
struct Polygon {
  /// Each of the twelve planes adds at most one corner to a triangle.
  static constexpr std::size_t capacity = 16;

  struct Corner {
    ScreenPoint point;
    int origin;  ///< Which corner of the primitive this is, or `absent` if clipping made it.
    int edge;    ///< The corner at which the primitive's edge from here to the next begins, or `absent` along a cut.
  };

  std::size_t size = 0;
  std::array<Corner, capacity> corners;
};

/// Cuts a triangle at the near and far planes, the outer guard band, and the first `plane_count` clip planes.
/// An edge is cut at the same point in both triangles that share it. Nothing may be left.
Polygon clip_triangle(const ViewTransform& view, const std::array<ClipVertex, 3>& triangle, std::size_t plane_count);

/// The same for a line, of which two corners or none are left.
Polygon clip_line(const ViewTransform& view, const ClipVertex& from, const ClipVertex& to, std::size_t plane_count);

}  // namespace smalti::kernel::SMALTI_ISA
