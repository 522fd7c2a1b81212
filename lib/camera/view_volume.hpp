#pragma once

#include <limits>

#include <smalti/camera.hpp>

#include "camera/algebra.hpp"
#include "camera/argument_checker.hpp"

namespace smalti::camera {

/// The values of z / w on the near and far planes.
struct DepthConvention {
  double at_near = -1;
  double at_far = 1;
};

/// The lowest z / w inside the view volume.
constexpr double lowest_depth(ClipDepth clip_depth) { return clip_depth == ClipDepth::zero_to_one ? 0 : -1; }

/// Whether clip w depends on the point, as it does in every projection but a parallel one.
inline bool has_perspective(const Mat4d& projection) { return length(projection.w) > 0; }

/// Replaces the z row of a projection, to put its depth planes at these distances. Throws Error if no projection has
/// them.
inline Mat4d with_depth_row(const ArgumentChecker& check, Mat4d projection, double z_near, double z_far,
                            DepthConvention depths) {
  const auto w_at = [&](double distance) { return projection.w.w - projection.w.z * distance; };
  const bool infinite_far = has_perspective(projection) && z_far == std::numeric_limits<double>::infinity();
  check.require(std::isfinite(z_near), "z_near", "is not finite");
  check.require(std::isfinite(z_far) || infinite_far, "z_far", "is not finite");
  check.require(z_near != z_far, "z_near", "equals z_far");
  if (has_perspective(projection)) {
    check.require(w_at(z_near) > 0, "z_near", "must lie in front of the eye");
    check.require(z_near < z_far, "z_near", "must be less than z_far");
  }
  const Vec4d past_near{0, 0, -1, -z_near};
  const double slope = infinite_far ? -projection.w.z : w_at(z_far) / (z_far - z_near);
  projection.z = depths.at_near * projection.w + (depths.at_far - depths.at_near) * slope * past_near;
  return projection;
}

/// A camera's checked matrices in doubles, with the inverse of its projection and its depth convention.
struct ViewVolume {
  ViewVolume(const ArgumentChecker& check, const Camera& camera)
      : view(check.affine(camera.view, "camera.view")),
        projection(check.matrix(camera.projection, "camera.projection")),
        unprojection(check.inverse(projection, "camera.projection")) {
    // Toward the viewer, 1 / w grows in perspective, and z does in parallel.
    const bool reversed = (has_perspective(projection) ? unprojection.w.z : unprojection.z.z) > 0;
    const double lowest = lowest_depth(camera.clip_depth);
    depths = reversed ? DepthConvention{1, lowest} : DepthConvention{lowest, 1};
  }

  /// The homogeneous eye-space point in the middle of the picture at which z / w is `depth`.
  Vec4d middle(double depth) const { return unprojection * Vec4d{0, 0, depth, 1}; }

  /// The eye-space point where a perspective's rays meet.
  Vec4d eye() const {
    const Vec4d point = unprojection * unit_z;
    return point / point.w;
  }

  /// The eye-space planes that bound the depths, positive inside. Their sum is a multiple of the w row.
  Vec4d near_plane() const { return (depths.at_far - depths.at_near) * (projection.z - depths.at_near * projection.w); }
  Vec4d far_plane() const { return (depths.at_near - depths.at_far) * (projection.z - depths.at_far * projection.w); }

  Mat4d view;
  Mat4d projection;
  Mat4d unprojection;
  DepthConvention depths;
};

}  // namespace smalti::camera
