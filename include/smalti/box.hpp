#pragma once

#include <algorithm>
#include <array>
#include <limits>

#include <smalti/export.h>
#include <smalti/math.hpp>

namespace smalti {

/// The points from `min` to `max` on each axis. By default there are none.
struct Box {
  Vec3 min = Vec3{1, 1, 1} * std::numeric_limits<float>::infinity();
  Vec3 max = Vec3{-1, -1, -1} * std::numeric_limits<float>::infinity();
  bool operator==(const Box&) const = default;
};

/// Whether the box holds no point.
constexpr bool is_empty(const Box& box) {
  return !(box.min.x <= box.max.x && box.min.y <= box.max.y && box.min.z <= box.max.z);
}

/// The middle of a box that is not empty.
constexpr Vec3 center(const Box& box) { return box.min * 0.5F + box.max * 0.5F; }

/// The smallest box that holds both.
constexpr Box merge(const Box& a, const Box& b) {
  return {{std::min(a.min.x, b.min.x), std::min(a.min.y, b.min.y), std::min(a.min.z, b.min.z)},
          {std::max(a.max.x, b.max.x), std::max(a.max.y, b.max.y), std::max(a.max.z, b.max.z)}};
}

/// The smallest box that holds `box` and `point`. A coordinate of `point` that is not a number is ignored.
constexpr Box extend(const Box& box, Vec3 point) { return merge(box, {point, point}); }

/// The corners of a box that is not empty. Bits 0, 1 and 2 of the index choose `max` for x, y and z.
constexpr std::array<Vec3, 8> corners(const Box& box) {
  const auto& [a, b] = box;
  return {{a, {b.x, a.y, a.z}, {a.x, b.y, a.z}, {b.x, b.y, a.z}, {a.x, a.y, b.z}, {b.x, a.y, b.z}, {a.x, b.y, b.z}, b}};
}

/// The smallest box that holds `box` after an affine transform. An empty box stays empty.
SMALTI_API Box transform_box(const Mat4& matrix, const Box& box);

}  // namespace smalti
