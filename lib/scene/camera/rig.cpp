#include "scene/camera/rig.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "base/checks.hpp"
#include "base/floats.hpp"
#include "scene/model/model.hpp"

namespace smalti::scene {
namespace {

Lens centered_lens(double fx, double fy, Size size) {
  return {fx, fy, (size.width - 1) / 2.0, (size.height - 1) / 2.0, size.width, size.height};
}

Lens scaled_lens(Lens lens, Size size) {
  if (lens.width != 0 && Size{lens.width, lens.height} != size) {
    const double across = static_cast<double>(size.width) / lens.width;
    const double down = static_cast<double>(size.height) / lens.height;
    lens.fx *= across;
    lens.fy *= down;
    lens.cx = (lens.cx + 0.5) * across - 0.5;
    lens.cy = (lens.cy + 0.5) * down - 0.5;
  }
  lens.width = size.width;
  lens.height = size.height;
  return lens;
}

struct DepthRange {
  double z_near = std::numeric_limits<double>::infinity();
  double z_far = -std::numeric_limits<double>::infinity();
};

DepthRange depth_range(const Rig& rig, const Mat4& to_facet, const Box& bounds, DepthOrder order) {
  const Box box = is_empty(bounds) ? Box{rig.eye, rig.eye} : bounds;
  DepthRange range;
  double reach = 0;
  for (const Vec3 corner : corners(box)) {
    const Vec3 seen = rig.axes.of(corner - rig.eye);
    const double depth = -transform_direction(to_facet, seen).z;
    range = {std::min(range.z_near, depth), std::max(range.z_far, depth)};
    reach = std::max(reach, double{length(seen)});
  }
  // The margin is room for rounding, for flat scenes, and for the faces that are pushed back behind their edges.
  reach = reach > 0 ? reach : 1;
  const double margin = 0.02 * length(box.max - box.min) + 1e-3 * reach;
  range = {range.z_near - margin, range.z_far + margin};
  if (rig.optics.kind != Optics::Kind::parallel) {
    range.z_near = std::max(range.z_near, reach * (order == DepthOrder::reversed ? 1e-5 : 5e-4));
  }
  range = {rig.z_near ? *rig.z_near : range.z_near, rig.z_far ? *rig.z_far : range.z_far};
  if (range.z_near < range.z_far) {
    return range;
  }
  // Nothing lies between the planes, so the fitted one may go anywhere.
  const double gap = std::max(margin, std::abs(range.z_near));
  if (!rig.z_far) {
    return {range.z_near, range.z_near + gap};
  }
  return {rig.optics.kind == Optics::Kind::parallel ? range.z_far - gap : range.z_far / 2, range.z_far};
}

Vec4 matrix_row(double x, double y, double z, double w) {
  return {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z), static_cast<float>(w)};
}

}  // namespace

Mat4 Axes::matrix() const {
  return {{Vec4{right.x, up.x, back.x, 0}, {right.y, up.y, back.y, 0}, {right.z, up.z, back.z, 0}, {0, 0, 0, 1}}};
}

Axes Axes::turned(Vec3 axis, float angle) const {
  const Mat4 turn = rotation(axis, angle);
  return {transform_direction(turn, right), transform_direction(turn, up), transform_direction(turn, back)};
}

Axes axes_facing(Vec3 back, Vec3 up) {
  const Vec3 unit_back = normalize(back);
  const Vec3 right = normalize(cross(normalize(up), unit_back));
  return {right, cross(unit_back, right), unit_back};
}

Optics optics_of(const View& view, Size size) {
  const double height = size.height;
  if (is_parallel(view.projection)) {
    const double scale = height / view.extent.value_or(1);
    const float depth_length = view.projection == Projection::cabinet ? 0.5F : 1;
    return {.kind = Optics::Kind::parallel,
            .lens = centered_lens(scale, scale, size),
            .recession = is_oblique(view.projection) ? depth_length / std::numbers::sqrt2_v<float> : 0};
  }
  if (view.projection == Projection::equirectangular) {
    return {.kind = Optics::Kind::equirectangular,
            .lens = centered_lens(size.width / (2 * std::numbers::pi), height / std::numbers::pi, size),
            .radial = true};
  }
  if (view.projection == Projection::fisheye) {
    const double focal = height / view.field_of_view.value_or(degrees(180));
    Lens lens = centered_lens(focal, focal, size);
    lens.model = LensModel::fisheye;
    return {.lens = lens, .radial = true};
  }
  const double focal = height / (2 * std::tan(view.field_of_view.value_or(degrees(30)) / 2.0));
  return {.lens = view.lens ? scaled_lens(*view.lens, size) : centered_lens(focal, focal, size)};
}

