#pragma once

#include <smalti/math.hpp>

namespace smalti::scene {

/// The axes of a camera: right-handed, and of unit length.
struct Axes {
  Vec3 right{1, 0, 0};
  Vec3 up{0, 1, 0};
  Vec3 back{0, 0, 1};

  /// The components of a world vector along these axes.
  [[nodiscard]] Vec3 of(Vec3 v) const { return {dot(right, v), dot(up, v), dot(back, v)}; }

  /// The rotation that does what of() does.
  [[nodiscard]] Mat4 matrix() const {
    return {{Vec4{right.x, up.x, back.x, 0}, {right.y, up.y, back.y, 0}, {right.z, up.z, back.z, 0}, {0, 0, 0, 1}}};
  }

  [[nodiscard]] Axes rotated(Vec3 axis, float angle) const {
    const Mat4 turn = rotation(axis, angle);
    return {transform_direction(turn, right), transform_direction(turn, up), transform_direction(turn, back)};
  }
};

/// The axes with the direction `back`, whose up axis is nearest to `up`.
inline Axes axes_facing(Vec3 back, Vec3 up) {
  const Vec3 unit_back = normalize(back);
  const Vec3 right = normalize(cross(normalize(up), unit_back));
  return {right, cross(unit_back, right), unit_back};
}

}  // namespace smalti::scene
