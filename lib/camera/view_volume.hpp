#pragma once

#include <smalti/camera.hpp>

#include "camera/algebra.hpp"
#include "camera/argument_checker.hpp"

namespace smalti::camera {

/// The values of z / w on the near and far planes.
struct DepthConvention {
  double at_near = -1;
  double at_far = 1;
};

/// Whether clip w depends on the point, as it does in every projection but a parallel one.
inline bool has_perspective(const Mat4d& projection) { return length(projection.w) > 0; }

/// Replaces the z row of a projection, to put its depth planes at these distances. Throws Error if no projection has
/// them.
Mat4d with_depth_row(const ArgumentChecker& check, Mat4d projection, double z_near, double z_far,
                     DepthConvention depths);

/// A camera's checked matrices in doubles, with the inverse of its projection and its depth convention.
struct ViewVolume {
  ViewVolume(const ArgumentChecker& check, const Camera& camera);

  /// The homogeneous eye-space point in the middle of the picture at which z / w is `depth`.
  Vec4d middle(double depth) const { return unprojection * Vec4d{0, 0, depth, 1}; }

  /// The eye-space point where a perspective's rays meet.
  Vec4d eye() const;

  /// The eye-space planes that bound the depths, positive inside. Their sum is a multiple of the w row.
  Vec4d near_plane() const { return (depths.at_far - depths.at_near) * (projection.z - depths.at_near * projection.w); }
  Vec4d far_plane() const { return (depths.at_near - depths.at_far) * (projection.z - depths.at_far * projection.w); }

  Mat4d view;
  Mat4d projection;
  Mat4d unprojection;
  DepthConvention depths;
};

/// The lowest z / w inside the view volume.
constexpr double lowest_depth(ClipDepth clip_depth) { return clip_depth == ClipDepth::zero_to_one ? 0 : -1; }

}  // namespace smalti::camera
