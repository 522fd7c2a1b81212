#pragma once

#include <optional>
#include <vector>

#include <smalti/math.hpp>
#include <smalti/view.hpp>

namespace smalti::scene {

constexpr bool is_axonometric(Projection projection) {
  return projection == Projection::isometric || projection == Projection::dimetric ||
         projection == Projection::trimetric;
}

constexpr bool is_oblique(Projection projection) {
  return projection == Projection::cavalier || projection == Projection::cabinet;
}

constexpr bool is_parallel(Projection projection) {
  return projection == Projection::orthographic || is_axonometric(projection) || is_oblique(projection);
}

/// The size of a picture, or of a view within one.
struct PictureSize {
  int width = 0;
  int height = 0;
  bool operator==(const PictureSize&) const = default;
};

/// How eye space becomes pixels. Every kind ends with the focal lengths and the principal point of `lens`.
struct Optics {
  enum class Kind {
    central,          ///< Rays meet at the eye, and follow the model and the distortion of the lens.
    parallel,         ///< The focal lengths are pixels a unit.
    equirectangular,  ///< The focal lengths are pixels a radian.
  };

  Kind kind = Kind::central;
  Lens lens{};
  float recession = 0;  ///< How far right and up a parallel projection moves a point for each unit behind its plane.
  bool radial = false;  ///< Depth is measured along the ray, and not along the view axis.
  bool operator==(const Optics&) const = default;
};

/// The optics that the projection, lens, field of view and extent of `view` give to a picture of `size`.
Optics optics_of(const View& view, PictureSize size);

/// Whether straight lines stay straight, so that a projection matrix can do the work.
bool is_linear(const Optics& optics);

/// Where a point lands in the window, leaving distortion aside. For a parallel projection the point is measured from
/// the view plane, and otherwise from the eye.
Vec2 project_undistorted(const Optics& optics, Vec3 point);

/// Finds the ray of each pixel, for optics that are not parallel.
class RayFinder {
 public:
  explicit RayFinder(const Optics& optics);

  /// The unit vector in eye space that lands on the centre of a pixel; nothing outside the image circle.
  [[nodiscard]] std::optional<Vec3> ray(int x, int y) const;

 private:
  [[nodiscard]] std::optional<double> undistorted_radius(double distorted) const;
  [[nodiscard]] std::optional<Vec3> pinhole_ray(double x, double y) const;

  Optics optics_;
  // Samples of the radial distortion, from the axis to where it stops rising.
  // Radii are tangents, or angles for a fisheye.
  std::vector<double> radii_;
  std::vector<double> distorted_radii_;
};

}  // namespace smalti::scene
