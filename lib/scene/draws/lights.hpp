#pragma once

#include <smalti/lighting.hpp>
#include <smalti/look.hpp>

#include "scene/model/pose_cache.hpp"

namespace smalti::scene {

/// The look's own light if it has one, or else the scene's lights at their places in `posed`, or else
/// studio_lighting().
Lighting lighting_of(const PoseCache& poses, const PosedScene& posed, const Look& look);

}  // namespace smalti::scene
