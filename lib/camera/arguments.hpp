#pragma once

#include <string_view>

#include <smalti/camera.hpp>

#include "camera/algebra.hpp"

namespace smalti::camera {

/// Checks the arguments of one public function and widens them. A fault is an Error that reads "function: name fault".
class Arguments {
 public:
  explicit Arguments(std::string_view function) : function_(function) {}

  void require(bool condition, std::string_view name, std::string_view fault) const;

  // Each of these requires finite values, and what its name says.
  double number(float value, std::string_view name) const;
  double positive(float value, std::string_view name) const;
  SineCosine angle(float value, std::string_view name) const;
  Vector point(Vec3 value, std::string_view name) const;
  Matrix matrix(const Mat4& value, std::string_view name) const;
  Matrix affine(const Mat4& value, std::string_view name) const;
  Matrix inverse(const Matrix& value, std::string_view name) const;

  /// The unit vector along `value`.
  Vector direction(Vec3 value, std::string_view name) const;

  /// The rotation that takes the unit vector `normal` to +z, and the unit vector `up` as near to +y as it can.
  Matrix frame(Vector normal, Vector up) const;

  /// Rounds a result, which must fit floats.
  Mat4 result(const Matrix& value) const;

 private:
  std::string_view function_;
};

/// Unit vectors whose cross product is shorter than this count as parallel: floats cannot tell them apart reliably.
inline constexpr double parallel_tolerance = 1e-6;

}  // namespace smalti::camera
