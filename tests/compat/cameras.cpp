// A program for release 1.0. It is never edited: see CMakeLists.txt.

#include <array>

#include "program.hpp"

namespace compat {
namespace {

using namespace smalti;

void use_math() {
  const Vec3 x{.x = 1, .y = 0, .z = 0};
  const Vec3 y{0, 1, 0};
  require(cross(x, y) == Vec3{0, 0, 1} && dot(x, y) == 0 && normalize(-(2 * x + x * 2 - x) / 3) == -x, "vectors");
  const Mat4 turn = rotation_x(0) * rotation_y(0) * rotation_z(degrees(90));
  require(is_close(transform_direction(turn, x), y), "rotation_z");
  require(is_close(transform_point(transpose(rotation({0, 0, 1}, degrees(90))), y), x), "rotation");
  const Mat4 place = translation(x) * scaling({2, 2, 2});
  require(inverse(place) * place.columns[3] == Vec4{.x = 0, .y = 0, .z = 0, .w = 1}, "inverse");

  const Box box = transform_box(place, merge(extend({}, x), {.min = y, .max = y}));
  require(!is_empty(box) && center(box) == Vec3{2, 1, 0} && corners(box)[7] == box.max, "boxes");
}

void use_views() {
  require_in_order({Side::front, Side::back, Side::left, Side::right, Side::top, Side::bottom});
  require_in_order({CameraAxes::opengl, CameraAxes::opencv});
  const Vec3 eye{0, 0, 5};
  const Vec3 up{0, 1, 0};
  const Orbit orbit{.target = {}, .distance = 5, .azimuth = 0, .elevation = 0, .twist = 0, .up = up};
  for (const Mat4& view : {look_at(eye, {}, up), view_from_plane(eye, eye, up), view_from_orbit(orbit),
                           view_from_direction_angles(eye, {degrees(90), degrees(90), degrees(180)}, up),
                           view_from_attitude(eye, {.yaw = 0, .pitch = 0, .roll = 0, .up = up}),
                           view_from_orbit(orbit_through(eye, {}, up)),
                           dolly(pan(view_from_orbit(side_view(Side::front, up)), {.x = 0, .y = 0}), -4),
                           view_from_pose(pose_from_view(look_at(eye, {}), CameraAxes::opencv), CameraAxes::opencv)}) {
    require(is_close(transform_point(view, {1, 2, 3}), {1, 2, -2}), "a way to place a camera");
  }
  require(is_close(axonometric({1, 1, 1}, up).azimuth, degrees(45)), "axonometric");
}

void use_projections() {
  require_in_order({ClipDepth::minus_one_to_one, ClipDepth::zero_to_one});
  const Window window{.left = -1, .right = 1, .bottom = -1, .top = 1};
  const Viewport viewport{.x = 0, .y = 0, .width = 100, .height = 100, .near_depth = 0, .far_depth = 1};
  const Intrinsics intrinsics{.fx = 50, .fy = 50, .cx = 49.5F, .cy = 49.5F, .width = 100, .height = 100, .skew = 0};
  const Vec3 point{0.5F, 0, -1};
  for (const Mat4& projection :
       {perspective(degrees(90), 1, 1, 9), frustum(window, 1, 9), perspective_from({}, window, 1, 1, 9),
        pinhole(intrinsics, 1, 9), orthographic(window, 1, 9),
        oblique(window, {.projection_vector = cabinet(), .plane_distance = 1}, 1, 9)}) {
    const Camera camera{.view = {}, .projection = projection, .clip_depth = ClipDepth::minus_one_to_one};
    require(is_close(project(camera, viewport, point).value(), {75, 50, 0}), "a projection");
    require(is_close(unproject(camera, viewport, {75, 50, 0}), point), "unproject");
  }
  require(is_close(cavalier(0), projection_vector(degrees(45), 0)) && !is_perspective(orthographic(window)),
          "parallel");

  const Camera camera{.projection = frustum(window, 1, 9)};
  require(is_close(intrinsics_of(camera.projection, 100, 100).fx, 50), "intrinsics_of");
  const DepthPlanes planes = depth_planes(with_depth_planes(reverse_depth(camera), 2, 3));
  require(is_close(planes.z_near, 2) && is_close(planes.z_far, 3), "depth planes");
  require(is_close(project(shift_eye(one_point(two_point(camera)), {1, 0}, 1), viewport, point)->x, 75), "shift_eye");
  const Ray ray = pixel_ray(camera, viewport, {50, 50});
  require(is_close(ray.origin, ray.direction) && is_close(frustum_planes(camera)[4].z, -1), "pixel_ray");
  require(is_close(DepthToDistance(camera, viewport)({0, 0, 1}), 9) && depth_resolution(camera, viewport, 2) > 0,
          "depth");
  require(is_close(vanishing_point(camera, viewport, point)->x, 75), "vanishing_point");

  const Box square{{-1, -1, 0}, {1, 1, 0}};
  const FitOptions options{.fill = 0.5F, .center = Vec3{}};
  for (const Camera& fitted :
       {fit_depth(fit(camera, square, options), square), fit(camera, corners(square), options)}) {
    require(is_close(project(fitted, viewport, square.max)->x, 75), "fit");
  }
}

}  // namespace

void use_cameras() {
  use_math();
  use_views();
  use_projections();
}

}  // namespace compat
