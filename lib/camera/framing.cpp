#include <algorithm>
#include <limits>
#include <vector>

#include <smalti/framing.hpp>

#include "camera/algebra.hpp"
#include "camera/arguments.hpp"
#include "camera/view_volume.hpp"

namespace smalti {
namespace {

using camera::Arguments;
using camera::Matrix;
using camera::Vector;
using camera::ViewVolume;

constexpr double max_far_over_near = 2000;

struct Interval {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  double middle() const { return (low + high) / 2; }
  double size() const { return high - low; }
};

// The points to be shown, in the world.
class Subject {
 public:
  Subject(const Arguments& check, std::span<const Vec3> points, std::string_view name) {
    check.require(!points.empty(), name, "is empty");
    for (const Vec3 point : points) {
      points_.push_back(check.point(point, name));
      reach_ = std::max(reach_, length(points_.back()));
    }
  }

  // The values that a plane takes on the points.
  Interval along(Vector plane) const {
    Interval values;
    for (const Vector point : points_) {
      values = {std::min(values.low, dot(plane, point)), std::max(values.high, dot(plane, point))};
    }
    return values;
  }

  // The diagonal of the box around the points in eye space. A single point is given a size that floats resolve there.
  double size(const Matrix& view) const {
    const double diagonal = length(Vector{along(view.x).size(), along(view.y).size(), along(view.z).size()});
    return diagonal > 0 ? diagonal : std::max(1.0, 1e-3 * reach_) * length(view.z);
  }

  // More than rounding to floats can move a point in eye space.
  double uncertainty(const Matrix& view) const { return 1e-6 * (reach_ * length(view.z) + std::abs(view.z.w)); }

 private:
  std::vector<Vector> points_;
  double reach_ = 0;
};

Subject subject_of(const Arguments& check, const Box& box) {
  check.require(!is_empty(box), "box", "is empty");
  return {check, corners(box), "box"};
}

Camera with_fitted_depth(const Arguments& check, const ViewVolume& volume, const Subject& subject,
                         ClipDepth clip_depth) {
  const double eye = converges(volume.projection) ? -volume.eye().z : 0;
  const Interval distances = subject.along(Vector{0, 0, -1, -eye} * volume.view);
  const double margin = 0.01 * subject.size(volume.view) + subject.uncertainty(volume.view);
  double z_near = distances.low - margin;
  double z_far = distances.high + margin;
  if (converges(volume.projection)) {
    z_far = std::max(z_far, margin);
    z_near = std::max({z_near, distances.low / 2, z_far / max_far_over_near});
  }
  const Matrix projection = with_depth_row(check, volume.projection, eye + z_near, eye + z_far, volume.depths);
  return {check.result(volume.view), check.result(projection), clip_depth};
}

// Moving the camera subtracts one vector from the clip coordinates of every point. This moves it by that vector's x
// and y, and forward by `advance` in eye units.
void move_camera(const Arguments& check, ViewVolume& volume, double clip_x, double clip_y, double advance) {
  const Matrix effect{volume.projection.x, volume.projection.y, {0, 0, -1, 0}};
  const Vector step = check.inverse(effect, "camera.projection") * Vector{clip_x, clip_y, advance, 0};
  volume.view = relative_to(step) * volume.view;
}

// How one axis of the picture limits a perspective camera's move, in clip coordinates.
struct AxisFit {
  double shift = 0;
  double advance = 0;
};

// Every point must keep |row − shift| ≤ fill · (w − advance).
AxisFit fit_axis(const Subject& subject, Vector row, Vector w, double fill, const std::optional<Vector>& center) {
  const double room_below = subject.along(fill * w + row).low;
  const double room_above = subject.along(fill * w - row).low;
  const double shift = center ? dot(row, *center) : (room_below - room_above) / 2;
  return {shift, std::min(room_below - shift, room_above + shift) / fill};
}

void fit_perspective(const Arguments& check, ViewVolume& volume, const Subject& subject, double fill,
                     const std::optional<Vector>& center) {
  const Matrix clip = volume.projection * volume.view;
  const AxisFit x = fit_axis(subject, clip.x, clip.w, fill, center);
  const AxisFit y = fit_axis(subject, clip.y, clip.w, fill, center);
  // A point, or a line along the view axis, fits from any distance, even none.
  const double w_per_unit = -volume.projection.w.z;
  const double clearance = (0.01 * subject.size(volume.view) + subject.uncertainty(volume.view)) * w_per_unit;
  const double advance = std::min({x.advance, y.advance, subject.along(clip.w).low - clearance});
  move_camera(check, volume, x.shift, y.shift, advance / w_per_unit);
}

void fit_parallel(const Arguments& check, ViewVolume& volume, const Subject& subject, double fill,
                  const std::optional<Vector>& center) {
  // A window that lay far to one side, for the subject's size, would cost the precision of floats.
  volume.projection.x.w = 0;
  volume.projection.y.w = 0;
  const Matrix clip = volume.projection * volume.view;
  const Interval x = subject.along(clip.x);
  const Interval y = subject.along(clip.y);
  const Vector middle = center ? clip * *center : Vector{x.middle(), y.middle()};
  // The eye stands clear of the subject, so that distances are positive.
  const double size = subject.size(volume.view);
  const double advance = -subject.along(volume.view.z).high - size;
  move_camera(check, volume, middle.x, middle.y, advance);

  const double least_reach = 1e-3 * size * std::min(length(volume.projection.x), length(volume.projection.y));
  const double reach =
      std::max({x.high - middle.x, middle.x - x.low, y.high - middle.y, middle.y - y.low, least_reach});
  const double zoom = fill * volume.projection.w.w / reach;
  volume.projection.x = zoom * volume.projection.x;
  volume.projection.y = zoom * volume.projection.y;
}

Camera fit_subject(const Arguments& check, const Camera& camera, const Subject& subject, const FitOptions& options) {
  ViewVolume volume(check, camera);
  const double fill = check.positive(options.fill, "fill");
  const std::optional<Vector> center =
      options.center ? std::optional(check.point(*options.center, "center")) : std::nullopt;
  (converges(volume.projection) ? fit_perspective : fit_parallel)(check, volume, subject, fill, center);
  return with_fitted_depth(check, volume, subject, camera.clip_depth);
}

}  // namespace

Camera fit(const Camera& camera, const Box& box, const FitOptions& options) {
  const Arguments check("fit");
  return fit_subject(check, camera, subject_of(check, box), options);
}

Camera fit(const Camera& camera, std::span<const Vec3> points, const FitOptions& options) {
  const Arguments check("fit");
  return fit_subject(check, camera, Subject(check, points, "points"), options);
}

Camera fit_depth(const Camera& camera, const Box& box) {
  const Arguments check("fit_depth");
  return with_fitted_depth(check, ViewVolume(check, camera), subject_of(check, box), camera.clip_depth);
}

}  // namespace smalti
