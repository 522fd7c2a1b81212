#pragma once

#include <span>

#include <smalti/math.hpp>

#include "scene/camera/optics.hpp"
#include "scene/camera/rig.hpp"

namespace smalti::scene {

/// A camera that has its direction and its lens, and has yet to be fitted to what it shows.
struct Aim {
  Axes axes{};
  Vec3 toward_eye{0, 0, 1};  ///< From the target, of unit length. It differs from `axes.back` in two-point views.
  Vec3 target{};
  bool target_may_move = false;
  Vec3 up{0, 1, 0};  ///< The axis of the turntable, of unit length.
  int frames = 1;
  Optics optics{};  ///< If parallel, for an extent of 1.
};

/// Where a camera stands so that a subject fills its picture.
struct Fitting {
  Vec3 target{};
  float distance = 1;
  float extent = 1;  ///< For a parallel projection.
};

/// Makes the outline of `points` span 85% of the picture's width or height in the frame where it is largest, or as
/// nearly that as leaves all of it in view in every frame.
Fitting fit_to(std::span<const Vec3> points, const Aim& aim);

/// The distance of the farthest of `points` from `center`, or a length to stand in for it where that is 0.
float radius_about(Vec3 center, std::span<const Vec3> points);

}  // namespace smalti::scene
