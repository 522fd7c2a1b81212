#pragma once

#include <span>

#include <smalti/picture.hpp>

#include "parallel/threads.hpp"
#include "scene/camera/rig.hpp"
#include "scene/imaging/facets.hpp"

namespace smalti::scene {

/// The outputs of a pass in linear light. Those that are not wanted have no data.
struct Layers {
  Plane<Color> color{};  ///< Multiplied by alpha.
  Plane<float> depth{};
  Plane<Vec3> normals{};
  Plane<std::uint32_t> ids{};
};

/// Fills the pixels of `picture` that look into a facet, from `source`, which `camera` drew with no bytes between rows.
/// Colour is interpolated. Normals and ids are those of the nearest pixel, and depth is that of its surface along the
/// pixel's own ray, turned from a window depth into a distance.
void resample(const TappedFacet& tapped, const Layers& source, const Rig& rig, const PassCamera& camera,
              const Layers& picture, parallel::Threads& threads);

/// Fills pixels that look at nothing.
void fill_blind(std::span<const Tap> taps, Color background, const Layers& picture);

/// Turns the window depths that `camera` drew into distances.
void to_distances(const Plane<float>& depth, const PassCamera& camera, parallel::Threads& threads);

}  // namespace smalti::scene
