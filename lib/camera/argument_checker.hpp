#pragma once

#include <string_view>

#include <smalti/camera.hpp>

#include "camera/algebra.hpp"

namespace smalti::camera {

/// Checks the arguments of one public function and widens them. A fault is an Error that reads "function: name fault".
class ArgumentChecker {
 public:
  explicit ArgumentChecker(std::string_view function) : function_(function) {}

  void require(bool condition, std::string_view name, std::string_view fault) const;

  // Each of these throws unless `value` is finite and is what the function is named for, and returns it in doubles.
  double number(float value, std::string_view name) const;
  double positive(float value, std::string_view name) const;
  SineCosine angle(float value, std::string_view name) const;
  Vec4d point(Vec3 value, std::string_view name) const;
  Mat4d matrix(const Mat4& value, std::string_view name) const;
  Mat4d affine(const Mat4& value, std::string_view name) const;
  Mat4d inverse(const Mat4d& value, std::string_view name) const;

  /// The unit vector along `value`.
  Vec4d direction(Vec3 value, std::string_view name) const;

  /// The rotation that takes the unit vector `normal` to +z, and the unit vector `up` as near to +y as it can.
  Mat4d frame(Vec4d normal, Vec4d up) const;

  /// Rounds a result, which must fit floats.
  Mat4 result(const Mat4d& value) const;

 private:
  std::string_view function_;
};

/// Unit vectors whose cross product is shorter than this count as parallel: floats cannot tell them apart reliably.
inline constexpr double parallel_tolerance = 1e-6;

}  // namespace smalti::camera
