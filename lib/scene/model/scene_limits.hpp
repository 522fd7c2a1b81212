#pragma once

#include <smalti/pixels.hpp>

#include "base/limit.hpp"

/// Most of these bound work that grows faster than the scene, such as a shape's size times the parts that share it.
/// docs/scenes.md lists them.
namespace smalti::scene::limits {

inline constexpr Limit picture_size{"the size of a picture in pixels a side", max_image_size};
inline constexpr Limit lights{"the lights of a scene", 4096};
inline constexpr Limit deformed_copies{"the vertices and primitives of skinned or morphed copies", 1U << 25U};
inline constexpr Limit deformation_steps{"the morph targets and joint sets applied to those of copies", 1U << 31U};
inline constexpr Limit blended_surfaces{"blended surfaces, counting each instance", 1U << 20U};
inline constexpr Limit sections{"the cuts through instances", 1U << 18U};
inline constexpr Limit lines{"the feature edges of a picture", 1U << 25U};

}  // namespace smalti::scene::limits
