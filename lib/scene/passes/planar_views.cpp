// A picture that is too wide for one planar view is shared among up to 26, which face the sides, edges and corners of a
// cube. No ray is then more than 31° off its view's axis, so that the scale, and with it the width of lines and the
// detail of textures, varies by a third within a view. On the six faces of a cube it would vary threefold.

#include "scene/passes/planar_views.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include <smalti/box.hpp>
#include <smalti/pixels.hpp>

namespace smalti::scene {
namespace {

// A view's number has a digit in base 3 for each component of its direction: 0, 1 and 2 stand for −1, 0 and 1.
constexpr std::size_t view_numbers = 27;
constexpr std::size_t straight_ahead = 1 * 9 + 1 * 3 + 0;
constexpr std::size_t no_direction = 1 * 9 + 1 * 3 + 1;

constexpr float cosine_within_one_view = 0.64F;  // One view serves if no ray is more than 50° off the axis.

std::size_t view_number(Vec3 ray) {
  const float threshold =
      (std::numbers::sqrt2_v<float> - 1) * std::max({std::abs(ray.x), std::abs(ray.y), std::abs(ray.z)});
  const auto digit = [&](float value) { return (value >= -threshold ? 1U : 0U) + (value > threshold ? 1U : 0U); };
  return digit(ray.x) * 9 + digit(ray.y) * 3 + digit(ray.z);
}

Axes view_axes(std::size_t number) {
  const auto component = [](std::size_t digit) { return static_cast<float>(digit % 3) - 1; };
  const Vec3 ahead{component(number / 9), component(number / 3), component(number)};
  return axes_facing(-ahead, ahead.x == 0 && ahead.z == 0 ? Vec3{0, 0, 1} : Vec3{0, 1, 0});
}

/// The ray of each pixel, or the zero vector where there is none.
std::vector<Vec3> rays_of(const RemapKey& key, parallel::Threads& threads) {
  const RayFinder finder(key.optics);
  const auto width = static_cast<std::size_t>(key.size.width);
  std::vector<Vec3> rays(width * static_cast<std::size_t>(key.size.height));
  threads.for_each(static_cast<std::size_t>(key.size.height), [&](std::size_t y, std::size_t) {
    for (std::size_t x = 0; x < width; ++x) {
      rays[y * width + x] = finder.ray(static_cast<int>(x), static_cast<int>(y)).value_or(Vec3{});
    }
  });
  return rays;
}

/// Gives a planar view the lens that just holds the rays of its entries, and sets the source of each entry.
void fit_view(RemappedView& remapped, std::span<const Vec3> rays, const RemapKey& key) {
  Box box;
  for (RemapEntry& entry : remapped.entries) {
    const Vec3 seen =
        remapped.view.axes.of(rays[std::size_t{entry.y} * static_cast<std::size_t>(key.size.width) + entry.x]);
    entry.source = {seen.x / -seen.z, seen.y / seen.z};
    box = extend(box, {entry.source.x, entry.source.y, 0});
  }
  const double across = double{box.max.x} - box.min.x;
  const double down = double{box.max.y} - box.min.y;
  const double axial = std::max(key.optics.lens.fx, key.optics.lens.fy);
  // Toward its border, a pinhole's picture has more pixels a radian than on its axis.
  const double mean =
      std::sqrt(static_cast<double>(remapped.entries.size()) / ((across + 1 / axial) * (down + 1 / axial)));
  const int border = 2 * key.margin + 2;
  const double largest = std::min(max_image_size - border, 8 * std::max(key.size.width, key.size.height));
  const double focal =
      std::min(planar_view_oversampling * std::max(axial, mean), largest / std::max({across, down, 1e-9}));

  Lens& lens = remapped.view.lens;
  lens = {focal,
          focal,
          key.margin - focal * box.min.x,
          key.margin - focal * box.min.y,
          static_cast<int>(focal * across) + border,
          static_cast<int>(focal * down) + border};
  for (RemapEntry& entry : remapped.entries) {
    entry.source = {static_cast<float>(lens.cx + focal * entry.source.x),
                    static_cast<float>(lens.cy + focal * entry.source.y)};
  }
}

}  // namespace

Remap make_remap(const RemapKey& key, parallel::Threads& threads) {
  const std::vector<Vec3> rays = rays_of(key, threads);
  const bool narrow =
      std::all_of(rays.begin(), rays.end(), [](Vec3 ray) { return -ray.z > cosine_within_one_view || ray == Vec3{}; });
  std::array<std::vector<RemapEntry>, view_numbers> entries;
  auto ray = rays.begin();
  for (int y = 0; y < key.size.height; ++y) {
    for (int x = 0; x < key.size.width; ++x, ++ray) {
      entries[narrow && *ray != Vec3{} ? straight_ahead : view_number(*ray)].push_back(
          {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)});
    }
  }
  Remap remap{.outside_image_circle = std::move(entries[no_direction])};
  for (std::size_t number = 0; number < view_numbers; ++number) {
    if (number != no_direction && !entries[number].empty()) {
      remap.views.push_back({.view = {.axes = view_axes(number)}, .entries = std::move(entries[number])});
    }
  }
  threads.for_each(remap.views.size(),
                   [&](std::size_t index, std::size_t) { fit_view(remap.views[index], rays, key); });
  return remap;
}

}  // namespace smalti::scene
