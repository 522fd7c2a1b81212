#pragma once

// Scans and reconstructions leave a few points far from the rest. They are drawn, but framing leaves them out.

#include <optional>
#include <span>

#include <smalti/box.hpp>

#include "scene/model/posed_scene.hpp"

namespace smalti::scene {

/// If a few points lie far from all else, a box that holds the rest. Only a point of a part that is placed once can be
/// stray: lines, triangles and instances always lie within the box.
std::optional<Box> box_without_strays(const SceneAssets& assets, std::span<const PlacedPart> parts);

/// `box`, grown on every side by `factor` times its longest side.
Box widened(const Box& box, float factor);

inline bool contains(const Box& box, Vec3 point) { return extend(box, point) == box; }

}  // namespace smalti::scene
