#pragma once

#include <smalti/lighting.hpp>
#include <smalti/look.hpp>

#include "scene/model/subject.hpp"

namespace smalti::scene {

/// The light of a look: its own, or else the scene's where `arrangement` has them, or else the studio's.
Lighting lighting_of(const Subject& subject, const Arrangement& arrangement, const Look& look);

}  // namespace smalti::scene
