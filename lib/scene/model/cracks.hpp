#pragma once

#include <cstddef>
#include <span>

#include <smalti/box.hpp>

#include "scene/model/adjacency.hpp"

namespace smalti::scene {

/// CAD programs cut each face into triangles on its own, which leaves cracks where the vertices of two faces differ.
/// `borders` are indices into `edges`. Each border that lies along such a crack gets the triangle across the crack as
/// its right wing.
void bridge_cracks(std::span<Adjacency::WingedEdge> edges, std::span<const std::size_t> borders,
                   std::span<const Vec3> points, const Box& box);

}  // namespace smalti::scene
