#pragma once

#include <array>
#include <optional>

#include <smalti/camera.hpp>
#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/math.hpp>

namespace smalti {

// A window point is x and y in pixels from the top-left corner of the target, with pixel centres at +0.5, and a depth
// as Target::depth holds it. A distance is measured along −z in eye space. These throw Error for an empty viewport, and
// where they need to undo a matrix or depth range that cannot be undone.

/// Where a world point lands in the window, as gluProject finds it; nothing if it is at or behind a perspective's eye.
/// A point that is not finite gives nothing, or a result that is not finite.
SMALTI_API std::optional<Vec3> project(const Camera& camera, const Viewport& viewport, Vec3 point);

/// The world point at a window point, as gluUnProject finds it. It is not finite on an infinite far plane, or where
/// `window_point` is not.
SMALTI_API Vec3 unproject(const Camera& camera, const Viewport& viewport, Vec3 window_point);

/// A half-line in the world.
struct Ray {
  Vec3 origin{};
  Vec3 direction{};  ///< Of unit length.
};

/// What is seen at a place in the window. The ray starts on the near plane.
SMALTI_API Ray pixel_ray(const Camera& camera, const Viewport& viewport, Vec2 window_point);

/// Turns depths into distances, for any projection. Make one for a whole image.
class SMALTI_API DepthToDistance {
 public:
  /// For the depths that a pass with this camera and viewport writes. It keeps no reference to either.
  DepthToDistance(const Camera& camera, const Viewport& viewport);

  /// The distance of a window point.
  float operator()(Vec3 window_point) const {
    return static_cast<float>(apply(numerator_, window_point) / apply(denominator_, window_point));
  }

 private:
  static double apply(const std::array<double, 4>& row, Vec3 point) {
    return row[0] * double{point.x} + row[1] * double{point.y} + row[2] * double{point.z} + row[3];
  }

  std::array<double, 4> numerator_{};
  std::array<double, 4> denominator_{};
};

/// The distances of the near and far planes, in the middle of the picture.
struct DepthPlanes {
  float z_near = 0;
  float z_far = 0;  ///< May be infinite.
};

/// The depth planes of a camera.
SMALTI_API DepthPlanes depth_planes(const Camera& camera);

/// The left, right, bottom, top, near and far planes in the world, with unit normals that point inward. An infinite far
/// plane is (0, 0, 0, 1).
SMALTI_API std::array<Vec4, 6> frustum_planes(const Camera& camera);

/// The gap at `distance` that makes one step of float depth, in the middle of the picture. Surfaces that are less than
/// a few such gaps apart fight. In perspective it grows with distance² / z_near, unless depth is reversed.
SMALTI_API float depth_resolution(const Camera& camera, const Viewport& viewport, float distance);

/// Where lines along a world direction meet in the window; nothing if they stay parallel.
SMALTI_API std::optional<Vec2> vanishing_point(const Camera& camera, const Viewport& viewport, Vec3 direction);

}  // namespace smalti
