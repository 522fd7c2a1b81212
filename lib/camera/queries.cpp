#include <limits>

#include <smalti/view_queries.hpp>

#include "camera/algebra.hpp"
#include "camera/argument_checker.hpp"
#include "camera/view_volume.hpp"

namespace smalti {
namespace {

using namespace camera;

// The viewport transform. It is affine, so it may come before the division by w.
Mat4d clip_to_window(const ArgumentChecker& check, const Viewport& viewport, ClipDepth clip_depth) {
  check.require(viewport.width > 0 && viewport.height > 0, "viewport", "is empty");
  const double half_width = viewport.width / 2.0;
  const double half_height = viewport.height / 2.0;
  const double lowest = lowest_depth(clip_depth);
  const double near_depth = check.number(viewport.near_depth, "viewport.near_depth");
  const double depth_scale = (check.number(viewport.far_depth, "viewport.far_depth") - near_depth) / (1 - lowest);
  return {{half_width, 0, 0, viewport.x + half_width},
          {0, -half_height, 0, viewport.y + half_height},
          {0, 0, depth_scale, near_depth - lowest * depth_scale}};
}

Mat4d eye_to_window(const ArgumentChecker& check, const Camera& camera, const Viewport& viewport) {
  return clip_to_window(check, viewport, camera.clip_depth) * check.matrix(camera.projection, "camera.projection");
}

Mat4d window_to_eye(const ArgumentChecker& check, const Camera& camera, const Viewport& viewport) {
  return ViewVolume(check, camera).unprojection *
         check.inverse(clip_to_window(check, viewport, camera.clip_depth), "the viewport's depth range");
}

Mat4d eye_to_world(const ArgumentChecker& check, const Camera& camera) {
  return check.inverse(check.affine(camera.view, "camera.view"), "camera.view");
}

// The distance of a homogeneous point. Rounding may put an infinite far plane past infinity.
float distance_of(Vec4d point) {
  return point.w > 0 ? static_cast<float>(-point.z / point.w) : std::numeric_limits<float>::infinity();
}

}  // namespace

std::optional<Vec3> project(const Camera& camera, const Viewport& viewport, Vec3 point) {
  const ArgumentChecker check("project");
  const Vec4d seen = check.matrix(camera.view, "camera.view") * as_point(point);
  const Vec4d window = eye_to_window(check, camera, viewport) * seen;
  return window.w > 0 ? std::optional(to_vec3(window / window.w)) : std::nullopt;
}

Vec3 unproject(const Camera& camera, const Viewport& viewport, Vec3 window_point) {
  const ArgumentChecker check("unproject");
  const Vec4d seen = window_to_eye(check, camera, viewport) * as_point(window_point);
  return to_vec3(eye_to_world(check, camera) * seen / seen.w);
}

Ray pixel_ray(const Camera& camera, const Viewport& viewport, Vec2 window_point) {
  const ArgumentChecker check("pixel_ray");
  const ViewVolume volume(check, camera);
  const Viewport area{viewport.x, viewport.y, viewport.width, viewport.height};
  const Vec4d clip = check.inverse(clip_to_window(check, area, camera.clip_depth), "viewport") *
                     check.point({window_point.x, window_point.y, 0}, "window_point");
  const Vec4d start = volume.unprojection * Vec4d{clip.x, clip.y, volume.depths.at_near, 1};
  const Vec4d end = volume.unprojection * Vec4d{clip.x, clip.y, volume.depths.at_far, 1};
  const Mat4d to_world = eye_to_world(check, camera);
  // This difference of homogeneous points holds for an end at infinity too.
  return {to_vec3(to_world * start / start.w), to_vec3(normalize(to_world * (start.w * end - end.w * start)))};
}

DepthToDistance::DepthToDistance(const Camera& camera, const Viewport& viewport) {
  const Mat4d rows = window_to_eye(ArgumentChecker("DepthToDistance"), camera, viewport);
  numerator_ = {-rows.z.x, -rows.z.y, -rows.z.z, -rows.z.w};
  denominator_ = {rows.w.x, rows.w.y, rows.w.z, rows.w.w};
}

DepthPlanes depth_planes(const Camera& camera) {
  const ViewVolume volume(ArgumentChecker("depth_planes"), camera);
  return {distance_of(volume.middle(volume.depths.at_near)), distance_of(volume.middle(volume.depths.at_far))};
}

std::array<Vec4, 6> frustum_planes(const Camera& camera) {
  const ViewVolume volume(ArgumentChecker("frustum_planes"), camera);
  const auto in_world = [&](Vec4d plane) {
    const Vec4d moved = plane * volume.view;
    return to_vec4(length(moved) > 0 ? normalize(moved) : unit_w);
  };
  const Mat4d& clip = volume.projection;
  return {in_world(clip.w + clip.x), in_world(clip.w - clip.x),     in_world(clip.w + clip.y),
          in_world(clip.w - clip.y), in_world(volume.near_plane()), in_world(volume.far_plane())};
}

float depth_resolution(const Camera& camera, const Viewport& viewport, float distance) {
  const ArgumentChecker check("depth_resolution");
  const ViewVolume volume(check, camera);
  const Mat4d to_window = eye_to_window(check, camera, viewport);
  // The middle of the picture is the line on which clip x and y are 0.
  const Vec4d start = volume.middle(volume.depths.at_near);
  const Vec4d along = cross(volume.projection.x, volume.projection.y);
  const Vec4d forward = along / -along.z;
  const Vec4d at = to_window * (start / start.w + (check.number(distance, "distance") + start.z / start.w) * forward);
  check.require(at.w > 0, "distance", "must lie in front of the eye");
  const Vec4d change = to_window * forward;
  const double slope = (change.z * at.w - at.z * change.w) / (at.w * at.w);
  const float depth = std::abs(static_cast<float>(at.z / at.w));
  const float step = depth > 0 ? depth - std::nextafter(depth, 0.0F) : std::numeric_limits<float>::denorm_min();
  return static_cast<float>(double{step} / std::abs(slope));
}

std::optional<Vec2> vanishing_point(const Camera& camera, const Viewport& viewport, Vec3 direction) {
  const ArgumentChecker check("vanishing_point");
  const Mat4d to_window = eye_to_window(check, camera, viewport);
  const Vec4d seen = normalize(check.matrix(camera.view, "camera.view") * check.direction(direction, "direction"));
  const Vec4d window = to_window * seen;
  if (!(std::abs(window.w) > parallel_tolerance * length(to_window.w))) {
    return std::nullopt;
  }
  return Vec2{static_cast<float>(window.x / window.w), static_cast<float>(window.y / window.w)};
}

}  // namespace smalti
