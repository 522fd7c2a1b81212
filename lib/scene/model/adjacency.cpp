#include "scene/model/adjacency.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <tuple>

#include "base/floats.hpp"
#include "scene/model/disjoint_sets.hpp"
#include "scene/model/point_grid.hpp"
#include "scene/model/primitives.hpp"

namespace smalti::scene {
namespace {

constexpr float seam_closeness = 1e-6F;  // Vertices closer than this share of the shape's diagonal are welded.
constexpr double largest_share_of_holes = 0.02;

constexpr float cosine_of_equal_normals = 0.9998F;

struct WeldedTriangle {
  CornerIndices welded{};
  CornerIndices given{};
  const Surface* surface = nullptr;

  /// The normal at a welded corner, or the zero vector.
  [[nodiscard]] Vec3 normal(std::uint32_t vertex) const {
    const auto corner = static_cast<std::size_t>(std::find(welded.begin(), welded.end(), vertex) - welded.begin());
    return surface->normals.empty() ? Vec3{} : surface->normals[given[corner]];
  }
};

/// One side of a triangle, filed under the lower of its two vertices.
struct HalfEdge {
  std::uint32_t higher = 0;
  std::uint32_t opposite = 0;
  std::uint32_t triangle = 0;
  bool rising = false;  ///< The triangle runs from the lower vertex to the higher.
};

std::vector<WeldedTriangle> weld_triangles(const Shape& shape, PointGrid& grid,
                                           std::vector<Adjacency::SurfaceVertex>& vertices) {
  std::vector<WeldedTriangle> triangles;
  for (std::uint32_t number = 0; number < shape.surfaces.size(); ++number) {
    const Surface& surface = shape.surfaces[number];
    if (!has_faces(surface)) {
      continue;
    }
    std::vector<std::uint32_t> welded(surface.positions.size(), Adjacency::none);
    const auto weld = [&](std::uint32_t index) {
      if (welded[index] == Adjacency::none && is_finite(surface.positions[index])) {
        welded[index] = grid.add(surface.positions[index]);
        vertices.resize(grid.points().size(), {number, index});
      }
      return welded[index];
    };
    for_each_primitive(surface, [&](CornerIndices corners) {
      const auto [a, b, c] = CornerIndices{weld(corners[0]), weld(corners[1]), weld(corners[2])};
      if (a != b && b != c && c != a && std::max({a, b, c}) != Adjacency::none) {
        triangles.push_back({{a, b, c}, corners, &surface});
      }
    });
  }
  return triangles;
}

template <class Visit>
void for_each_half_edge(std::span<const WeldedTriangle> triangles, const Visit& visit) {
  for (std::uint32_t triangle = 0; triangle < triangles.size(); ++triangle) {
    const CornerIndices& corners = triangles[triangle].welded;
    for (std::size_t side = 0; side < 3; ++side) {
      const std::uint32_t from = corners[side];
      const std::uint32_t to = corners[(side + 1) % 3];
      visit(std::min(from, to), HalfEdge{std::max(from, to), corners[(side + 2) % 3], triangle, from < to});
    }
  }
}

/// Adds the edges from `lower` to higher vertices. An edge with only one triangle runs as that triangle does, and is
/// listed in `borders`.
void pair_up(std::uint32_t lower, std::span<HalfEdge> halves, std::span<const WeldedTriangle> triangles,
             std::vector<Adjacency::WingedEdge>& edges, std::vector<std::size_t>& borders) {
  const auto key = [](const HalfEdge& half) { return std::tie(half.higher, half.opposite); };
  std::sort(halves.begin(), halves.end(), [&](const HalfEdge& a, const HalfEdge& b) { return key(a) < key(b); });
  // A triangle that is given twice, once for each side, counts once.
  const auto end = std::unique(halves.begin(), halves.end(), [&](auto& a, auto& b) { return key(a) == key(b); });
  for (auto first = halves.begin(); first != end;) {
    const auto last = std::find_if(first, end, [&](const HalfEdge& half) { return half.higher != first->higher; });
    edges.push_back({first->rising ? Adjacency::Wing{lower, first->higher, first->opposite}
                                   : Adjacency::Wing{first->higher, lower, first->opposite}});
    if (last - first == 2) {
      const auto agree_at = [&](std::uint32_t vertex) {
        const Vec3 left = triangles[first[0].triangle].normal(vertex);
        const Vec3 right = triangles[first[1].triangle].normal(vertex);
        return dot(left, right) > cosine_of_equal_normals * std::sqrt(dot(left, left) * dot(right, right));
      };
      edges.back().right = {edges.back().left.from, edges.back().left.to, first[1].opposite};
      edges.back().smooth = agree_at(lower) && agree_at(first->higher);
    } else if (last - first == 1) {
      borders.push_back(edges.size() - 1);
    }
    first = last;
  }
}

/// Compares the area that the borders span with that of the triangles. A crack spans none.
bool has_only_small_holes(std::span<const Vec3> points, float size, std::span<const WeldedTriangle> triangles,
                          std::span<const Adjacency::WingedEdge> edges, std::span<const std::size_t> borders) {
  const auto twice_area = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
    return cross((points[b] - points[a]) / size, (points[c] - points[a]) / size);
  };
  DisjointSets holes(points.size());
  for (const std::size_t index : borders) {
    const Adjacency::Wing& border = edges[index].left;
    holes.join(border.from, border.to);
  }
  std::vector<Vec3> spans(points.size());
  for (const std::size_t index : borders) {
    const Adjacency::Wing& border = edges[index].left;
    const std::uint32_t root = holes.root(border.from);
    spans[root] = spans[root] + twice_area(root, border.from, border.to);
  }
  double open = 0;
  for (const Vec3 span : spans) {
    open += length(span);
  }
  double covered = 0;
  for (const WeldedTriangle& triangle : triangles) {
    covered += length(twice_area(triangle.welded[0], triangle.welded[1], triangle.welded[2]));
  }
  return open < largest_share_of_holes * covered;
}

}  // namespace

Adjacency find_adjacency(const Shape& shape, const Box& box) {
  Adjacency adjacency;
  PointGrid grid(box, seam_closeness, vertex_count(shape));
  const std::vector<WeldedTriangle> triangles = weld_triangles(shape, grid, adjacency.vertices);

  // A counting sort by lower vertex: each entry of `starts` moves down from the end of its run to the beginning.
  std::vector<std::size_t> starts(adjacency.vertices.size() + 1);
  for_each_half_edge(triangles, [&](std::uint32_t lower, const HalfEdge&) { ++starts[lower]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<HalfEdge> halves(3 * triangles.size());
  for_each_half_edge(triangles, [&](std::uint32_t lower, const HalfEdge& half) { halves[--starts[lower]] = half; });

  std::vector<std::size_t> borders;
  for (std::uint32_t lower = 0; lower < adjacency.vertices.size(); ++lower) {
    pair_up(lower, std::span(halves).subspan(starts[lower], starts[lower + 1] - starts[lower]), triangles,
            adjacency.edges, borders);
  }
  adjacency.closed =
      has_only_small_holes(grid.points(), length(box.max - box.min), triangles, adjacency.edges, borders);
  bridge_cracks(adjacency.edges, borders, grid.points(), box);
  return adjacency;
}

}  // namespace smalti::scene
