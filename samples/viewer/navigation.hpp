#pragma once

#include <smalti/picture.hpp>

namespace viewer {

/// A camera that orbits a target, as the mouse moves it. Drags are in heights of the window, rightward and downward.
class Navigation {
 public:
  /// Begins with the view that frames the whole of `scene` in a window of this size.
  Navigation(const smalti::PreparedScene& scene, smalti::Projection projection, int width, int height);

  /// Turns the model with the mouse.
  void orbit(smalti::Vec2 drag);

  /// Slides the model so that what lies at the target's depth stays under the mouse.
  void pan(smalti::Vec2 drag);

  /// Comes closer for positive `steps` of the wheel.
  void zoom(float steps);

  /// The present view.
  [[nodiscard]] smalti::View view() const;

 private:
  [[nodiscard]] float visible_height() const;
  [[nodiscard]] smalti::Position from_target(smalti::Vec3 eye_space_offset) const;

  smalti::Projection projection_;
  bool is_parallel_;
  smalti::Position target_;  ///< In double precision, so `orbit_` is kept around the origin.
  smalti::Orbit orbit_;
  float framed_distance_;
};

}  // namespace viewer
