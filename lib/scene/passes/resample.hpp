#pragma once

#include <span>

#include <smalti/picture.hpp>

#include "parallel/threads.hpp"
#include "scene/camera/pass_camera.hpp"
#include "scene/passes/planar_views.hpp"

namespace smalti::scene {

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
