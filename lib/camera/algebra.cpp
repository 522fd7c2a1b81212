#include "camera/algebra.hpp"

#include <numbers>

namespace smalti::camera {
namespace {

// The vector whose product with any v is the determinant of the rows v, a, b, c.
Vec4d cofactors(Vec4d a, Vec4d b, Vec4d c) {
  const Vec4d bc = cross(b, c);
  Vec4d result = a.w * bc + b.w * cross(c, a) + c.w * cross(a, b);
  result.w = -dot(a, bc);
  return result;
}

}  // namespace

std::optional<Mat4d> invert(const Mat4d& matrix) {
  const auto& [x, y, z, w] = matrix;
  const Vec4d first = cofactors(y, z, w);
  const double determinant = dot(x, first);
  // Comparing with the terms of the sum tells rounding noise from a matrix that is merely small.
  const double terms =
      std::abs(x.x * first.x) + std::abs(x.y * first.y) + std::abs(x.z * first.z) + std::abs(x.w * first.w);
  if (!(std::abs(determinant) > 1e-13 * terms)) {
    return std::nullopt;
  }
  return transpose(Mat4d{first / determinant, cofactors(z, x, w) / determinant, cofactors(x, y, w) / determinant,
                         cofactors(y, x, z) / determinant});
}

SineCosine sine_cosine(float angle) {
  constexpr double right_angle = std::numbers::pi / 2;
  const double exact = angle;
  const double quarters = std::round(exact / right_angle);
  if (std::abs(quarters) <= 8 && static_cast<float>(quarters * right_angle) == angle) {
    return {std::round(std::sin(exact)), std::round(std::cos(exact))};
  }
  return {std::sin(exact), std::cos(exact)};
}

}  // namespace smalti::camera
