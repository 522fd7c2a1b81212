#include "camera/arguments.hpp"

#include <string>

#include "base/checks.hpp"

namespace smalti::camera {
namespace {

// Sums of floats cannot overflow a double.
bool is_finite(Vector v) { return std::isfinite(v.x + v.y + v.z + v.w); }
bool is_finite(const Matrix& m) { return is_finite(m.x + m.y + m.z + m.w); }

}  // namespace

void Arguments::require(bool condition, std::string_view name, std::string_view fault) const {
  if (!condition) {
    reject(std::string(function_).append(": ").append(name), fault);
  }
}

double Arguments::number(float value, std::string_view name) const {
  require(std::isfinite(value), name, "is not finite");
  return value;
}

double Arguments::positive(float value, std::string_view name) const {
  require(number(value, name) > 0, name, "must be above 0");
  return value;
}

SineCosine Arguments::angle(float value, std::string_view name) const {
  number(value, name);
  return sine_cosine(value);
}

Vector Arguments::point(Vec3 value, std::string_view name) const {
  require(is_finite(as_point(value)), name, "is not finite");
  return as_point(value);
}

Matrix Arguments::matrix(const Mat4& value, std::string_view name) const {
  const Matrix wide = widen(value);
  require(is_finite(wide), name, "is not finite");
  return wide;
}

Matrix Arguments::affine(const Mat4& value, std::string_view name) const {
  Matrix wide = matrix(value, name);
  // A matrix that was inverted in floats has a little noise in this row.
  require(length(wide.w) < 1e-5 && std::abs(wide.w.w - 1) < 1e-5, name,
          "is not affine: its last row must be 0, 0, 0, 1");
  wide.w = unit_w;
  return wide;
}

Matrix Arguments::inverse(const Matrix& value, std::string_view name) const {
  const std::optional<Matrix> inverted = invert(value);
  require(inverted.has_value(), name, "has no inverse");
  return *inverted;
}

Vector Arguments::direction(Vec3 value, std::string_view name) const {
  require(length(point(value, name)) > 0, name, "is zero");
  return normalize(as_direction(value));
}

Matrix Arguments::frame(Vector normal, Vector up) const {
  const Vector side = cross(up, normal);
  require(length(side) > parallel_tolerance, "up", "lies along the line of sight");
  const Vector right = normalize(side);
  return {right, cross(normal, right), normal};
}

Mat4 Arguments::result(const Matrix& value) const {
  const Mat4 rounded = to_mat4(value);
  require(is_finite(widen(rounded)), "the result", "is too large for floats");
  return rounded;
}

}  // namespace smalti::camera
