#pragma once

#include <span>

#include <smalti/math.hpp>

#include "scene/camera/axes.hpp"
#include "scene/camera/optics.hpp"

namespace smalti::scene {

/// A camera that has its direction and its lens, and has yet to be fitted to what it shows.
struct AimedCamera {
  Axes axes{};
  Vec3 toward_eye{0, 0, 1};  ///< The unit vector from the target. Only in two-point views is it not `axes.back`.
  Vec3 target{};
  bool target_may_move = false;
  Vec3 up{0, 1, 0};  ///< The axis of the turntable, of unit length.
  int frames = 1;    ///< The frames of the turntable.
  Optics optics{};   ///< Parallel optics whose extent is to be fitted are those of an extent of 1.
};

/// Where a camera stands so that a scene fills its picture.
struct Fitting {
  Vec3 target{};
  float distance = 1;
  float extent = 1;  ///< For a parallel projection.
};

/// Makes the outline of `points` span 85% of the picture's width or height in the frame where it is largest, or as
/// nearly that as leaves all of it in view in every frame.
Fitting fit_to(std::span<const Vec3> points, const AimedCamera& aim);

/// The distance of the farthest of `points` from `center`, or a positive length if that distance is 0.
float radius_about(Vec3 center, std::span<const Vec3> points);

}  // namespace smalti::scene
