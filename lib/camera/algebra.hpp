#pragma once

// Homogeneous algebra in doubles. Results are rounded to float once, as they leave this folder.

#include <cmath>
#include <optional>

#include <smalti/math.hpp>

namespace smalti::camera {

/// A direction (w = 0), a point (w = 1), a plane, or a row of a matrix.
struct Vec4d {
  double x = 0;
  double y = 0;
  double z = 0;
  double w = 0;
};

inline constexpr Vec4d unit_x{1, 0, 0, 0};
inline constexpr Vec4d unit_y{0, 1, 0, 0};
inline constexpr Vec4d unit_z{0, 0, 1, 0};
inline constexpr Vec4d unit_w{0, 0, 0, 1};

constexpr Vec4d operator+(Vec4d a, Vec4d b) { return {a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w}; }
constexpr Vec4d operator-(Vec4d a, Vec4d b) { return {a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w}; }
constexpr Vec4d operator*(double factor, Vec4d v) { return {factor * v.x, factor * v.y, factor * v.z, factor * v.w}; }
constexpr Vec4d operator/(Vec4d v, double by) { return {v.x / by, v.y / by, v.z / by, v.w / by}; }
constexpr double dot(Vec4d a, Vec4d b) { return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w; }

/// These three ignore w.
constexpr Vec4d cross(Vec4d a, Vec4d b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, 0};
}
inline double length(Vec4d v) { return std::sqrt(v.x * v.x + v.y * v.y + v.z * v.z); }
inline Vec4d normalize(Vec4d v) { return v / length(v); }

/// A matrix as the four rows that give each coordinate of a result.
struct Mat4d {
  Vec4d x = unit_x;
  Vec4d y = unit_y;
  Vec4d z = unit_z;
  Vec4d w = unit_w;
};

constexpr Mat4d transpose(const Mat4d& m) {
  return {{m.x.x, m.y.x, m.z.x, m.w.x},
          {m.x.y, m.y.y, m.z.y, m.w.y},
          {m.x.z, m.y.z, m.z.z, m.w.z},
          {m.x.w, m.y.w, m.z.w, m.w.w}};
}
constexpr Vec4d operator*(const Mat4d& m, Vec4d v) { return {dot(m.x, v), dot(m.y, v), dot(m.z, v), dot(m.w, v)}; }
constexpr Vec4d operator*(Vec4d row, const Mat4d& m) { return transpose(m) * row; }
constexpr Mat4d operator*(const Mat4d& a, const Mat4d& b) { return {a.x * b, a.y * b, a.z * b, a.w * b}; }

/// The translation that takes `origin` to zero.
constexpr Mat4d relative_to(Vec4d origin) { return {{1, 0, 0, -origin.x}, {0, 1, 0, -origin.y}, {0, 0, 1, -origin.z}}; }

/// Returns nothing if the matrix is singular or not finite.
std::optional<Mat4d> invert(const Mat4d& matrix);

struct SineCosine {
  double sine = 0;
  double cosine = 1;
};

/// Exact for the floats nearest to right angles, so that plans and elevations are aligned with the axes.
SineCosine sine_cosine(float angle);

constexpr Vec4d as_direction(Vec3 v) { return {v.x, v.y, v.z, 0}; }
constexpr Vec4d as_point(Vec3 v) { return {v.x, v.y, v.z, 1}; }
constexpr Vec4d widen(Vec4 v) { return {v.x, v.y, v.z, v.w}; }
constexpr Mat4d widen(const Mat4& m) {
  return transpose(Mat4d{widen(m.columns[0]), widen(m.columns[1]), widen(m.columns[2]), widen(m.columns[3])});
}

constexpr Vec3 to_vec3(Vec4d v) { return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)}; }
constexpr Vec4 to_vec4(Vec4d v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z), static_cast<float>(v.w)};
}
constexpr Mat4 to_mat4(const Mat4d& m) {
  const Mat4d columns = transpose(m);
  return {{to_vec4(columns.x), to_vec4(columns.y), to_vec4(columns.z), to_vec4(columns.w)}};
}

}  // namespace smalti::camera
