#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <smalti/box.hpp>
#include <smalti/picture.hpp>

#include "scene/model/animation.hpp"
#include "scene/model/deform.hpp"
#include "scene/model/scene_assets.hpp"

namespace smalti::scene {

/// A part at some moment.
struct PlacedPart {
  std::size_t shape_index = 0;
  const Shape* shape = nullptr;
  std::vector<Mat4> instances{};            ///< From the shape to the world. Those that are not finite are left out.
  std::vector<DeformedSurface> deformed{};  ///< One for each surface, or none if no skin or morph applies.
  Box box{};                                ///< In the shape's frame.

  [[nodiscard]] std::span<const Vec3> positions(std::size_t surface) const {
    return deformed.empty() ? shape->surfaces[surface].positions : deformed[surface].positions;
  }
};

/// A scene at some moment. It refers to its SceneAssets.
struct PosedScene {
  std::vector<PosedNode> nodes{};
  std::vector<PlacedPart> parts{};
  Box box{};  ///< Holds all parts, though not tightly where they are turned, and not the very farthest stray points.
  bool exploded = false;
  std::optional<Box> without_strays{};  ///< Set if there are stray points, which are those outside it.
};

/// Poses a scene, and then moves each part by its entry of `offsets`, if there are any.
/// Throws Error if there is no such animation, or as Deformer does.
PosedScene pose_scene(const SceneAssets& assets, const std::optional<Moment>& moment,
                      std::span<const Vec3> offsets = {});

/// The exact box around a part in the world.
Box tight_box(const SceneAssets& assets, const PlacedPart& part);

/// A few thousand points at most, whose outline from any side is nearly that of the posed scene without its
/// stray points.
std::vector<Vec3> hull_of(const SceneAssets& assets, const PosedScene& posed);

}  // namespace smalti::scene
