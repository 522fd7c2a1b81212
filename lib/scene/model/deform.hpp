#pragma once

#include <span>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::scene {

/// The attributes of a surface that morph targets and skins change.
struct DeformedSurface {
  std::vector<Vec3> positions{};
  std::vector<Vec3> normals{};
  std::vector<Vec4> tangents{};
};

/// Morphs `surface`, and then skins it if there are `joints`, each of which leads from the bind pose to the world.
DeformedSurface deform(const Surface& surface, std::span<const float> morph_weights, std::span<const Mat4> joints);

}  // namespace smalti::scene
