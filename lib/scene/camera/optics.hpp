#pragma once

#include <optional>
#include <vector>

#include <smalti/math.hpp>
#include <smalti/view.hpp>

namespace smalti::scene {

/// The size of a picture, or of a view within one.
struct Size {
  int width = 0;
  int height = 0;
  bool operator==(const Size&) const = default;
};

/// How eye space becomes pixels. Every kind ends with the focal lengths and the principal point of `lens`.
struct Optics {
  enum class Kind {
    central,          ///< By the model and the distortion of the lens.
    parallel,         ///< The focal lengths are pixels a unit.
    equirectangular,  ///< The focal lengths are pixels a radian.
  };

  Kind kind = Kind::central;
  Lens lens{};
  float recession = 0;  ///< How far right and up a parallel projection moves a point for each unit behind its plane.
  bool radial = false;  ///< Depth is measured along the ray.
  bool operator==(const Optics&) const = default;
};

/// Whether straight lines stay straight, so that a projection matrix can do the work.
bool is_linear(const Optics& optics);

/// Where a point lands in the window, leaving distortion aside. For a parallel projection the point is measured from
/// the view plane, and otherwise from the eye.
Vec2 undistorted_place(const Optics& optics, Vec3 point);

/// Finds what the pixels of optics that are not parallel look at.
class RayFinder {
 public:
  explicit RayFinder(const Optics& optics);

  /// The unit vector in eye space that lands on the centre of a pixel; nothing outside the image circle.
  [[nodiscard]] std::optional<Vec3> ray(int x, int y) const;

 private:
  [[nodiscard]] std::optional<double> undistorted_radius(double distorted) const;
  [[nodiscard]] std::optional<Vec3> pinhole_ray(double x, double y) const;

  Optics optics_;
  // The radial distortion, from the axis to where it stops rising. Radii are tangents, or angles for a fisheye.
  std::vector<double> radii_;
  std::vector<double> distorted_radii_;
};

}  // namespace smalti::scene
