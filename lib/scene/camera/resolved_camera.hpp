#pragma once

#include <optional>

#include "scene/camera/axes.hpp"
#include "scene/camera/optics.hpp"

namespace smalti::scene {

/// A camera in the scene's coordinates, with every choice made that a View leaves open.
struct ResolvedCamera {
  Axes axes{};
  Vec3 eye{};
  Optics optics{};
  float target_depth = 1;
  std::optional<float> z_near{};  ///< A plane that is not set is fitted to the scene for each pass.
  std::optional<float> z_far{};
  /// Eye space is sheared by this much x and y for each unit of depth before the optics apply.
  Vec2 shear{};
};

/// Moves the eye right and up by `offset`, and shears the view so that what lies at the depth `focus` stays in place.
inline ResolvedCamera with_eye_moved(ResolvedCamera camera, Vec2 offset, float focus) {
  if (offset != Vec2{}) {
    camera.eye = camera.eye + camera.axes.right * offset.x + camera.axes.up * offset.y;
    camera.shear = {camera.shear.x + offset.x / focus, camera.shear.y + offset.y / focus};
  }
  return camera;
}

}  // namespace smalti::scene
