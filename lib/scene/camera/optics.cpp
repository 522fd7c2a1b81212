// The distortion formulas are those of OpenCV's calib3d module.

#include "scene/camera/optics.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace smalti::scene {
namespace {

// With this many samples, linear interpolation follows the distortion to within about 1e-7.
constexpr int distortion_samples = 4096;

Lens centered_lens(double fx, double fy, PictureSize size) {
  return {fx, fy, (size.width - 1) / 2.0, (size.height - 1) / 2.0, size.width, size.height};
}

Lens scaled_lens(Lens lens, PictureSize size) {
  if (lens.width != 0 && PictureSize{lens.width, lens.height} != size) {
    const double across = static_cast<double>(size.width) / lens.width;
    const double down = static_cast<double>(size.height) / lens.height;
    lens.fx *= across;
    lens.fy *= down;
    lens.cx = (lens.cx + 0.5) * across - 0.5;
    lens.cy = (lens.cy + 0.5) * down - 0.5;
  }
  lens.width = size.width;
  lens.height = size.height;
  return lens;
}

double distort_radius(const Lens& lens, double radius) {
  const double s = radius * radius;
  const auto& k = lens.k;
  if (lens.model == LensModel::fisheye) {
    return radius * (1 + s * (k[0] + s * (k[1] + s * (k[2] + s * k[3]))));
  }
  return radius * (1 + s * (k[0] + s * (k[1] + s * k[2]))) / (1 + s * (k[3] + s * (k[4] + s * k[5])));
}

/// Converts a direction from OpenCV's axes to a unit vector in eye space.
Vec3 eye_direction(double right, double down, double ahead) {
  return normalize({static_cast<float>(right), static_cast<float>(-down), static_cast<float>(-ahead)});
}

}  // namespace

Optics optics_of(const View& view, PictureSize size) {
  const double height = size.height;
  if (is_parallel(view.projection)) {
    const double scale = height / view.extent.value_or(1);
    const float depth_length = view.projection == Projection::cabinet ? 0.5F : 1;
    return {.kind = Optics::Kind::parallel,
            .lens = centered_lens(scale, scale, size),
            .recession = is_oblique(view.projection) ? depth_length / std::numbers::sqrt2_v<float> : 0};
  }
  if (view.projection == Projection::equirectangular) {
    return {.kind = Optics::Kind::equirectangular,
            .lens = centered_lens(size.width / (2 * std::numbers::pi), height / std::numbers::pi, size),
            .radial = true};
  }
  if (view.projection == Projection::fisheye) {
    const double focal = height / view.field_of_view.value_or(degrees(180));
    Lens lens = centered_lens(focal, focal, size);
    lens.model = LensModel::fisheye;
    return {.lens = lens, .radial = true};
  }
  const double focal = height / (2 * std::tan(view.field_of_view.value_or(degrees(30)) / 2.0));
  return {.lens = view.lens ? scaled_lens(*view.lens, size) : centered_lens(focal, focal, size)};
}

bool is_linear(const Optics& optics) {
  const Lens undistorted;
  return optics.kind != Optics::Kind::equirectangular && optics.lens.model == LensModel::pinhole &&
         optics.lens.k == undistorted.k && optics.lens.p == undistorted.p;
}

Vec2 project_undistorted(const Optics& optics, Vec3 point) {
  Vec2 place;
  if (optics.kind == Optics::Kind::parallel) {
    place = {point.x - optics.recession * point.z, point.y - optics.recession * point.z};
  } else if (optics.kind == Optics::Kind::equirectangular) {
    place = {std::atan2(point.x, -point.z), std::atan2(point.y, std::hypot(point.x, point.z))};
  } else if (optics.lens.model == LensModel::fisheye) {
    const float off_axis = std::hypot(point.x, point.y);
    const float scale = off_axis > 0 ? std::atan2(off_axis, -point.z) / off_axis : 0;
    place = {point.x * scale, point.y * scale};
  } else {
    place = {point.x / -point.z, point.y / -point.z};
  }
  const Lens& lens = optics.lens;
  return {static_cast<float>(lens.cx + 0.5 + lens.fx * place.x), static_cast<float>(lens.cy + 0.5 - lens.fy * place.y)};
}

RayFinder::RayFinder(const Optics& optics) : optics_(optics), radii_{0}, distorted_radii_{0} {
  for (int sample = 1; sample <= distortion_samples; ++sample) {
    const double angle = std::numbers::pi * sample / distortion_samples;
    const double radius = optics.lens.model == LensModel::fisheye ? angle : std::tan(angle * 0.495);
    const double distorted = distort_radius(optics.lens, radius);
    if (!(distorted > distorted_radii_.back())) {
      break;
    }
    radii_.push_back(radius);
    distorted_radii_.push_back(distorted);
  }
}

std::optional<double> RayFinder::undistorted_radius(double distorted) const {
  const auto above = std::upper_bound(distorted_radii_.begin(), distorted_radii_.end(), distorted);
  if (above == distorted_radii_.end()) {
    return std::nullopt;
  }
  const auto index = static_cast<std::size_t>(above - distorted_radii_.begin());
  return radii_[index - 1] + (radii_[index] - radii_[index - 1]) * (distorted - above[-1]) / (above[0] - above[-1]);
}

std::optional<Vec3> RayFinder::pinhole_ray(double x, double y) const {
  // The tangential term is small, so taking it from the last estimate converges quickly.
  const auto [p1, p2] = optics_.lens.p;
  double radial_x = x;
  double radial_y = y;
  for (int round = 0; round < 50; ++round) {
    const double distorted = std::sqrt(radial_x * radial_x + radial_y * radial_y);
    const std::optional<double> radius = undistorted_radius(distorted);
    if (!radius) {
      break;
    }
    const double scale = distorted > 0 ? *radius / distorted : 1;
    const double u = radial_x * scale;
    const double v = radial_y * scale;
    const double next_x = x - (2 * p1 * u * v + p2 * (3 * u * u + v * v));
    const double next_y = y - (2 * p2 * u * v + p1 * (3 * v * v + u * u));
    if (std::abs(next_x - radial_x) * optics_.lens.fx + std::abs(next_y - radial_y) * optics_.lens.fy < 1e-3) {
      return eye_direction(u, v, 1);
    }
    radial_x = next_x;
    radial_y = next_y;
  }
  return std::nullopt;
}

std::optional<Vec3> RayFinder::ray(int x, int y) const {
  const Lens& lens = optics_.lens;
  const double right = (x - lens.cx) / lens.fx;
  const double down = (y - lens.cy) / lens.fy;
  if (optics_.kind == Optics::Kind::equirectangular) {
    return eye_direction(std::cos(down) * std::sin(right), std::sin(down), std::cos(down) * std::cos(right));
  }
  if (lens.model == LensModel::pinhole) {
    return pinhole_ray(right, down);
  }
  const double distorted = std::sqrt(right * right + down * down);
  const std::optional<double> angle = undistorted_radius(distorted);
  if (!angle) {
    return std::nullopt;
  }
  const double scale = distorted > 0 ? std::sin(*angle) / distorted : 0;
  return eye_direction(right * scale, down * scale, std::cos(*angle));
}

}  // namespace smalti::scene
