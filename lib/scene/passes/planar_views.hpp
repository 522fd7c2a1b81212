#pragma once

// A projection matrix cannot draw a wide or distorted picture. Such a picture is resampled from planar views that share
// its eye, by a table that says where each of its pixels looks.

#include <cstdint>
#include <span>
#include <vector>

#include <smalti/picture.hpp>

#include "parallel/threads.hpp"
#include "scene/camera/pass_camera.hpp"

namespace smalti::scene {

/// Planar views have this many pixels along each pixel of the picture, so that resampling them leaves it sharp.
inline constexpr float planar_view_oversampling = 1.5F;

/// Where a pixel of the picture looks.
struct RemapEntry {
  std::uint16_t x = 0;
  std::uint16_t y = 0;
  Vec2 source{};  ///< In its planar view, with the centre of the top-left pixel at (0, 0).
};

/// A planar view, and the pixels of the picture that are sampled from it.
struct RemappedView {
  PlanarView view{};
  std::vector<RemapEntry> entries{};
};

/// Each pixel of the picture is in exactly one of these lists.
struct Remap {
  std::vector<RemappedView> views{};
  std::vector<RemapEntry> outside_image_circle{};
};

/// All that decides a Remap.
struct RemapKey {
  Optics optics{};
  PictureSize size{};
  int margin = 0;  ///< The pixels that each planar view has beyond those that are sampled: at least 2.
  bool operator==(const RemapKey&) const = default;
};

Remap make_remap(const RemapKey& key, parallel::Threads& threads);

/// Fills the pixels of `picture` that look into a planar view, from `source`, which `pass_camera` drew with no bytes
/// between rows. Colour is rgba32f and premultiplied in both, and is interpolated. Normals and ids are those of the
/// nearest source pixel. Depth follows that pixel's surface to the picture's own ray, and becomes a distance.
void resample(const RemappedView& remapped, const Picture& source, const ResolvedCamera& camera,
              const PassCamera& pass_camera, const Picture& picture, parallel::Threads& threads);

/// Fills pixels that no ray reaches.
void fill_with_background(std::span<const RemapEntry> entries, Color background, const Picture& picture);

/// Turns the window depths that `pass_camera` drew into distances, unless the plane has no data.
void to_distances(const Plane<float>& depth, const PassCamera& pass_camera, parallel::Threads& threads);

}  // namespace smalti::scene
