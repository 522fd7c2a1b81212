#pragma once

#include <smalti/box.hpp>
#include <smalti/camera.hpp>
#include <smalti/raster_state.hpp>

#include "scene/camera/resolved_camera.hpp"

namespace smalti::scene {

/// Which way window depth runs. Reversed depth is 1 at the near plane, and keeps the precision of floats at every
/// distance.
enum class DepthDirection { standard, reversed };

/// The depth test that lets the nearer fragment pass.
constexpr Compare nearer(DepthDirection direction) {
  return direction == DepthDirection::reversed ? Compare::greater : Compare::less;
}

/// What one projection matrix can draw from a camera's eye: a whole linear picture, or a piece of a wide or distorted
/// one.
struct PlanarView {
  Axes axes{};  ///< Where the view faces, in the camera's eye space.
  Lens lens{};  ///< Without distortion, and with the size of the picture.
};

/// The matrices of one pass, and the conversion of its window depths to distances along the axis of its PlanarView.
struct PassCamera {
  Camera matrices{};
  DepthDirection direction = DepthDirection::reversed;
  float aspect = 1;  ///< The width of the picture over its height.
  bool parallel = false;
  float depth_scale = 0;
  float depth_offset = 0;

  /// Converts a reversed window depth. The result is 0 where nothing was drawn.
  [[nodiscard]] float distance(float depth) const {
    const float line = depth * depth_scale + depth_offset;
    const float value = parallel ? line : 1 / line;
    return depth > 0 ? value : 0;
  }
};

/// The matrices that draw `view` with its picture moved by `jitter` pixels, and with depth planes around `bounds`
/// unless the camera has its own. The view's rotation is part of the projection, so that all planar views of a camera
/// have the same eye space and lights. Throws Error if the matrices overflow.
PassCamera make_pass_camera(const ResolvedCamera& camera, const PlanarView& view, Vec2 jitter, const Box& bounds,
                            DepthDirection direction);

}  // namespace smalti::scene
