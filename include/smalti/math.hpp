#pragma once

/// Vectors and matrices. Nothing here checks its arguments, unless it says so.

#include <array>
#include <cmath>
#include <numbers>

#include <smalti/export.h>

namespace smalti {

/// A point in a plane, or texture coordinates.
struct Vec2 {
  float x = 0;
  float y = 0;
  bool operator==(const Vec2&) const = default;
};

/// A point or a direction.
struct Vec3 {
  float x = 0;
  float y = 0;
  float z = 0;
  bool operator==(const Vec3&) const = default;
};

/// A homogeneous point, or the plane x·X + y·Y + z·Z + w = 0.
struct Vec4 {
  float x = 0;
  float y = 0;
  float z = 0;
  float w = 0;
  bool operator==(const Vec4&) const = default;
};

/// A transform of column vectors, with the same bytes as in OpenGL and GLM. The identity by default.
struct Mat4 {
  std::array<Vec4, 4> columns{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
  bool operator==(const Mat4&) const = default;
};

/// Converts an angle in degrees to the radians that every function takes.
constexpr float degrees(float angle) { return static_cast<float>(static_cast<double>(angle) * std::numbers::pi / 180); }

/// Arithmetic on each component.
constexpr Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec3 operator-(Vec3 v) { return {-v.x, -v.y, -v.z}; }
constexpr Vec3 operator*(Vec3 v, float factor) { return {v.x * factor, v.y * factor, v.z * factor}; }
constexpr Vec3 operator*(float factor, Vec3 v) { return v * factor; }
constexpr Vec3 operator/(Vec3 v, float divisor) { return {v.x / divisor, v.y / divisor, v.z / divisor}; }

/// The scalar product.
constexpr float dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

/// The right-handed vector product.
constexpr Vec3 cross(Vec3 a, Vec3 b) { return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x}; }

/// The Euclidean length, without overflow or underflow on the way.
inline float length(Vec3 v) {
  const auto square = [](float value) { return static_cast<double>(value) * static_cast<double>(value); };
  return static_cast<float>(std::sqrt(square(v.x) + square(v.y) + square(v.z)));
}

/// The unit vector along `v`, or the zero vector if `v` is that.
inline Vec3 normalize(Vec3 v) {
  const float size = length(v);
  return size > 0 ? v / size : v;
}

/// Applies a transform.
constexpr Vec4 operator*(const Mat4& m, Vec4 v) {
  const auto& [a, b, c, d] = m.columns;
  return {a.x * v.x + b.x * v.y + c.x * v.z + d.x * v.w, a.y * v.x + b.y * v.y + c.y * v.z + d.y * v.w,
          a.z * v.x + b.z * v.y + c.z * v.z + d.z * v.w, a.w * v.x + b.w * v.y + c.w * v.z + d.w * v.w};
}

/// The transform that applies `b`, then `a`.
constexpr Mat4 operator*(const Mat4& a, const Mat4& b) {
  return {{a * b.columns[0], a * b.columns[1], a * b.columns[2], a * b.columns[3]}};
}

/// Applies an affine transform to a point.
constexpr Vec3 transform_point(const Mat4& m, Vec3 point) {
  const Vec4 moved = m * Vec4{point.x, point.y, point.z, 1};
  return {moved.x, moved.y, moved.z};
}

/// Applies an affine transform to a direction, which no translation moves.
constexpr Vec3 transform_direction(const Mat4& m, Vec3 direction) {
  const Vec4 turned = m * Vec4{direction.x, direction.y, direction.z, 0};
  return {turned.x, turned.y, turned.z};
}

/// Exchanges rows and columns.
SMALTI_API Mat4 transpose(const Mat4& matrix);

/// The transform that undoes `matrix`. Throws Error if there is none, or it is not finite.
SMALTI_API Mat4 inverse(const Mat4& matrix);

/// Moves by `offset`, as glTranslate does.
SMALTI_API Mat4 translation(Vec3 offset);

/// Stretches each axis by its factor, as glScale does.
SMALTI_API Mat4 scaling(Vec3 factors);

/// Turns counter-clockwise as seen from the tip of `axis`, as glRotate does. Throws Error if `axis` is zero or not
/// finite.
SMALTI_API Mat4 rotation(Vec3 axis, float angle);

/// The same about one coordinate axis.
SMALTI_API Mat4 rotation_x(float angle);
SMALTI_API Mat4 rotation_y(float angle);
SMALTI_API Mat4 rotation_z(float angle);

}  // namespace smalti
