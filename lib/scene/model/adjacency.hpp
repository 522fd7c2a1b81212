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

  /// A triangle beside an edge, as indices into `vertices`.
  struct Wing {
    std::uint32_t from = none;
    std::uint32_t to = none;
    std::uint32_t tip = none;
  };

  /// Two triangles that meet. Both run the same way along the edge, whatever their winding.
  struct Edge {
    Wing left{};
    Wing right{};  ///< None at a border, or where more meet. Across a crack, its ends are others than the left's.
    bool smooth = false;  ///< Both triangles have the same vertex normals at its ends.
  };

  std::vector<Vertex> vertices{};
  std::vector<Edge> edges{};
  bool closed = false;  ///< It encloses a volume, but for cracks and the small holes that scans have.
};

/// `box` holds the shape.
Adjacency find_adjacency(const Shape& shape, const Box& box);

}  // namespace smalti::scene
