// Moves a camera, and sets its depth planes, so that given points fill its picture.

#include <algorithm>
#include <limits>
#include <vector>

#include <smalti/framing.hpp>

#include "camera/algebra.hpp"
#include "camera/argument_checker.hpp"
#include "camera/view_volume.hpp"

namespace smalti {
namespace {

using namespace camera;

constexpr double max_far_over_near = 2000;

struct ValueRange {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  double middle() const { return (low + high) / 2; }
  double size() const { return high - low; }
};

// The world-space points that a camera must show.
class PointSet {
 public:
  PointSet(const ArgumentChecker& check, std::span<const Vec3> points, std::string_view name) {
    check.require(!points.empty(), name, "is empty");
    for (const Vec3 point : points) {
      points_.push_back(check.point(point, name));
      max_length_ = std::max(max_length_, length(points_.back()));
    }
  }

  // The range of the points' signed distances from a plane, times the length of its normal.
  ValueRange along(Vec4d plane) const {
    ValueRange values;
    for (const Vec4d point : points_) {
      values = {std::min(values.low, dot(plane, point)), std::max(values.high, dot(plane, point))};
    }
    return values;
  }

  // The diagonal of the box around the points in eye space. A single point is given a size that floats resolve there.
  double size(const Mat4d& view) const {
    const double diagonal = length(Vec4d{along(view.x).size(), along(view.y).size(), along(view.z).size()});
    return diagonal > 0 ? diagonal : std::max(1.0, 1e-3 * max_length_) * length(view.z);
  }

  // A bound on how far rounding to floats can move a point in eye space.
  double uncertainty(const Mat4d& view) const { return 1e-6 * (max_length_ * length(view.z) + std::abs(view.z.w)); }

 private:
  std::vector<Vec4d> points_;
  double max_length_ = 0;
};

PointSet corners_of(const ArgumentChecker& check, const Box& box) {
  check.require(!is_empty(box), "box", "is empty");
  return {check, corners(box), "box"};
}

Camera with_fitted_depth(const ArgumentChecker& check, const ViewVolume& volume, const PointSet& points,
                         ClipDepth clip_depth) {
  const double eye = has_perspective(volume.projection) ? -volume.eye().z : 0;
  const ValueRange distances = points.along(Vec4d{0, 0, -1, -eye} * volume.view);
  const double margin = 0.01 * points.size(volume.view) + points.uncertainty(volume.view);
  double z_near = distances.low - margin;
  double z_far = distances.high + margin;
  if (has_perspective(volume.projection)) {
    z_far = std::max(z_far, margin);
    z_near = std::max({z_near, distances.low / 2, z_far / max_far_over_near});
  }
  const Mat4d projection = with_depth_row(check, volume.projection, eye + z_near, eye + z_far, volume.depths);
  return {check.result(volume.view), check.result(projection), clip_depth};
}

// Moving the camera subtracts one vector from the clip coordinates of every point. This moves it by that vector's x
// and y, and forward by `advance` in eye units.
void move_camera(const ArgumentChecker& check, ViewVolume& volume, double clip_x, double clip_y, double advance) {
  const Mat4d effect{volume.projection.x, volume.projection.y, {0, 0, -1, 0}};
  const Vec4d step = check.inverse(effect, "camera.projection") * Vec4d{clip_x, clip_y, advance, 0};
  volume.view = relative_to(step) * volume.view;
}

// How one axis of the picture limits a perspective camera's move, in clip coordinates.
struct AxisFit {
  double shift = 0;
  double advance = 0;
};

// Every point must keep |row − shift| ≤ fill · (w − advance).
AxisFit fit_axis(const PointSet& points, Vec4d row, Vec4d w, double fill, const std::optional<Vec4d>& center) {
  const double room_below = points.along(fill * w + row).low;
  const double room_above = points.along(fill * w - row).low;
  const double shift = center ? dot(row, *center) : (room_below - room_above) / 2;
  return {shift, std::min(room_below - shift, room_above + shift) / fill};
}

void fit_perspective(const ArgumentChecker& check, ViewVolume& volume, const PointSet& points, double fill,
                     const std::optional<Vec4d>& center) {
  const Mat4d clip = volume.projection * volume.view;
  const AxisFit x = fit_axis(points, clip.x, clip.w, fill, center);
  const AxisFit y = fit_axis(points, clip.y, clip.w, fill, center);
  // A point, or a line along the view axis, fits from any distance, even none.
  const double w_per_unit = -volume.projection.w.z;
  const double clearance = (0.01 * points.size(volume.view) + points.uncertainty(volume.view)) * w_per_unit;
  const double advance = std::min({x.advance, y.advance, points.along(clip.w).low - clearance});
  move_camera(check, volume, x.shift, y.shift, advance / w_per_unit);
}

void fit_parallel(const ArgumentChecker& check, ViewVolume& volume, const PointSet& points, double fill,
                  const std::optional<Vec4d>& center) {
  // A window that lay far to one side, for the points' extent, would cost the precision of floats.
  volume.projection.x.w = 0;
  volume.projection.y.w = 0;
  const Mat4d clip = volume.projection * volume.view;
  const ValueRange x = points.along(clip.x);
  const ValueRange y = points.along(clip.y);
  const Vec4d middle = center ? clip * *center : Vec4d{x.middle(), y.middle()};
  // The eye stands clear of the points, so that distances are positive.
  const double size = points.size(volume.view);
  const double advance = -points.along(volume.view.z).high - size;
  move_camera(check, volume, middle.x, middle.y, advance);

  const double least_half_extent = 1e-3 * size * std::min(length(volume.projection.x), length(volume.projection.y));
  const double half_extent =
      std::max({x.high - middle.x, middle.x - x.low, y.high - middle.y, middle.y - y.low, least_half_extent});
  const double zoom = fill * volume.projection.w.w / half_extent;
  volume.projection.x = zoom * volume.projection.x;
  volume.projection.y = zoom * volume.projection.y;
}

Camera fit_points(const ArgumentChecker& check, const Camera& camera, const PointSet& points,
                  const FitOptions& options) {
  ViewVolume volume(check, camera);
  const double fill = check.positive(options.fill, "fill");
  const std::optional<Vec4d> center =
      options.center ? std::optional(check.point(*options.center, "center")) : std::nullopt;
  (has_perspective(volume.projection) ? fit_perspective : fit_parallel)(check, volume, points, fill, center);
  return with_fitted_depth(check, volume, points, camera.clip_depth);
}

}  // namespace

Camera fit(const Camera& camera, const Box& box, const FitOptions& options) {
  const ArgumentChecker check("fit");
  return fit_points(check, camera, corners_of(check, box), options);
}

Camera fit(const Camera& camera, std::span<const Vec3> points, const FitOptions& options) {
  const ArgumentChecker check("fit");
  return fit_points(check, camera, PointSet(check, points, "points"), options);
}

Camera fit_depth(const Camera& camera, const Box& box) {
  const ArgumentChecker check("fit_depth");
  return with_fitted_depth(check, ViewVolume(check, camera), corners_of(check, box), camera.clip_depth);
}

}  // namespace smalti
