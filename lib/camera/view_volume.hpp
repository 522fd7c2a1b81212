#pragma once

#include <smalti/camera.hpp>

#include "camera/algebra.hpp"
#include "camera/arguments.hpp"

namespace smalti::camera {

/// The values of z / w on the near and far planes.
struct DepthConvention {
  double at_near = -1;
  double at_far = 1;
};

/// Whether w depends on the point.
inline bool converges(const Matrix& projection) { return length(projection.w) > 0; }

/// Replaces the z row of a projection, to put its depth planes at these distances. Requires that they are possible.
Matrix with_depth_row(const Arguments& check, Matrix projection, double z_near, double z_far, DepthConvention depths);

/// A camera, checked and taken apart.
struct ViewVolume {
  ViewVolume(const Arguments& check, const Camera& camera);

  /// The homogeneous eye-space point in the middle of the picture at which z / w is `depth`.
  Vector middle(double depth) const { return unprojection * Vector{0, 0, depth, 1}; }

  /// The eye-space point where a perspective's rays meet.
  Vector eye() const;

  /// The eye-space planes that bound the depths, positive inside. Their sum is a multiple of the w row.
  Vector near_plane() const {
    return (depths.at_far - depths.at_near) * (projection.z - depths.at_near * projection.w);
  }
  Vector far_plane() const { return (depths.at_near - depths.at_far) * (projection.z - depths.at_far * projection.w); }

  Matrix view;
  Matrix projection;
  Matrix unprojection;
  DepthConvention depths;
};

/// The lowest z / w inside the view volume.
constexpr double lowest_depth(ClipDepth clip_depth) { return clip_depth == ClipDepth::zero_to_one ? 0 : -1; }

}  // namespace smalti::camera
