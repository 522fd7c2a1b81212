#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include <smalti/box.hpp>
#include <smalti/scene.hpp>

namespace smalti::scene {

/// How the triangles of a shape meet, across all its surfaces and seams.
struct Adjacency {
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  /// One of the vertices that lie at a place.
  struct Vertex {
    std::uint32_t surface = 0;
    std::uint32_t index = 0;
  };

  /// Four indices into `vertices`: the ends, and the third corners of the triangles on both sides.
  struct Edge {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::uint32_t left = 0;
    std::uint32_t right = none;  ///< None unless exactly two triangles meet.
    bool smooth = false;         ///< Both triangles have the same vertex normals at its ends.
  };

  std::vector<Vertex> vertices{};
  std::vector<Edge> edges{};
  bool closed = false;  ///< It encloses a volume, but for cracks and the small holes that scans have.
};

/// `box` holds the shape.
Adjacency find_adjacency(const Shape& shape, const Box& box);

}  // namespace smalti::scene
