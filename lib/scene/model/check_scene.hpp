#pragma once

#include <cstddef>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::scene {

/// Throws Error, naming the element at fault, if `scene` breaks a rule of scene.hpp or has too many lights.
/// Cycles of nodes are left to parents_first().
void check_scene(const Scene& scene);

/// The indices of `nodes`, with each parent before its children. Throws Error if a node is its own ancestor.
std::vector<std::size_t> parents_first(const std::vector<Node>& nodes);

}  // namespace smalti::scene
