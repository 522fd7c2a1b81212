#include <smalti/box.hpp>
#include <smalti/math.hpp>

#include "camera/algebra.hpp"
#include "camera/argument_checker.hpp"

namespace smalti {

Mat4 transpose(const Mat4& matrix) { return to_mat4(transpose(camera::widen(matrix))); }

Mat4 inverse(const Mat4& matrix) {
  const camera::ArgumentChecker check("inverse");
  return check.result(check.inverse(check.matrix(matrix, "matrix"), "matrix"));
}

Mat4 translation(Vec3 offset) { return to_mat4(relative_to(camera::as_point(-offset))); }

Mat4 scaling(Vec3 factors) {
  return {{{{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}}};
}

Mat4 rotation(Vec3 axis, float angle) {
  const camera::Vec4d pivot = camera::ArgumentChecker("rotation").direction(axis, "axis");
  const camera::SineCosine turn = camera::sine_cosine(angle);
  // Rodrigues' formula.
  const auto turned = [&](camera::Vec4d v) {
    const camera::Vec4d along = dot(pivot, v) * pivot;
    return along + turn.cosine * (v - along) + turn.sine * cross(pivot, v);
  };
  return to_mat4(transpose(camera::Mat4d{turned(camera::unit_x), turned(camera::unit_y), turned(camera::unit_z)}));
}

Mat4 rotation_x(float angle) { return rotation({1, 0, 0}, angle); }
Mat4 rotation_y(float angle) { return rotation({0, 1, 0}, angle); }
Mat4 rotation_z(float angle) { return rotation({0, 0, 1}, angle); }

Box transform_box(const Mat4& matrix, const Box& box) {
  Box result;
  if (!is_empty(box)) {
    const camera::Mat4d wide = camera::widen(matrix);
    for (const Vec3 corner : corners(box)) {
      result = extend(result, to_vec3(wide * camera::as_point(corner)));
    }
  }
  return result;
}

}  // namespace smalti
