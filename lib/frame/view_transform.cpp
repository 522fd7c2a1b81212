#include <array>
#include <cmath>

#include "base/checks.hpp"
#include "frame/pass_builder.hpp"

namespace smalti::frame {

namespace {

/// Beyond this, floats no longer place a vertex to within a small part of a pixel.
constexpr int max_viewport_extent = 1 << 20;

void check(const Camera& camera, const Viewport& viewport) {
  for (std::size_t column = 0; column < camera.view.columns.size(); ++column) {
    require_finite(camera.view.columns[column], "Camera::view");
    require_finite(camera.projection.columns[column], "Camera::projection");
  }
  require_known(camera.clip_depth, ClipDepth::zero_to_one, "Camera::clip_depth");
  require(viewport.width > 0 && viewport.height > 0, "Pass::viewport", "must have a width and height of at least 1");
  for (const int value : {viewport.x, viewport.y, viewport.width, viewport.height}) {
    require(value >= -max_viewport_extent && value <= max_viewport_extent, "Pass::viewport",
            "has a corner or size beyond 1048576 pixels");
  }
  for (const float depth : {viewport.near_depth, viewport.far_depth}) {
    require(depth >= 0 && depth <= 1, "Pass::viewport", "must have a near_depth and far_depth from 0 to 1");
  }
}

kernel::DeviceBox guard_band(const kernel::ViewTransform& view, const kernel::Attachments& target, int reach) {
  const auto device = [](int pixel, float scale, float offset) {
    return (static_cast<float>(pixel * kernel::subpixels) - offset) / scale;
  };
  const int x = target.width / 2;
  const int y = target.height / 2;
  return {device(x - reach, view.scale.x, view.offset.x), device(x + reach, view.scale.x, view.offset.x),
          device(y + reach, view.scale.y, view.offset.y), device(y - reach, view.scale.y, view.offset.y)};
}

/// The point at which clip x, y and w all vanish, by Cramer's rule.
Vec4 eye_of(const Mat4& projection) {
  const auto minor_of = [&](std::size_t first, std::size_t second, std::size_t third) {
    const Vec4& a = projection.columns[first];
    const Vec4& b = projection.columns[second];
    const Vec4& c = projection.columns[third];
    return a.x * (double{b.y} * c.w - double{b.w} * c.y) - a.y * (double{b.x} * c.w - double{b.w} * c.x) +
           a.w * (double{b.x} * c.y - double{b.y} * c.x);
  };
  const std::array eye{minor_of(1, 2, 3), -minor_of(0, 2, 3), minor_of(0, 1, 3), -minor_of(0, 1, 2)};
  const double divisor = eye[3] != 0 ? eye[3] : std::copysign(std::hypot(eye[0], eye[1], eye[2]), eye[2]);
  const auto part = [&](std::size_t axis) { return divisor != 0 ? static_cast<float>(eye[axis] / divisor) : 0.0F; };
  return {part(0), part(1), part(2), part(3)};
}

/// The ray through the device coordinates (x, y) lies in the planes row_x − x · row_w and row_y − y · row_w of the
/// projection, and so runs along the cross product of their normals. Clip w falls toward the eye.
kernel::ViewRays rays_of(const kernel::ViewTransform& view) {
  const auto normal_of = [&](float Vec4::*row) {
    const auto& columns = view.projection.columns;
    return Vec3{columns[0].*row, columns[1].*row, columns[2].*row};
  };
  const Vec3 x = normal_of(&Vec4::x);
  const Vec3 y = normal_of(&Vec4::y);
  const Vec3 w = normal_of(&Vec4::w);
  if (view.eye.w == 0) {
    return {{view.eye.x, view.eye.y, view.eye.z}};
  }
  const Vec3 across = cross(normalize(x), normalize(y));
  const float scale = (dot(across, w) > 0 ? -1.0F : 1.0F) / std::max(length(across), 1e-15F);
  const float per_pixel = scale * kernel::subpixels;
  return {across * scale, cross(normalize(y), w / length(x)) * (per_pixel / view.scale.x),
          cross(w / length(y), normalize(x)) * (per_pixel / view.scale.y)};
}

}  // namespace

kernel::ViewTransform view_of(const Camera& camera, const Viewport& viewport, const kernel::Attachments& target) {
  check(camera, viewport);
  const auto half_in_subpixels = [](int pixels) { return static_cast<float>(pixels) * kernel::subpixels / 2; };
  const bool from_zero = camera.clip_depth == ClipDepth::zero_to_one;
  const float depth_span = viewport.far_depth - viewport.near_depth;
  kernel::ViewTransform view{
      .to_eye = camera.view,
      .projection = camera.projection,
      .lowest_z = from_zero ? 0.0F : -1.0F,
      .scale = {half_in_subpixels(viewport.width), -half_in_subpixels(viewport.height),
                from_zero ? depth_span : depth_span / 2},
      .offset = {half_in_subpixels(2 * viewport.x + viewport.width),
                 half_in_subpixels(2 * viewport.y + viewport.height),
                 from_zero ? viewport.near_depth : (viewport.near_depth + viewport.far_depth) / 2},
      .eye = eye_of(camera.projection)};
  view.rays = rays_of(view);
  view.inner_guard = guard_band(view, target, kernel::inner_guard_band);
  view.outer_guard = guard_band(view, target, kernel::outer_guard_band);
  return view;
}

}  // namespace smalti::frame
