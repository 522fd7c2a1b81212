#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstring>

#include "scene/passes/picture_outputs.hpp"
#include "scene/passes/planar_views.hpp"

namespace smalti::scene {
namespace {

constexpr std::size_t entries_a_task = 4096;

template <class Value>
const Value* pixel_at(const Plane<Value>& plane, int x, int y) {
  return plane.data + std::ptrdiff_t{y} * plane.width + x;
}

Plane<Color> color_plane_of(const Picture& picture) {
  return {static_cast<Color*>(picture.color.data), picture.color.width, picture.color.height, picture.color.pitch};
}

/// The channels of a colour, in a form that the compiler keeps in one vector.
using ColorChannels = std::array<float, 4>;

ColorChannels lerp_channels(const ColorChannels& a, const ColorChannels& b, float t) {
  ColorChannels mixed{};
  for (std::size_t channel = 0; channel < mixed.size(); ++channel) {
    mixed[channel] = a[channel] + (b[channel] - a[channel]) * t;
  }
  return mixed;
}

void resample_color(std::span<const RemapEntry> entries, Plane<Color> source, Plane<Color> picture) {
  const auto along_row = [](const Color* left, float t) {
    return lerp_channels(std::bit_cast<ColorChannels>(left[0]), std::bit_cast<ColorChannels>(left[1]), t);
  };
  for (const RemapEntry& entry : entries) {
    const int x = static_cast<int>(entry.source.x);
    const int y = static_cast<int>(entry.source.y);
    const Color* const above = pixel_at(source, x, y);
    const float across = entry.source.x - static_cast<float>(x);
    const ColorChannels mixed = lerp_channels(along_row(above, across), along_row(above + source.width, across),
                                              entry.source.y - static_cast<float>(y));
    std::memcpy(address_of(picture, entry.x, entry.y), mixed.data(), sizeof mixed);
  }
}

/// The change of window depth from one pixel to the next. On one smooth surface the steps to both sides are small and
/// nearly agree; where they do not, an edge lies between, and the slope is taken as 0.
float slope_at(const float* depth, std::ptrdiff_t stride, const PassCamera& pass_camera) {
  const float before = depth[0] - depth[-stride];
  const float after = depth[stride] - depth[0];
  const float mean = (before + after) / 2;
  const bool gentle =
      std::abs(mean) * pass_camera.depth_scale < 0.1F * (depth[0] * pass_camera.depth_scale + pass_camera.depth_offset);
  return gentle && std::abs(after - before) <= 0.1F * std::abs(mean) ? mean : 0;
}

/// The factor from a distance along the axis of a planar view to the distance that Picture::depth holds.
float distance_scale_at(Vec2 source, const PlanarView& view, const ResolvedCamera& camera) {
  const auto across = static_cast<float>((source.x - view.lens.cx) / view.lens.fx);
  const auto up = static_cast<float>((view.lens.cy - source.y) / view.lens.fy);
  const Vec3 sheared = view.axes.right * across + view.axes.up * up - view.axes.back;
  const Vec3 ray = sheared + Vec3{camera.shear.x, camera.shear.y, 0} * sheared.z;
  return camera.optics.radial ? std::sqrt(dot(ray, ray)) : -ray.z;
}

void resample_data(std::span<const RemapEntry> entries, const PlanarView& view, const Picture& source,
                   const ResolvedCamera& camera, const PassCamera& pass_camera, const Picture& picture) {
  const auto nearest = [](float place) { return (static_cast<int>(2 * place) + 1) / 2; };
  for (const RemapEntry& entry : entries) {
    const int x = nearest(entry.source.x);
    const int y = nearest(entry.source.y);
    if (source.ids.data != nullptr) {
      store(picture.ids, entry.x, entry.y, *pixel_at(source.ids, x, y));
    }
    if (source.normals.data != nullptr) {
      store(picture.normals, entry.x, entry.y, *pixel_at(source.normals, x, y));
    }
    if (source.depth.data != nullptr) {
      const float* const depth = pixel_at(source.depth, x, y);
      const float exact = *depth + slope_at(depth, 1, pass_camera) * (entry.source.x - static_cast<float>(x)) +
                          slope_at(depth, source.depth.width, pass_camera) * (entry.source.y - static_cast<float>(y));
      store(picture.depth, entry.x, entry.y,
            exact > 0 ? pass_camera.distance(exact) * distance_scale_at(entry.source, view, camera) : 0);
    }
  }
}

}  // namespace

void resample(const RemappedView& remapped, const Picture& source, const ResolvedCamera& camera,
              const PassCamera& pass_camera, const Picture& picture, parallel::Threads& threads) {
  const std::span<const RemapEntry> all = remapped.entries;
  threads.for_each((all.size() + entries_a_task - 1) / entries_a_task, [&](std::size_t task, std::size_t) {
    const std::span<const RemapEntry> entries =
        all.subspan(task * entries_a_task, std::min(entries_a_task, all.size() - task * entries_a_task));
    if (source.color.data != nullptr) {
      resample_color(entries, color_plane_of(source), color_plane_of(picture));
    }
    if (outputs_of(source).data) {
      resample_data(entries, remapped.view, source, camera, pass_camera, picture);
    }
  });
}

void fill_with_background(std::span<const RemapEntry> entries, Color background, const Picture& picture) {
  const auto [r, g, b, a] = background;
  for (const RemapEntry& entry : entries) {
    store(color_plane_of(picture), entry.x, entry.y, {r * a, g * a, b * a, a});
    store(picture.depth, entry.x, entry.y, 0.0F);
    store(picture.normals, entry.x, entry.y, {});
    store(picture.ids, entry.x, entry.y, 0U);
  }
}

void to_distances(const Plane<float>& depth, const PassCamera& pass_camera, parallel::Threads& threads) {
  if (depth.data == nullptr) {
    return;
  }
  threads.for_each(static_cast<std::size_t>(depth.height), [&](std::size_t y, std::size_t) {
    // The stores below could alias the originals but not these local copies, so the compiler can vectorize the loop.
    const PassCamera own = pass_camera;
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
