#pragma once

#include <span>

#include <smalti/camera.hpp>
#include <smalti/draw_list.hpp>
#include <smalti/look.hpp>

#include "scene/camera/rig.hpp"
#include "scene/drawing/feature_edges.hpp"

namespace smalti::scene {

/// Appends the draws of feature edges, to follow those of the faces: the visible ones, and in Style::hidden_dashed the
/// others too.
void add_ink(DrawList& draws, std::span<const Line> lines, const Look& look, const PassCamera& camera);

}  // namespace smalti::scene
