#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include <smalti/box.hpp>
#include <smalti/scene.hpp>

namespace smalti::scene {

/// How the triangles of a shape meet, across all its surfaces and seams.
struct Adjacency {
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  /// The vertex of a surface that stands for all the vertices which were welded with it.
  struct SurfaceVertex {
    std::uint32_t surface = 0;
    std::uint32_t index = 0;
  };

  /// A triangle beside an edge, as indices into `vertices`.
  struct Wing {
    std::uint32_t from = none;
    std::uint32_t to = none;
    std::uint32_t tip = none;
  };

  /// Two triangles that meet. Both wings run the same way along the edge, whatever the winding of their triangles.
  struct WingedEdge {
    Wing left{};
    /// All `none` at a border, or where more than two triangles meet. Across a crack, its ends differ from the left's.
    Wing right{};
    bool smooth = false;  ///< Both triangles have the same vertex normals at the edge's ends.
  };

  std::vector<SurfaceVertex> vertices{};
  std::vector<WingedEdge> edges{};
  bool closed = false;  ///< The shape encloses a volume, but for cracks and the small holes that scans have.
};

/// `box` holds the shape.
Adjacency find_adjacency(const Shape& shape, const Box& box);

/// CAD programs cut each face into triangles on its own, which leaves cracks where the vertices of two faces differ.
/// `borders` are indices into `edges`. Each border that lies along such a crack gets the triangle across the crack as
/// its right wing.
void bridge_cracks(std::span<Adjacency::WingedEdge> edges, std::span<const std::size_t> borders,
                   std::span<const Vec3> points, const Box& box);

}  // namespace smalti::scene
