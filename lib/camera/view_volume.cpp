#include "camera/view_volume.hpp"

#include <limits>

namespace smalti::camera {

Mat4d with_depth_row(const ArgumentChecker& check, Mat4d projection, double z_near, double z_far,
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

ViewVolume::ViewVolume(const ArgumentChecker& check, const Camera& camera)
    : view(check.affine(camera.view, "camera.view")),
      projection(check.matrix(camera.projection, "camera.projection")),
      unprojection(check.inverse(projection, "camera.projection")) {
  // Toward the viewer, 1 / w grows in perspective, and z does in parallel.
  const bool reversed = (has_perspective(projection) ? unprojection.w.z : unprojection.z.z) > 0;
  const double lowest = lowest_depth(camera.clip_depth);
  depths = reversed ? DepthConvention{1, lowest} : DepthConvention{lowest, 1};
}

Vec4d ViewVolume::eye() const {
  const Vec4d point = unprojection * unit_z;
  return point / point.w;
}

}  // namespace smalti::camera
