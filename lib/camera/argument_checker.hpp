#pragma once

#include <string>
#include <string_view>

#include "base/checks.hpp"
#include "base/floats.hpp"
#include "camera/algebra.hpp"

namespace smalti::camera {

/// Unit vectors whose cross product is shorter than this count as parallel: floats cannot tell them apart reliably.
inline constexpr double parallel_tolerance = 1e-6;

/// Checks the arguments of one public function and widens them. A fault is an Error that reads "function: name fault".
class ArgumentChecker {
 public:
  explicit ArgumentChecker(std::string_view function) : function_(function) {}

  void require(bool condition, std::string_view name, std::string_view fault) const {
    if (!condition) {
      reject(std::string(function_).append(": ").append(name), fault);
    }
  }

  // Each of these throws unless `value` is finite and is what the function is named for, and returns it in doubles.
  double number(float value, std::string_view name) const {
    require(std::isfinite(value), name, "is not finite");
    return value;
  }

  double positive(float value, std::string_view name) const {
    require(number(value, name) > 0, name, "must be above 0");
    return value;
  }

  SineCosine angle(float value, std::string_view name) const {
    number(value, name);
    return sine_cosine(value);
  }

  Vec4d point(Vec3 value, std::string_view name) const {
    require(is_finite(value), name, "is not finite");
    return as_point(value);
  }

  Mat4d matrix(const Mat4& value, std::string_view name) const {
    require(is_finite(value), name, "is not finite");
    return widen(value);
  }

  Mat4d affine(const Mat4& value, std::string_view name) const {
    Mat4d wide = matrix(value, name);
    // A matrix that was inverted in floats has a little noise in this row.
    require(length(wide.w) < 1e-5 && std::abs(wide.w.w - 1) < 1e-5, name,
            "is not affine: its last row must be 0, 0, 0, 1");
    wide.w = unit_w;
    return wide;
  }

  Mat4d inverse(const Mat4d& value, std::string_view name) const {
    const std::optional<Mat4d> inverted = invert(value);
    require(inverted.has_value(), name, "has no inverse");
    return *inverted;
  }

  /// The unit vector along `value`.
  Vec4d direction(Vec3 value, std::string_view name) const {
    require(length(point(value, name)) > 0, name, "is zero");
    return normalize(as_direction(value));
  }

  /// The rotation that takes the unit vector `normal` to +z, and the unit vector `up` as near to +y as it can.
  Mat4d frame(Vec4d normal, Vec4d up) const {
    const Vec4d side = cross(up, normal);
    require(length(side) > parallel_tolerance, "up", "lies along the line of sight");
    const Vec4d right = normalize(side);
    return {right, cross(normal, right), normal};
  }

  /// Rounds a result, which must fit floats.
  Mat4 result(const Mat4d& value) const {
    const Mat4 rounded = to_mat4(value);
    require(is_finite(rounded), "the result", "is too large for floats");
    return rounded;
  }

 private:
  std::string_view function_;
};

}  // namespace smalti::camera
