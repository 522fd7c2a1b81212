#include "scene/imaging/resample.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstring>

#include "scene/imaging/planes.hpp"

namespace smalti::scene {
namespace {

constexpr std::size_t taps_a_task = 4096;

template <class Value>
const Value* pixel_at(const Plane<Value>& plane, int x, int y) {
  return plane.data + std::ptrdiff_t{y} * plane.width + x;
}

/// The channels of a colour, in a form that the compiler keeps in one vector.
using Channels = std::array<float, 4>;

Channels between(const Channels& a, const Channels& b, float t) {
  Channels mixed{};
  for (std::size_t channel = 0; channel < mixed.size(); ++channel) {
    mixed[channel] = a[channel] + (b[channel] - a[channel]) * t;
  }
  return mixed;
}

void resample_color(std::span<const Tap> taps, Plane<Color> source, Plane<Color> picture) {
  const auto along_row = [](const Color* left, float t) {
    return between(std::bit_cast<Channels>(left[0]), std::bit_cast<Channels>(left[1]), t);
  };
  for (const Tap& tap : taps) {
    const int x = static_cast<int>(tap.source.x);
    const int y = static_cast<int>(tap.source.y);
    const Color* const above = pixel_at(source, x, y);
    const float across = tap.source.x - static_cast<float>(x);
    const Channels mixed = between(along_row(above, across), along_row(above + source.width, across),
                                   tap.source.y - static_cast<float>(y));
    std::memcpy(address_of(picture, tap.x, tap.y), mixed.data(), sizeof mixed);
  }
}

/// The change of window depth from one pixel to the next. On one smooth surface the steps to both sides are small and
/// nearly agree; where they do not, an edge lies between, and nothing is taken from beyond it.
float slope_at(const float* depth, std::ptrdiff_t stride, const PassCamera& camera) {
  const float before = depth[0] - depth[-stride];
  const float after = depth[stride] - depth[0];
  const float mean = (before + after) / 2;
  const bool gentle =
      std::abs(mean) * camera.depth_scale < 0.1F * (depth[0] * camera.depth_scale + camera.depth_offset);
  return gentle && std::abs(after - before) <= 0.1F * std::abs(mean) ? mean : 0;
}

/// From a distance along the axis of a facet to one as the picture measures it.
float stretch_at(Vec2 source, const Facet& facet, const Rig& rig) {
  const auto across = static_cast<float>((source.x - facet.lens.cx) / facet.lens.fx);
  const auto up = static_cast<float>((facet.lens.cy - source.y) / facet.lens.fy);
  const Vec3 sheared = facet.axes.right * across + facet.axes.up * up - facet.axes.back;
  const Vec3 ray = sheared + Vec3{rig.shear.x, rig.shear.y, 0} * sheared.z;
  return rig.optics.radial ? std::sqrt(dot(ray, ray)) : -ray.z;
}

void resample_data(std::span<const Tap> taps, const Facet& facet, const Layers& source, const Rig& rig,
                   const PassCamera& camera, const Layers& picture) {
  const auto nearest = [](float place) { return (static_cast<int>(2 * place) + 1) / 2; };
  for (const Tap& tap : taps) {
    const int x = nearest(tap.source.x);
    const int y = nearest(tap.source.y);
    if (source.ids.data != nullptr) {
      store(picture.ids, tap.x, tap.y, *pixel_at(source.ids, x, y));
    }
    if (source.normals.data != nullptr) {
      store(picture.normals, tap.x, tap.y, *pixel_at(source.normals, x, y));
    }
    if (source.depth.data != nullptr) {
      const float* const depth = pixel_at(source.depth, x, y);
      const float exact = *depth + slope_at(depth, 1, camera) * (tap.source.x - static_cast<float>(x)) +
                          slope_at(depth, source.depth.width, camera) * (tap.source.y - static_cast<float>(y));
      store(picture.depth, tap.x, tap.y, exact > 0 ? camera.distance(exact) * stretch_at(tap.source, facet, rig) : 0);
    }
  }
}

}  // namespace

void resample(const TappedFacet& tapped, const Layers& source, const Rig& rig, const PassCamera& camera,
              const Layers& picture, parallel::Threads& threads) {
  const std::span<const Tap> all = tapped.taps;
  threads.for_each((all.size() + taps_a_task - 1) / taps_a_task, [&](std::size_t task, std::size_t) {
    const std::span<const Tap> taps =
        all.subspan(task * taps_a_task, std::min(taps_a_task, all.size() - task * taps_a_task));
    if (source.color.data != nullptr) {
      resample_color(taps, source.color, picture.color);
    }
    if (source.depth.data != nullptr || source.normals.data != nullptr || source.ids.data != nullptr) {
      resample_data(taps, tapped.facet, source, rig, camera, picture);
    }
  });
}

void fill_blind(std::span<const Tap> taps, Color background, const Layers& picture) {
  const auto [r, g, b, a] = background;
  for (const Tap& tap : taps) {
    store(picture.color, tap.x, tap.y, {r * a, g * a, b * a, a});
    store(picture.depth, tap.x, tap.y, 0.0F);
    store(picture.normals, tap.x, tap.y, {});
    store(picture.ids, tap.x, tap.y, 0U);
  }
}

void to_distances(const Plane<float>& depth, const PassCamera& camera, parallel::Threads& threads) {
  threads.for_each(static_cast<std::size_t>(depth.height), [&](std::size_t y, std::size_t) {
    // Copies, which the stores below cannot be thought to change, let the loop run in vectors.
    const PassCamera own = camera;
    const auto width = static_cast<std::size_t>(depth.width);
    std::byte* const row = address_of(depth, 0, static_cast<int>(y));
    for (std::size_t x = 0; x < width; ++x) {
      float value = 0;
      std::memcpy(&value, row + x * sizeof value, sizeof value);
      value = own.distance(value);
      std::memcpy(row + x * sizeof value, &value, sizeof value);
    }
  });
}

}  // namespace smalti::scene
