// Every projection is one onto a view plane from a homogeneous centre, which lies at infinity for the parallel ones.
// See Carlbom and Paciorek, "Planar Geometric Projections and Viewing Transformations", 1978.

#include <algorithm>

#include <smalti/projection.hpp>

#include "camera/algebra.hpp"
#include "camera/argument_checker.hpp"
#include "camera/view_volume.hpp"

namespace smalti {
namespace {

using namespace camera;

// A Window in doubles.
struct WindowSides {
  double left = 0;
  double right = 0;
  double bottom = 0;
  double top = 0;
};

WindowSides sides_of(const ArgumentChecker& check, Window window) {
  const WindowSides sides{check.number(window.left, "window.left"), check.number(window.right, "window.right"),
                          check.number(window.bottom, "window.bottom"), check.number(window.top, "window.top")};
  check.require(sides.left != sides.right, "window", "is empty: left equals right");
  check.require(sides.bottom != sides.top, "window", "is empty: bottom equals top");
  return sides;
}

// The general planar projection, without its z row. `center` is a point, or a direction whose z is 1.
Mat4d onto_plane(Vec4d center, double plane_distance, const WindowSides& sides) {
  const Vec4d plane{0, 0, 1, plane_distance};
  const double height = dot(plane, center);
  const Vec4d x = height * unit_x - center.x * plane;
  const Vec4d y = height * unit_y - center.y * plane;
  const Vec4d w = center.w == 0 ? unit_w : Vec4d{0, 0, -1, center.z};
  return {.x = (2 * x - (sides.right + sides.left) * w) / (sides.right - sides.left),
          .y = (2 * y - (sides.top + sides.bottom) * w) / (sides.top - sides.bottom),
          .w = w};
}

Mat4 between_planes(const ArgumentChecker& check, const Mat4d& projection, float z_near, float z_far) {
  return check.result(with_depth_row(check, projection, z_near, z_far, {}));
}

Vec3 receding(double scale, SineCosine recession) {
  return to_vec3(Vec4d{scale * recession.cosine, scale * recession.sine, 1});
}

// Turns a perspective camera about its eye, by a rotation of eye space, and keeps what is in the middle of the picture.
Camera turn_view_plane(const ArgumentChecker& check, const ViewVolume& volume, const Mat4d& rotation,
                       ClipDepth clip_depth) {
  check.require(has_perspective(volume.projection), "camera", "has no perspective");
  const Mat4d turn = relative_to(-1 * volume.eye()) * rotation * relative_to(volume.eye());
  const Vec4d middle = volume.projection * turn * volume.middle(volume.depths.at_near);
  check.require(middle.w > 0, "camera", "would face away from the middle of its picture");
  Mat4d shifted = volume.projection;
  shifted.x = shifted.x - middle.x / middle.w * shifted.w;
  shifted.y = shifted.y - middle.y / middle.w * shifted.w;
  return {check.result(turn * volume.view), check.result(shifted), clip_depth};
}

// The one of `axes` that lies most nearly along `direction`, pointing the same way.
Vec4d nearest_axis(const std::array<Vec4d, 3>& axes, Vec4d direction) {
  const Vec4d axis = *std::max_element(axes.begin(), axes.end(), [&](Vec4d a, Vec4d b) {
    return std::abs(dot(a, direction)) < std::abs(dot(b, direction));
  });
  return std::copysign(1.0, dot(axis, direction)) * axis;
}

}  // namespace

Mat4 orthographic(Window window, float z_near, float z_far) {
  const ArgumentChecker check("orthographic");
  return between_planes(check, onto_plane(unit_z, 0, sides_of(check, window)), z_near, z_far);
}

Mat4 oblique(Window window, const Obliquity& obliquity, float z_near, float z_far) {
  const ArgumentChecker check("oblique");
  const Vec4d along = check.direction(obliquity.projection_vector, "projection_vector");
  check.require(along.z != 0, "projection_vector", "is parallel to the view plane");
  const double distance = check.number(obliquity.plane_distance, "plane_distance");
  return between_planes(check, onto_plane(along / along.z, distance, sides_of(check, window)), z_near, z_far);
}

Vec3 projection_vector(float slant, float recession) {
  const ArgumentChecker check("projection_vector");
  check.require(slant > 0 && slant <= degrees(90), "slant", "must be above 0 and at most 90 degrees");
  const SineCosine angle = sine_cosine(slant);
  return receding(angle.cosine / angle.sine, check.angle(recession, "recession"));
}

Vec3 cavalier(float recession) { return receding(1, ArgumentChecker("cavalier").angle(recession, "recession")); }
Vec3 cabinet(float recession) { return receding(0.5, ArgumentChecker("cabinet").angle(recession, "recession")); }

Mat4 perspective(float field_of_view, float aspect, float z_near, float z_far) {
  const ArgumentChecker check("perspective");
  check.require(field_of_view > 0 && field_of_view < degrees(180), "field_of_view",
                "must lie between 0 and 180 degrees, given in radians");
  const double top = std::tan(double{field_of_view} / 2);
  const double right = top * check.positive(aspect, "aspect");
  return between_planes(check, onto_plane(unit_w, 1, {-right, right, -top, top}), z_near, z_far);
}

Mat4 frustum(Window window, float z_near, float z_far) {
  const ArgumentChecker check("frustum");
  return between_planes(check, onto_plane(unit_w, z_near, sides_of(check, window)), z_near, z_far);
}

Mat4 perspective_from(Vec3 reference_point, Window window, float plane_distance, float z_near, float z_far) {
  const ArgumentChecker check("perspective_from");
  const Vec4d center = check.point(reference_point, "reference_point");
  const double distance = check.number(plane_distance, "plane_distance");
  check.require(center.z + distance > 0, "plane_distance", "must put the view plane in front of reference_point");
  return between_planes(check, onto_plane(center, distance, sides_of(check, window)), z_near, z_far);
}

Mat4 pinhole(const Intrinsics& intrinsics, float z_near, float z_far) {
  const ArgumentChecker check("pinhole");
  check.require(intrinsics.width > 0, "width", "must be above 0");
  check.require(intrinsics.height > 0, "height", "must be above 0");
  const double fx = check.positive(intrinsics.fx, "fx");
  const double fy = check.positive(intrinsics.fy, "fy");
  const double left = -(check.number(intrinsics.cx, "cx") + 0.5) / fx;
  const double top = (check.number(intrinsics.cy, "cy") + 0.5) / fy;
  const WindowSides sides{left, left + intrinsics.width / fx, top - intrinsics.height / fy, top};
  const Mat4d skew{.x = {1, -check.number(intrinsics.skew, "skew") / fx}};
  return between_planes(check, onto_plane(unit_w, 1, sides) * skew, z_near, z_far);
}

Intrinsics intrinsics_of(const Mat4& projection, int width, int height) {
  const ArgumentChecker check("intrinsics_of");
  check.require(width > 0, "width", "must be above 0");
  check.require(height > 0, "height", "must be above 0");
  const Mat4d rows = check.matrix(projection, "projection");
  check.require(rows.w.x == 0 && rows.w.y == 0 && rows.w.z < 0 && rows.w.w == 0 && rows.x.w == 0 && rows.y.w == 0,
                "projection", "is not a perspective from the origin along -z");
  check.require(rows.x.x > 0 && rows.y.y > 0 && rows.y.x == 0, "projection", "mirrors or turns the picture");
  const Vec4d column = width / (-2 * rows.w.z) * (rows.w + rows.x);
  const Vec4d row = height / (-2 * rows.w.z) * (rows.w - rows.y);
  return {.fx = static_cast<float>(column.x),
          .fy = static_cast<float>(-row.y),
          .cx = static_cast<float>(-column.z - 0.5),
          .cy = static_cast<float>(-row.z - 0.5),
          .width = width,
          .height = height,
          .skew = static_cast<float>(0 - column.y)};
}

bool is_perspective(const Mat4& projection) { return has_perspective(widen(projection)); }

Camera reverse_depth(const Camera& camera) {
  const ArgumentChecker check("reverse_depth");
  const ViewVolume volume(check, camera);
  Mat4d reversed = volume.projection;
  reversed.z = (reversed.z - volume.depths.at_far * reversed.w) / (volume.depths.at_near - volume.depths.at_far);
  return {camera.view, check.result(reversed), ClipDepth::zero_to_one};
}

Camera with_depth_planes(const Camera& camera, float z_near, float z_far) {
  const ArgumentChecker check("with_depth_planes");
  const ViewVolume volume(check, camera);
  return {camera.view, check.result(with_depth_row(check, volume.projection, z_near, z_far, volume.depths)),
          camera.clip_depth};
}

Camera shift_eye(const Camera& camera, Vec2 offset, float focus_distance) {
  const ArgumentChecker check("shift_eye");
  const Vec4d shift = check.point({offset.x, offset.y, 0}, "offset");
  const double focus = check.positive(focus_distance, "focus_distance");
  const Mat4d shear{.x = {1, 0, -shift.x / focus}, .y = {0, 1, -shift.y / focus}};
  return {check.result(relative_to(shift) * check.matrix(camera.view, "camera.view")),
          check.result(check.matrix(camera.projection, "camera.projection") * shear), camera.clip_depth};
}

Camera two_point(const Camera& camera, Vec3 up) {
  const ArgumentChecker check("two_point");
  const ViewVolume volume(check, camera);
  const Vec4d vertical = normalize(volume.view * check.direction(up, "up"));
  const Vec4d normal = cross(check.frame(unit_z, vertical).x, vertical);
  return turn_view_plane(check, volume, check.frame(normal, unit_y), camera.clip_depth);
}

Camera one_point(const Camera& camera) {
  const ArgumentChecker check("one_point");
  const ViewVolume volume(check, camera);
  const std::array axes{normalize(volume.view * unit_x), normalize(volume.view * unit_y),
                        normalize(volume.view * unit_z)};
  const Vec4d normal = nearest_axis(axes, unit_z);
  const Vec4d up = nearest_axis(axes, unit_y - normal.y * normal);
  return turn_view_plane(check, volume, check.frame(normal, up), camera.clip_depth);
}

}  // namespace smalti
