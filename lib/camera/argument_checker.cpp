#include "camera/argument_checker.hpp"

#include <string>

#include "base/checks.hpp"

namespace smalti::camera {
namespace {

// Sums of floats cannot overflow a double.
bool is_finite(Vec4d v) { return std::isfinite(v.x + v.y + v.z + v.w); }
bool is_finite(const Mat4d& m) { return is_finite(m.x + m.y + m.z + m.w); }

}  // namespace

void ArgumentChecker::require(bool condition, std::string_view name, std::string_view fault) const {
  if (!condition) {
    reject(std::string(function_).append(": ").append(name), fault);
  }
}

double ArgumentChecker::number(float value, std::string_view name) const {
  require(std::isfinite(value), name, "is not finite");
  return value;
}

double ArgumentChecker::positive(float value, std::string_view name) const {
  require(number(value, name) > 0, name, "must be above 0");
  return value;
}

SineCosine ArgumentChecker::angle(float value, std::string_view name) const {
  number(value, name);
  return sine_cosine(value);
}

Vec4d ArgumentChecker::point(Vec3 value, std::string_view name) const {
  require(is_finite(as_point(value)), name, "is not finite");
  return as_point(value);
}

Mat4d ArgumentChecker::matrix(const Mat4& value, std::string_view name) const {
  const Mat4d wide = widen(value);
  require(is_finite(wide), name, "is not finite");
  return wide;
}

Mat4d ArgumentChecker::affine(const Mat4& value, std::string_view name) const {
  Mat4d wide = matrix(value, name);
  // A matrix that was inverted in floats has a little noise in this row.
  require(length(wide.w) < 1e-5 && std::abs(wide.w.w - 1) < 1e-5, name,
          "is not affine: its last row must be 0, 0, 0, 1");
  wide.w = unit_w;
  return wide;
}

Mat4d ArgumentChecker::inverse(const Mat4d& value, std::string_view name) const {
  const std::optional<Mat4d> inverted = invert(value);
  require(inverted.has_value(), name, "has no inverse");
  return *inverted;
}

Vec4d ArgumentChecker::direction(Vec3 value, std::string_view name) const {
  require(length(point(value, name)) > 0, name, "is zero");
  return normalize(as_direction(value));
}

Mat4d ArgumentChecker::frame(Vec4d normal, Vec4d up) const {
  const Vec4d side = cross(up, normal);
  require(length(side) > parallel_tolerance, "up", "lies along the line of sight");
  const Vec4d right = normalize(side);
  return {right, cross(normal, right), normal};
}

Mat4 ArgumentChecker::result(const Mat4d& value) const {
  const Mat4 rounded = to_mat4(value);
  require(is_finite(widen(rounded)), "the result", "is too large for floats");
  return rounded;
}

}  // namespace smalti::camera
