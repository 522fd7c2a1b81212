#include "scene/camera/view_resolver.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

#include <smalti/camera.hpp>

#include "base/checks.hpp"
#include "base/floats.hpp"

namespace smalti::scene {
namespace {

constexpr float three_quarter_azimuth = degrees(35);
constexpr float three_quarter_elevation = degrees(22);

// The sine of an angle below which two directions count as one.
constexpr float least_sine_between_directions = 1e-6F;

/// Snaps tiny components to 0. Rounding leaves an axis of a plan or an elevation slightly off,
/// which would let faces seen edge-on show.
Axes axes_of(const Orbit& orbit) {
  const Mat4 rows = transpose(view_from_orbit(orbit));
  const auto clean = [](Vec4 row) {
    const auto snap = [](float value) { return std::abs(value) < 3e-7F ? 0 : value; };
    return Vec3{snap(row.x), snap(row.y), snap(row.z)};
  };
  return axes_facing(clean(rows.columns[2]), clean(rows.columns[1]));
}

/// The axonometric view in the octant of `orbit`.
Orbit snap_to_octant(Orbit orbit, Projection projection) {
  const float depth_scale = projection == Projection::isometric ? 1 : 0.5F;
  const Vec3 scales = projection == Projection::trimetric ? Vec3{0.9F, 1, 0.7F} : Vec3{1, 1, depth_scale};
  const Orbit first_octant = axonometric(scales);
  // A view from straight ahead or from a side goes to the octant that lies counter-clockwise from it.
  const float azimuth = orbit.azimuth + 1e-4F;
  const float from_front = std::cos(azimuth) > 0 ? first_octant.azimuth : degrees(180) - first_octant.azimuth;
  orbit.azimuth = std::copysign(from_front, std::sin(azimuth));
  orbit.elevation = orbit.elevation < -1e-4F ? -first_octant.elevation : first_octant.elevation;
  return orbit;
}

/// The axes of a camera that looks straight at its target, before any twist.
Axes direct_axes(const View& view, const Position& target, Vec3 up) {
  if (view.pose) {
    return axes_facing(view.pose->back, view.pose->up);
  }
  Orbit orbit{.azimuth = view.azimuth.value_or(0), .elevation = view.elevation.value_or(0), .up = up};
  if (view.eye) {
    const Vec3 back = normalize(to_scene(*view.eye, target));
    require(is_finite(back), "the eye is too far from the target");
    require(back != Vec3{}, "the eye is at the target, which by default is the model's centre");
    const bool along_up = length(cross(back, up)) < least_sine_between_directions;
    require(!along_up || !view.up, "the up vector lies along the line from the eye to the target");
    if (!along_up && !is_axonometric(view.projection)) {
      return axes_facing(back, up);
    }
    orbit = orbit_through(back, {}, up);
  } else if (!view.azimuth && !view.elevation && !is_oblique(view.projection)) {
    orbit.azimuth = three_quarter_azimuth;
    orbit.elevation = three_quarter_elevation;
  }
  return axes_of(is_axonometric(view.projection) ? snap_to_octant(orbit, view.projection) : orbit);
}

AimedCamera aim_of(const View& view, const Position& target, Vec3 up, PictureSize size) {
  AimedCamera aim{.axes = direct_axes(view, target, up), .up = up, .optics = optics_of(view, size)};
  aim.toward_eye = aim.axes.back;
  if (view.projection == Projection::two_point) {
    const Vec3 level = aim.toward_eye - up * dot(aim.toward_eye, up);
    require(length(level) > 1e-3F, "a two-point view keeps verticals upright, so it cannot look straight up or down");
    aim.axes = axes_facing(level, up);
  }
  if (view.twist != 0) {
    aim.axes = aim.axes.rotated(aim.axes.back, view.twist);
  }
  if (view.projection == Projection::two_point) {
    // The lens shifts, as that of a view camera does, to keep the target in the middle.
    const Vec3 seen = aim.axes.of(aim.toward_eye);
    aim.optics.lens.cx += aim.optics.lens.fx * seen.x / seen.z;
    aim.optics.lens.cy -= aim.optics.lens.fy * seen.y / seen.z;
  }
  return aim;
}

/// Takes from a camera of the scene whatever `view` leaves open of its lens and its depth planes.
void adopt_lens(const SceneCamera& camera, View& view) {
  if (view.projection == Projection::perspective && camera.orthographic && !view.lens && !view.field_of_view) {
    view.projection = Projection::orthographic;
  }
  const bool parallel = is_parallel(view.projection);
  const bool perspective = view.projection == Projection::perspective || view.projection == Projection::two_point;
  if (parallel && camera.orthographic && !view.extent) {
    view.extent = std::abs(camera.extent);
  }
  if (perspective && !camera.orthographic && !view.lens && !view.field_of_view) {
    view.field_of_view = camera.field_of_view;
  }
  if (parallel == camera.orthographic) {
    view.z_near = view.z_near ? view.z_near : camera.z_near;
    view.z_far = view.z_far ? view.z_far : camera.z_far;
  }
}

}  // namespace

View as_view(const CameraPlacement& placement) {
  const Projection projection = placement.projection;
  View view{.target = placement.target,
            .pose = placement.pose,
            .projection = projection,
            .extent = placement.extent,
            .z_near = placement.z_near,
            .z_far = placement.z_far};
  if (is_axonometric(projection)) {
    view.projection = Projection::orthographic;
  } else if (projection == Projection::fisheye) {
    view.field_of_view = placement.field_of_view.value_or(degrees(180));
  } else if (projection == Projection::perspective || projection == Projection::two_point) {
    view.projection = Projection::perspective;
    view.lens = placement.optics.lens;
  }
  return view;
}

ResolvedCamera camera_of(const CameraPlacement& placement, const Position& origin) {
  const Axes axes = axes_facing(placement.pose.back, placement.pose.up);
  return {.axes = axes,
          .eye = to_scene(placement.pose.eye, origin),
          .optics = placement.optics,
          .target_depth = dot(axes.back, to_scene(placement.pose.eye, placement.target)),
          .z_near = placement.z_near,
          .z_far = placement.z_far};
}

Vec3 ViewResolver::up_of(const View& view) const {
  return normalize(view.up.value_or(scene_.up == UpAxis::z ? Vec3{0, 0, 1} : Vec3{0, 1, 0}));
}

View ViewResolver::with_scene_camera(View view, const std::optional<Moment>& moment) const {
  const std::string name = "camera " + std::to_string(*view.scene_camera);
  require(*view.scene_camera < scene_.cameras.size(), "the scene has no " + name);
  const SceneCamera& camera = scene_.cameras[*view.scene_camera];
  // Only the nodes are posed: an open shutter asks for many moments, and skinning at each would be wasted here.
  const Mat4 frame = moment ? frame_of(camera.node, pose_nodes(scene_, poses_.assets().node_order(), moment))
                            : frame_of(camera.node, poses_.rest()->nodes);
  const Axes axes = axes_facing(xyz(frame.columns[2]), xyz(frame.columns[1]));
  view.scene_camera.reset();
  view.pose = {axes.right, axes.up, axes.back, to_model(xyz(frame.columns[3]), scene_.origin)};
  adopt_lens(camera, view);
  try {
    validate({.view = view});
  } catch (const Error& error) {
    require(false, name + ": " + error.what());
  }
  return view;
}

Position ViewResolver::target_of(const View& view, const std::optional<Moment>& moment) const {
  if (view.target) {
    return *view.target;
  }
  const bool frames_rest_box = !moment && !is_empty(poses_.rest_boxes().whole) && !poses_.rest()->without_strays;
  const Box box = frames_rest_box ? poses_.rest_boxes().whole : poses_.framing_hull({.moment = moment})->box;
  const Vec3 middle = center(box);
  if (!view.pose) {
    return to_model(middle, scene_.origin);
  }
  const Vec3 back = normalize(view.pose->back);
  const float depth = dot(back, to_scene(view.pose->eye, scene_.origin) - middle);
  const float radius = radius_about(middle, corners(box));
  return to_model(back * -(depth > radius / 100 ? depth : radius), view.pose->eye);
}

CameraPlacement ViewResolver::place_first_frame(const View& view, const PoseKey& scene_pose, PictureSize size) const {
  Position target = target_of(view, scene_pose.moment);
  AimedCamera aim = aim_of(view, target, up_of(view), size);
  const std::optional<Position> eye = view.pose ? view.pose->eye : view.eye;
  const bool fits_extent = is_parallel(view.projection) && !view.extent;
  std::optional<float> extent = is_parallel(view.projection) ? view.extent : std::nullopt;
  float distance = eye ? length(to_scene(*eye, target)) : 0;
  if (!eye || fits_extent) {
    // A pose need not face its target, and its picture is centred on its own axis.
    aim.target = view.pose
                     ? to_scene(*eye, scene_.origin) - aim.toward_eye * dot(aim.toward_eye, to_scene(*eye, target))
                     : to_scene(target, scene_.origin);
    aim.target_may_move = !eye && !view.target && !view.extent;
    FittingKey key{view, framing_key(scene_pose), size};
    if (view.turntable) {
      aim.frames = view.turntable->frames;
      key.view.turntable->frame = 0;
    }
    const Fitting fitting = *fittings_.get(key, [&] { return fit_to(poses_.framing_hull(scene_pose)->points, aim); });
    extent = fits_extent ? fitting.extent : extent;
    target = aim.target_may_move ? to_model(fitting.target, scene_.origin) : target;
    distance = eye ? distance : fitting.distance;
  }
  return {.pose = {aim.axes.right, aim.axes.up, aim.axes.back,
                   eye && !is_axonometric(view.projection) ? *eye : to_model(aim.toward_eye * distance, target)},
          .target = target,
          .optics = fits_extent ? optics_of({.projection = view.projection, .extent = extent}, size) : aim.optics,
          .projection = view.projection,
          .extent = extent,
          .field_of_view = view.field_of_view,
          .z_near = view.z_near,
          .z_far = view.z_far};
}

CameraPlacement ViewResolver::resolve(const View& request, const PoseKey& scene_pose, PictureSize size,
                                      double frames_later) const {
  const View view = request.scene_camera ? with_scene_camera(request, scene_pose.moment) : request;
  CameraPlacement placement = place_first_frame(view, scene_pose, size);
  CameraPose& pose = placement.pose;
  const double turns = view.turntable ? (view.turntable->frame + frames_later) / view.turntable->frames : 0;
  if (turns != 0) {
    const auto angle = static_cast<float>(2 * std::numbers::pi * std::remainder(turns, 1));
    const Vec3 arm = transform_direction(rotation(up_of(view), angle), to_scene(pose.eye, placement.target));
    const Axes axes = Axes{pose.right, pose.up, pose.back}.rotated(up_of(view), angle);
    pose = {axes.right, axes.up, axes.back, to_model(arm, placement.target)};
  } else if (view.pose && view.twist == 0 && view.projection != Projection::two_point) {
    // A pose that nothing changed is passed on bit for bit, so that a resolved view resolves to itself.
    pose = *view.pose;
  }
  return placement;
}

std::array<View, 4> ViewResolver::sheet(const View& view, const PoseKey& scene_pose, PictureSize size) const {
  View front = view;
  front.projection = Projection::orthographic;
  front.target = view.target.value_or(to_model(center(poses_.framing_hull(scene_pose)->box), scene_.origin));
  front.azimuth = 0;
  View plan = front;
  plan.elevation = degrees(90);
  View right = front;
  right.azimuth = degrees(90);
  const auto extent_of = [&](const View& side) { return *resolve(side, scene_pose, size).extent; };
  front.extent = plan.extent = right.extent = std::max({extent_of(front), extent_of(plan), extent_of(right)});

  View isometric = view;
  isometric.projection = Projection::isometric;
  isometric.extent.reset();
  return {plan, isometric, front, right};
}

}  // namespace smalti::scene
