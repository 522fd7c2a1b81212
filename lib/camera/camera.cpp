// Every way of placing a camera is a rotation, from a plane normal or from three angles, and a position for the eye.

#include <algorithm>

#include <smalti/camera.hpp>

#include "camera/algebra.hpp"
#include "camera/argument_checker.hpp"

namespace smalti {
namespace {

using namespace camera;

// The rotation of a level camera at azimuth 0, which has +x on its right unless +x is the up axis.
Mat4d rest_frame(Vec4d up) {
  const Vec4d front = cross(unit_x, up);
  const Vec4d normal = normalize(length(front) > parallel_tolerance ? front : cross(unit_y, up));
  return {cross(up, normal), up, normal};
}

Mat4d turned_frame(Vec4d up, SineCosine yaw, SineCosine pitch, SineCosine roll) {
  const Mat4d yawed{.x = {yaw.cosine, 0, -yaw.sine}, .z = {yaw.sine, 0, yaw.cosine}};
  const Mat4d pitched{.y = {0, pitch.cosine, pitch.sine}, .z = {0, -pitch.sine, pitch.cosine}};
  const Mat4d rolled{.x = {roll.cosine, roll.sine, 0}, .y = {-roll.sine, roll.cosine, 0}};
  return rolled * pitched * yawed * rest_frame(up);
}

Vec4d eye_from_target(const ArgumentChecker& check, Vec3 eye, Vec3 target) {
  const Vec4d offset = check.point(eye, "eye") - check.point(target, "target");
  check.require(length(offset) > 0, "eye", "is at the target");
  return offset;
}

Orbit orbit_toward(const ArgumentChecker& check, Vec4d offset, Vec3 up) {
  const Vec4d local = rest_frame(check.direction(up, "up")) * offset;
  const double level = std::hypot(local.x, local.z);
  const bool at_pole = level < 1e-12 * std::abs(local.y);
  return {.distance = static_cast<float>(length(offset)),
          .azimuth = at_pole ? 0 : static_cast<float>(std::atan2(local.x, local.z)),
          .elevation = static_cast<float>(std::atan2(local.y, level)),
          .up = up};
}

// Converts between the given camera axes and OpenGL's. The matrix is its own inverse.
Mat4d axis_flip(CameraAxes axes) {
  return axes == CameraAxes::opencv ? Mat4d{.y = {0, -1, 0}, .z = {0, 0, -1}} : Mat4d{};
}

}  // namespace

Mat4 look_at(Vec3 eye, Vec3 target, Vec3 up) {
  const ArgumentChecker check("look_at");
  const Vec4d normal = normalize(eye_from_target(check, eye, target));
  return check.result(check.frame(normal, check.direction(up, "up")) * relative_to(as_point(eye)));
}

Mat4 view_from_plane(Vec3 reference_point, Vec3 plane_normal, Vec3 up) {
  const ArgumentChecker check("view_from_plane");
  const Mat4d frame = check.frame(check.direction(plane_normal, "plane_normal"), check.direction(up, "up"));
  return check.result(frame * relative_to(check.point(reference_point, "reference_point")));
}

Mat4 view_from_direction_angles(Vec3 eye, Vec3 angles, Vec3 up) {
  const ArgumentChecker check("view_from_direction_angles");
  const auto cosine = [&](float angle) { return check.angle(angle, "angles").cosine; };
  const Vec4d normal{-cosine(angles.x), -cosine(angles.y), -cosine(angles.z)};
  check.require(std::abs(dot(normal, normal) - 1) <= 0.01, "angles",
                "are those of no direction: the squares of their cosines must sum to 1");
  return check.result(check.frame(normalize(normal), check.direction(up, "up")) * relative_to(check.point(eye, "eye")));
}

Mat4 view_from_attitude(Vec3 eye, const Attitude& attitude) {
  const ArgumentChecker check("view_from_attitude");
  const Mat4d frame = turned_frame(check.direction(attitude.up, "up"), check.angle(attitude.yaw, "yaw"),
                                   check.angle(attitude.pitch, "pitch"), check.angle(attitude.roll, "roll"));
  return check.result(frame * relative_to(check.point(eye, "eye")));
}

Mat4 view_from_orbit(const Orbit& orbit) {
  const ArgumentChecker check("view_from_orbit");
  const double distance = check.number(orbit.distance, "distance");
  check.require(distance >= 0, "distance", "is negative");
  const Mat4d frame = turned_frame(check.direction(orbit.up, "up"), check.angle(orbit.azimuth, "azimuth"),
                                   check.angle(-orbit.elevation, "elevation"), check.angle(orbit.twist, "twist"));
  return check.result(relative_to(distance * unit_z) * frame * relative_to(check.point(orbit.target, "target")));
}

Orbit orbit_through(Vec3 eye, Vec3 target, Vec3 up) {
  const ArgumentChecker check("orbit_through");
  Orbit orbit = orbit_toward(check, eye_from_target(check, eye, target), up);
  orbit.target = target;
  return orbit;
}

Orbit side_view(Side side, Vec3 up) {
  const ArgumentChecker check("side_view");
  check.direction(up, "up");
  check.require(side >= Side::front && side <= Side::bottom, "side", "is not a Side");
  constexpr std::array<Vec2, 6> azimuth_and_elevation{{{0, 0}, {180, 0}, {-90, 0}, {90, 0}, {0, 90}, {0, -90}}};
  const Vec2 angles = azimuth_and_elevation[static_cast<std::size_t>(side)];
  return {.azimuth = degrees(angles.x), .elevation = degrees(angles.y), .up = up};
}

Orbit axonometric(Vec3 scales, Vec3 up) {
  const ArgumentChecker check("axonometric");
  const Vec4d unit_scales = check.direction(scales, "scales");
  // Seen along the unit vector n, axis i is drawn √(1 − nᵢ²) long, and so the squares of the three lengths sum to 2.
  const auto component = [&](double scale) {
    const double square = 1 - 2 * scale * scale;
    check.require(square > -1e-6, "scales", "are impossible: the square of one exceeds the sum of the other two");
    return std::copysign(std::sqrt(std::max(square, 0.0)), scale);
  };
  return orbit_toward(
      check, normalize(Vec4d{component(unit_scales.x), component(unit_scales.y), component(unit_scales.z)}), up);
}

Mat4 pan(const Mat4& view, Vec2 offset) {
  const ArgumentChecker check("pan");
  return check.result(relative_to(check.point({offset.x, offset.y, 0}, "offset")) * check.matrix(view, "view"));
}

Mat4 dolly(const Mat4& view, float distance) {
  const ArgumentChecker check("dolly");
  return check.result(relative_to(check.point({0, 0, -distance}, "distance")) * check.matrix(view, "view"));
}

Mat4 view_from_pose(const Mat4& pose, CameraAxes axes) {
  const ArgumentChecker check("view_from_pose");
  return check.result(axis_flip(axes) * check.inverse(check.affine(pose, "pose"), "pose"));
}

Mat4 pose_from_view(const Mat4& view, CameraAxes axes) {
  const ArgumentChecker check("pose_from_view");
  return check.result(check.inverse(check.affine(view, "view"), "view") * axis_flip(axes));
}

}  // namespace smalti
