#pragma once

#include <cstddef>
#include <span>

#include <smalti/box.hpp>

#include "scene/model/adjacency.hpp"

namespace smalti::scene {

/// CAD programs cut each face into triangles on its own, which leaves cracks where the vertices of two faces differ.
/// Gives each of `borders`, which index `edges`, the triangle across such a crack as its right one, if there is any.
void bridge_cracks(std::span<Adjacency::Edge> edges, std::span<const std::size_t> borders, std::span<const Vec3> points,
                   const Box& box);

}  // namespace smalti::scene
