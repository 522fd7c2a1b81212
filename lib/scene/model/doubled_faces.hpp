#pragma once

// ShapeNet, SketchUp and others store a face twice, once for each side. Both lie at one depth, so only culling can
// show the one that faces the eye.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <smalti/scene.hpp>

#include "parallel/threads.hpp"

namespace smalti::scene {

/// A triangle of Scene::shapes[shape].surfaces[surface].
struct TriangleIndex {
  std::uint32_t shape = 0;
  std::uint32_t surface = 0;
  std::uint32_t triangle = 0;
  bool operator==(const TriangleIndex&) const = default;
};

/// For each shape, a hash of all the places that parts give it. Shapes with one key stay together at every moment.
/// `node_order` is that of parents_first().
std::vector<std::uint64_t> placement_keys(const Scene& scene, std::span<const std::size_t> node_order);

/// Mixes a point into a hash.
std::uint64_t hash_with(std::uint64_t hash, Vec3 point);

/// The triangles of the `used` shapes whose backs are covered by other faces, in ascending order. The other side has
/// exactly the same corners, in a shape with the same entry of `keys`, but may be cut into other triangles.
std::vector<TriangleIndex> find_doubled_faces(std::span<const Shape> shapes, std::span<const std::size_t> used,
                                              std::span<const std::uint64_t> keys, parallel::Threads& threads);

}  // namespace smalti::scene
