#pragma once

#include <span>

#include <smalti/draw_list.hpp>

#include "scene/camera/pass_camera.hpp"
#include "scene/draws/feature_edges.hpp"

namespace smalti::scene {

/// Appends the draws of feature edges, to follow those of the faces: the visible ones, and in Style::hidden_dashed the
/// hidden ones too.
void add_edge_draws(DrawList& draws, std::span<const FeatureLine> lines, const DrawLook& look,
                    const PassCamera& pass_camera);

}  // namespace smalti::scene