Rig rig_of(const View& view, const Position& origin, Size size) {
  const Axes axes = axes_facing(view.pose->back, view.pose->up);
  return {.axes = axes,
          .eye = to_scene(view.pose->eye, origin),
          .optics = optics_of(view, size),
          .target_depth = dot(axes.back, to_scene(view.pose->eye, *view.target)),
          .z_near = view.z_near,
          .z_far = view.z_far};
}

Rig with_eye_moved(Rig rig, Vec2 offset, float focus) {
  if (offset != Vec2{}) {
    rig.eye = rig.eye + rig.axes.right * offset.x + rig.axes.up * offset.y;
    rig.shear = {rig.shear.x + offset.x / focus, rig.shear.y + offset.y / focus};
  }
  return rig;
}

PassCamera pass_camera(const Rig& rig, const Facet& facet, Vec2 jitter, const Box& bounds, DepthOrder order) {
  Mat4 shear;
  shear.columns[2] = {-rig.shear.x, -rig.shear.y, 1, 0};
  const Mat4 to_facet = facet.axes.matrix() * shear;
  const auto [z_near, z_far] = depth_range(rig, to_facet, bounds, order);

  const Lens& lens = facet.lens;
  const double scale_x = 2 * lens.fx / lens.width;
  const double scale_y = 2 * lens.fy / lens.height;
  const double shift_x = 2 * (lens.cx + 0.5 + jitter.x) / lens.width - 1;
  const double shift_y = 1 - 2 * (lens.cy + 0.5 + jitter.y) / lens.height;
  const bool reversed = order == DepthOrder::reversed;

  // The rows are made from doubles: reversing a finished matrix of floats would lose what reversing is meant to gain.
  PassCamera result{.order = order,
                    .aspect = static_cast<float>(lens.width) / static_cast<float>(lens.height),
                    .parallel = rig.optics.kind == Optics::Kind::parallel};
  Mat4 rows;
  if (result.parallel) {
    const double slant = rig.optics.recession;
    const double span = z_far - z_near;
    rows = {{matrix_row(scale_x, 0, -scale_x * slant, shift_x - scale_x * slant * rig.target_depth),
             matrix_row(0, scale_y, -scale_y * slant, shift_y - scale_y * slant * rig.target_depth),
             reversed ? matrix_row(0, 0, 1 / span, z_far / span) : matrix_row(0, 0, -2 / span, 1 - 2 * z_far / span),
             matrix_row(0, 0, 0, 1)}};
    result.depth_scale = static_cast<float>(-span);
    result.depth_offset = static_cast<float>(z_far);
  } else {
    const double span = 1 / z_near - 1 / z_far;
    const double beyond = 1 / (span * z_far);
    rows = {{matrix_row(scale_x, 0, -shift_x, 0), matrix_row(0, scale_y, -shift_y, 0),
             reversed ? matrix_row(0, 0, beyond, 1 / span) : matrix_row(0, 0, -1 - 2 * beyond, -2 / span),
             matrix_row(0, 0, -1, 0)}};
    result.depth_scale = static_cast<float>(span);
    result.depth_offset = static_cast<float>(1 / z_far);
  }
  result.camera = {.view = rig.axes.matrix() * translation(-rig.eye),
                   .projection = transpose(rows) * to_facet,
                   .clip_depth = reversed ? ClipDepth::zero_to_one : ClipDepth::minus_one_to_one};
  require(is_finite(result.camera.view) && is_finite(result.camera.projection),
          "the model or the view is too large or too small for the range of floats");
  return result;
}

}  // namespace smalti::scene
