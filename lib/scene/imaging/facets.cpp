// A picture that is too wide for one flat view is shared among up to 26, which face the sides, edges and corners of a
// cube. No ray is then more than 31° off its facet's axis, so that the scale, and with it the width of lines and the
// detail of textures, varies by a third within a facet. On the six faces of a cube it would vary threefold.

#include "scene/imaging/facets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <span>

#include <smalti/box.hpp>
#include <smalti/pixels.hpp>

namespace smalti::scene {
namespace {

// A facet's number has a digit in base 3 for each component of its direction: 0, 1 and 2 stand for −1, 0 and 1.
constexpr std::size_t facet_numbers = 27;
constexpr std::size_t straight_ahead = 1 * 9 + 1 * 3 + 0;
constexpr std::size_t no_direction = 1 * 9 + 1 * 3 + 1;

constexpr float cosine_within_one_facet = 0.64F;  // 50°.

std::size_t facet_number(Vec3 ray) {
  const float threshold =
      (std::numbers::sqrt2_v<float> - 1) * std::max({std::abs(ray.x), std::abs(ray.y), std::abs(ray.z)});
  const auto digit = [&](float value) { return (value >= -threshold ? 1U : 0U) + (value > threshold ? 1U : 0U); };
  return digit(ray.x) * 9 + digit(ray.y) * 3 + digit(ray.z);
}

Axes facet_axes(std::size_t number) {
  const auto component = [](std::size_t digit) { return static_cast<float>(digit % 3) - 1; };
  const Vec3 ahead{component(number / 9), component(number / 3), component(number)};
  return axes_facing(-ahead, ahead.x == 0 && ahead.z == 0 ? Vec3{0, 0, 1} : Vec3{0, 1, 0});
}

/// The ray of each pixel, or the zero vector.
std::vector<Vec3> rays_of(const FacetRequest& request, parallel::Threads& threads) {
  const RayFinder finder(request.optics);
  const auto width = static_cast<std::size_t>(request.size.width);
  std::vector<Vec3> rays(width * static_cast<std::size_t>(request.size.height));
  threads.for_each(static_cast<std::size_t>(request.size.height), [&](std::size_t y, std::size_t) {
    for (std::size_t x = 0; x < width; ++x) {
      rays[y * width + x] = finder.ray(static_cast<int>(x), static_cast<int>(y)).value_or(Vec3{});
    }
  });
  return rays;
}

/// Gives a facet the lens that just holds the rays of its taps, and tells them where they land.
void fit_facet(TappedFacet& tapped, std::span<const Vec3> rays, const FacetRequest& request) {
  Box box;
  for (Tap& tap : tapped.taps) {
    const Vec3 seen =
        tapped.facet.axes.of(rays[std::size_t{tap.y} * static_cast<std::size_t>(request.size.width) + tap.x]);
    tap.source = {seen.x / -seen.z, seen.y / seen.z};
    box = extend(box, {tap.source.x, tap.source.y, 0});
  }
  const double across = double{box.max.x} - box.min.x;
  const double down = double{box.max.y} - box.min.y;
  const double axial = std::max(request.optics.lens.fx, request.optics.lens.fy);
  // Toward its border, a pinhole's picture has more pixels a radian than on its axis.
  const double mean = std::sqrt(static_cast<double>(tapped.taps.size()) / ((across + 1 / axial) * (down + 1 / axial)));
  const int border = 2 * request.margin + 2;
  const double largest = std::min(max_image_size - border, 8 * std::max(request.size.width, request.size.height));
  const double focal = std::min(facet_oversampling * std::max(axial, mean), largest / std::max({across, down, 1e-9}));

  Lens& lens = tapped.facet.lens;
  lens = {focal,
          focal,
          request.margin - focal * box.min.x,
          request.margin - focal * box.min.y,
          static_cast<int>(focal * across) + border,
          static_cast<int>(focal * down) + border};
  for (Tap& tap : tapped.taps) {
    tap.source = {static_cast<float>(lens.cx + focal * tap.source.x),
                  static_cast<float>(lens.cy + focal * tap.source.y)};
  }
}

}  // namespace

FacetMap map_facets(const FacetRequest& request, parallel::Threads& threads) {
  const std::vector<Vec3> rays = rays_of(request, threads);
  const bool narrow =
      std::all_of(rays.begin(), rays.end(), [](Vec3 ray) { return -ray.z > cosine_within_one_facet || ray == Vec3{}; });
  std::array<std::vector<Tap>, facet_numbers> taps;
  auto ray = rays.begin();
  for (int y = 0; y < request.size.height; ++y) {
    for (int x = 0; x < request.size.width; ++x, ++ray) {
      taps[narrow && *ray != Vec3{} ? straight_ahead : facet_number(*ray)].push_back(
          {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)});
    }
  }
  FacetMap map{.blind = std::move(taps[no_direction])};
  for (std::size_t number = 0; number < facet_numbers; ++number) {
    if (number != no_direction && !taps[number].empty()) {
      map.facets.push_back({.facet = {.axes = facet_axes(number)}, .taps = std::move(taps[number])});
    }
  }
  threads.for_each(map.facets.size(),
                   [&](std::size_t index, std::size_t) { fit_facet(map.facets[index], rays, request); });
  return map;
}

}  // namespace smalti::scene
