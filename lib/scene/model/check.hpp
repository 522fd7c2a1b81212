#pragma once

#include <cstddef>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::scene {

/// Throws Error, naming the piece at fault, if `scene` breaks a rule of scene.hpp other than that against cycles,
/// or has too many lights.
void check_scene(const Scene& scene);

/// The indices of `nodes`, with each parent before its children. Throws Error if a node is its own ancestor.
std::vector<std::size_t> parents_first(const std::vector<Node>& nodes);

}  // namespace smalti::scene
