#include "scene/camera/pass_camera.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/checks.hpp"
#include "base/floats.hpp"
#include "camera/algebra.hpp"

namespace smalti::scene {
namespace {

using camera::Vec4d;

struct DepthRange {
  double z_near = std::numeric_limits<double>::infinity();
  double z_far = -std::numeric_limits<double>::infinity();
};

DepthRange depth_range(const ResolvedCamera& camera, const Mat4& to_view, const Box& bounds, DepthDirection direction) {
  const Box box = is_empty(bounds) ? Box{camera.eye, camera.eye} : bounds;
  DepthRange range;
  double reach = 0;
  for (const Vec3 corner : corners(box)) {
    const Vec3 seen = camera.axes.of(corner - camera.eye);
    const double depth = -transform_direction(to_view, seen).z;
    range = {std::min(range.z_near, depth), std::max(range.z_far, depth)};
    reach = std::max(reach, double{length(seen)});
  }
  // The margin is room for rounding, for flat scenes, and for the faces that are pushed back behind their edges.
  reach = reach > 0 ? reach : 1;
  const double margin = 0.02 * length(box.max - box.min) + 1e-3 * reach;
  range = {range.z_near - margin, range.z_far + margin};
  if (camera.optics.kind != Optics::Kind::parallel) {
    range.z_near = std::max(range.z_near, reach * (direction == DepthDirection::reversed ? 1e-5 : 5e-4));
  }
  range = {camera.z_near ? *camera.z_near : range.z_near, camera.z_far ? *camera.z_far : range.z_far};
  if (range.z_near < range.z_far) {
    return range;
  }
  // The scene lies wholly beyond the plane that was given, so the fitted plane only has to be on the proper side of it.
  const double gap = std::max(margin, std::abs(range.z_near));
  if (!camera.z_far) {
    return {range.z_near, range.z_near + gap};
  }
  return {camera.optics.kind == Optics::Kind::parallel ? range.z_far - gap : range.z_far / 2, range.z_far};
}

}  // namespace

PassCamera make_pass_camera(const ResolvedCamera& camera, const PlanarView& view, Vec2 jitter, const Box& bounds,
                            DepthDirection direction) {
  Mat4 shear;
  shear.columns[2] = {-camera.shear.x, -camera.shear.y, 1, 0};
  const Mat4 to_view = view.axes.matrix() * shear;
  const auto [z_near, z_far] = depth_range(camera, to_view, bounds, direction);

  const Lens& lens = view.lens;
  const double scale_x = 2 * lens.fx / lens.width;
  const double scale_y = 2 * lens.fy / lens.height;
  const double shift_x = 2 * (lens.cx + 0.5 + jitter.x) / lens.width - 1;
  const double shift_y = 1 - 2 * (lens.cy + 0.5 + jitter.y) / lens.height;
  const bool reversed = direction == DepthDirection::reversed;

  // The rows are computed in doubles. Reversing a finished matrix of floats would lose the precision of reversed depth.
  PassCamera result{.direction = direction,
                    .aspect = static_cast<float>(lens.width) / static_cast<float>(lens.height),
                    .parallel = camera.optics.kind == Optics::Kind::parallel};
  camera::Mat4d rows;
  if (result.parallel) {
    const double slant = camera.optics.recession;
    const double span = z_far - z_near;
    rows.x = {scale_x, 0, -scale_x * slant, shift_x - scale_x * slant * camera.target_depth};
    rows.y = {0, scale_y, -scale_y * slant, shift_y - scale_y * slant * camera.target_depth};
    rows.z = reversed ? Vec4d{0, 0, 1 / span, z_far / span} : Vec4d{0, 0, -2 / span, 1 - 2 * z_far / span};
    result.depth_scale = static_cast<float>(-span);
    result.depth_offset = static_cast<float>(z_far);
  } else {
    const double span = 1 / z_near - 1 / z_far;
    const double beyond = 1 / (span * z_far);
    rows = {{scale_x, 0, -shift_x, 0}, {0, scale_y, -shift_y, 0}, {}, {0, 0, -1, 0}};
    rows.z = reversed ? Vec4d{0, 0, beyond, 1 / span} : Vec4d{0, 0, -1 - 2 * beyond, -2 / span};
    result.depth_scale = static_cast<float>(span);
    result.depth_offset = static_cast<float>(1 / z_far);
  }
  result.matrices = {.view = camera.axes.matrix() * translation(-camera.eye),
                     .projection = to_mat4(rows) * to_view,
                     .clip_depth = reversed ? ClipDepth::zero_to_one : ClipDepth::minus_one_to_one};
  require(is_finite(result.matrices.view) && is_finite(result.matrices.projection),
          "the model or the view is too large or too small for the range of floats");
  return result;
}

}  // namespace smalti::scene
