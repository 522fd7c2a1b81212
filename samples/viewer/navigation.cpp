#include "navigation.hpp"

#include <algorithm>
#include <cmath>

namespace viewer {
namespace {

constexpr float field_of_view = smalti::degrees(30);

smalti::View unplaced_view(smalti::Projection projection) {
  smalti::View view{.projection = projection};
  if (projection == smalti::Projection::perspective || projection == smalti::Projection::two_point) {
    view.field_of_view = field_of_view;
  }
  return view;
}

}  // namespace

Navigation::Navigation(const smalti::PreparedScene& scene, smalti::Projection projection, int width, int height)
    : projection_(projection) {
  const smalti::View framed = scene.resolve({.view = unplaced_view(projection)}, width, height);
  const smalti::Position eye = framed.pose->eye;
  target_ = *framed.target;
  const smalti::Vec3 offset{static_cast<float>(eye.x - target_.x), static_cast<float>(eye.y - target_.y),
                            static_cast<float>(eye.z - target_.z)};
  const bool z_is_up = scene.scene().up == smalti::UpAxis::z;
  orbit_ = smalti::orbit_through(offset, {}, z_is_up ? smalti::Vec3{0, 0, 1} : smalti::Vec3{0, 1, 0});
  is_parallel_ = framed.extent.has_value();
  if (is_parallel_) {
    // Its distance stands for the zoom: that from which a perspective would show as much.
    orbit_.distance = *framed.extent / (2 * std::tan(field_of_view / 2));
  }
  framed_distance_ = orbit_.distance;
}

void Navigation::orbit(smalti::Vec2 drag) {
  constexpr float per_height = smalti::degrees(240);
  constexpr float steepest = smalti::degrees(89);
  orbit_.azimuth = std::remainder(orbit_.azimuth - drag.x * per_height, smalti::degrees(360));
  orbit_.elevation = std::clamp(orbit_.elevation + drag.y * per_height, -steepest, steepest);
}

void Navigation::pan(smalti::Vec2 drag) { target_ = from_target(smalti::Vec3{-drag.x, drag.y, 0} * visible_height()); }

void Navigation::zoom(float steps) {
  const float distance = orbit_.distance * std::pow(0.85F, steps);
  orbit_.distance = std::clamp(distance, framed_distance_ / 1000, framed_distance_ * 100);
}

smalti::View Navigation::view() const {
  smalti::View view = unplaced_view(projection_);
  view.target = target_;
  if (is_parallel_) {
    view.azimuth = orbit_.azimuth;
    view.elevation = orbit_.elevation;
    view.extent = visible_height();
  } else {
    view.eye = from_target({0, 0, orbit_.distance});
  }
  return view;
}

float Navigation::visible_height() const { return 2 * orbit_.distance * std::tan(field_of_view / 2); }

smalti::Position Navigation::from_target(smalti::Vec3 eye_space_offset) const {
  const smalti::Mat4 pose = smalti::pose_from_view(smalti::view_from_orbit(orbit_));
  const smalti::Vec3 offset = smalti::transform_direction(pose, eye_space_offset);
  return {target_.x + offset.x, target_.y + offset.y, target_.z + offset.z};
}

}  // namespace viewer
