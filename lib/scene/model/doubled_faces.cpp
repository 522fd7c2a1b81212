// A quick filter finds the few triangles that have an opposed face at each corner. Those are then matched by their
// outlines: first one by one, and then as the polygons that the rest make up.

#include "scene/model/doubled_faces.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cmath>
#include <optional>

#include "platform/compiler.hpp"
#include "scene/model/animation.hpp"
#include "scene/model/disjoint_sets.hpp"
#include "scene/model/primitives.hpp"

namespace smalti::scene {
namespace {

// The triangles of a modeller's polygon may bend by 45°. One with holes must be flat, or it could be half of a solid.
constexpr float cosine_of_bent_polygon = 0.7F;
constexpr float cosine_of_flat_polygon = 0.9999F;

constexpr std::size_t triangles_a_run = 1U << 15U;

constexpr std::uint64_t scrambled(std::uint64_t value) {
  value = (value ^ value >> 32U) * 0x9E3779B97F4A7C15U;
  return value ^ value >> 29U;
}

std::uint64_t hash_with_matrix(std::uint64_t hash, const Mat4& matrix) {
  for (const Vec4& column : matrix.columns) {
    hash = hash_with(hash, xyz(column));
  }
  return hash;
}

/// A share of the triangles and of the vertices of one surface, which one thread filters.
struct SurfaceRun {
  const Surface* surface = nullptr;
  std::uint64_t key = 0;
  std::size_t vertices_before = 0;  ///< In all earlier surfaces.
  TriangleIndex first{};
  std::uint32_t end = 0;
  std::uint32_t first_vertex = 0;
  std::uint32_t end_vertex = 0;
};

std::vector<SurfaceRun> surface_runs(std::span<const Shape> shapes, std::span<const std::size_t> used,
                                     std::span<const std::uint64_t> keys) {
  std::vector<SurfaceRun> runs;
  std::size_t vertices_before = 0;
  for (const std::size_t shape : used) {
    for (std::uint32_t index = 0; index < shapes[shape].surfaces.size(); ++index) {
      const Surface& surface = shapes[shape].surfaces[index];
      const std::size_t triangles = has_faces(surface) ? primitive_count(surface) : 0;
      const std::size_t vertices = triangles > 0 ? surface.positions.size() : 0;
      const std::size_t count = (triangles + triangles_a_run - 1) / triangles_a_run;
      for (std::size_t run = 0; run < count; ++run) {
        const auto start = [&](std::size_t total, std::size_t at) {
          return static_cast<std::uint32_t>(total * at / count);
        };
        runs.push_back({&surface,
                        keys[shape],
                        vertices_before,
                        {static_cast<std::uint32_t>(shape), index, start(triangles, run)},
                        start(triangles, run + 1),
                        start(vertices, run),
                        start(vertices, run + 1)});
      }
      vertices_before += vertices;
    }
  }
  return runs;
}

Vec3 face_normal(const Vec3* positions, CornerIndices corners) {
  return cross(positions[corners[1]] - positions[corners[0]], positions[corners[2]] - positions[corners[0]]);
}

/// Bits for +x, +y, +z, −x, −y and −z, set where `normal` has more than `share` of its largest component.
unsigned facings_of(Vec3 normal, float share) {
  const float least = share * std::max({std::abs(normal.x), std::abs(normal.y), std::abs(normal.z)});
  const auto along = [&](float value) { return (value > least ? 1U : 0U) | (value < -least ? 8U : 0U); };
  return along(normal.x) | along(normal.y) << 1U | along(normal.z) << 2U;
}

/// A triangle that passed the filter.
struct DoubledCandidate {
  std::array<std::uint64_t, 3> corners{};  ///< The hashes of its points.
  Vec3 normal{};
  TriangleIndex index{};
};

/// Finds the ways in which the triangles around each point face. Each step takes all runs, on any threads, before the
/// next begins. Only vertices go through the hash table, since it is slow to reach. Points whose hashes collide share
/// an entry, which only lets more triangles through.
class FacingFilter {
 public:
  explicit FacingFilter(std::size_t vertices) : of_vertices_(vertices), of_points_(std::bit_ceil(2 * vertices + 1)) {}

  SMALTI_FLATTEN void add_triangles(const SurfaceRun& run) {
    Facings* const of_vertices = &of_vertices_[run.vertices_before];
    for (std::uint32_t triangle = run.first.triangle; triangle < run.end; ++triangle) {
      const CornerIndices corners = corners_of(*run.surface, triangle);
      const unsigned facings = facings_of(face_normal(run.surface->positions.data(), corners), 0.2F);
      add(of_vertices[corners[0]], facings);
      add(of_vertices[corners[1]], facings);
      add(of_vertices[corners[2]], facings);
    }
  }

  void add_vertices(const SurfaceRun& run) {
    for_each_vertex(run, [](const Facings& vertex, Facings& point) { add(point, read(vertex)); });
  }

  void update_vertices(const SurfaceRun& run) {
    for_each_vertex(run, [](Facings& vertex, const Facings& point) {
      vertex.store(point.load(std::memory_order_relaxed), std::memory_order_relaxed);
    });
  }

  [[nodiscard]] SMALTI_FLATTEN std::vector<DoubledCandidate> candidates(const SurfaceRun& run) const {
    const Facings* const of_vertices = &of_vertices_[run.vertices_before];
    const Vec3* const positions = run.surface->positions.data();
    std::vector<DoubledCandidate> found;
    for (std::uint32_t triangle = run.first.triangle; triangle < run.end; ++triangle) {
      const CornerIndices corners = corners_of(*run.surface, triangle);
      const unsigned common =
          read(of_vertices[corners[0]]) & read(of_vertices[corners[1]]) & read(of_vertices[corners[2]]);
      if ((common & common >> 3U) == 0) {
        continue;
      }
      if (const Vec3 normal = face_normal(positions, corners); (facings_of(-normal, 0.9F) & common) != 0) {
        const auto hash = [&](std::size_t corner) { return hash_with(run.key, positions[corners[corner]]); };
        found.push_back(
            {{hash(0), hash(1), hash(2)}, normalize(normal), {run.first.shape, run.first.surface, triangle}});
      }
    }
    return found;
  }

 private:
  using Facings = std::atomic<std::uint8_t>;

  static unsigned read(const Facings& entry) { return entry.load(std::memory_order_relaxed); }

  static void add(Facings& entry, unsigned facings) {
    if ((read(entry) & facings) != facings) {
      entry.fetch_or(static_cast<std::uint8_t>(facings), std::memory_order_relaxed);
    }
  }

  /// Calls `visit` with the entries of each vertex and of its point. The latter are fetched a batch ahead of their use.
  template <class Visit>
  SMALTI_FLATTEN void for_each_vertex(const SurfaceRun& run, const Visit& visit) {
    std::array<Facings*, 64> points{};
    for (std::size_t first = run.first_vertex; first < run.end_vertex; first += points.size()) {
      const std::size_t count = std::min(points.size(), run.end_vertex - first);
      for (std::size_t index = 0; index < count; ++index) {
        points[index] =
            &of_points_[hash_with(run.key, run.surface->positions[first + index]) & (of_points_.size() - 1)];
        SMALTI_PREFETCH(points[index]);
      }
      for (std::size_t index = 0; index < count; ++index) {
        visit(of_vertices_[run.vertices_before + first + index], *points[index]);
      }
    }
  }

  std::vector<Facings> of_vertices_;
  std::vector<Facings> of_points_;
};

std::vector<DoubledCandidate> candidates_among(std::span<const SurfaceRun> runs, parallel::Threads& threads) {
  FacingFilter filter(runs.empty() ? 0 : runs.back().vertices_before + runs.back().end_vertex);
  for (const auto step : {&FacingFilter::add_triangles, &FacingFilter::add_vertices, &FacingFilter::update_vertices}) {
    threads.for_each(runs.size(), [&](std::size_t run, std::size_t) { (filter.*step)(runs[run]); });
  }
  std::vector<std::vector<DoubledCandidate>> lists(runs.size());
  threads.for_each(runs.size(), [&](std::size_t run, std::size_t) { lists[run] = filter.candidates(runs[run]); });
  std::vector<DoubledCandidate> candidates;
  for (std::vector<DoubledCandidate>& list : lists) {
    candidates.insert(candidates.end(), list.begin(), list.end());
    list = std::vector<DoubledCandidate>();
  }
  return candidates;
}

/// The hash of a directed edge, which is the negative of that of its reverse. In a sum over a polygon's triangles the
/// diagonals thus cancel, and the two sides of the polygon have opposite sums.
std::uint64_t edge_hash(const DoubledCandidate& triangle, std::size_t side) {
  const std::uint64_t from = triangle.corners[side];
  const std::uint64_t to = triangle.corners[(side + 1) % 3];
  return scrambled(from + 3 * to) - scrambled(to + 3 * from);
}

std::uint64_t outline_hash(const DoubledCandidate& triangle) {
  return edge_hash(triangle, 0) + edge_hash(triangle, 1) + edge_hash(triangle, 2);
}

/// The hash of an edge or an outline of one of the candidates, without its direction, and that direction.
struct DirectedKey {
  DirectedKey(std::uint64_t hash, std::uint32_t owner)
      : key(std::min(hash, 0 - hash)), candidate(owner), reversed(key != hash) {}

  std::uint64_t key;
  std::uint32_t candidate;
  bool reversed;
};

/// Calls `visit` with each set of `keys` that are the same and come in both directions.
template <class Visit>
void for_each_opposed(std::vector<DirectedKey> keys, const Visit& visit) {
  std::sort(keys.begin(), keys.end(), [](const DirectedKey& a, const DirectedKey& b) { return a.key < b.key; });
  for (auto first = keys.begin(); first != keys.end();) {
    const auto last = std::find_if(first, keys.end(), [&](const DirectedKey& key) { return key.key != first->key; });
    if (std::any_of(first, last, [&](const DirectedKey& key) { return key.reversed != first->reversed; })) {
      visit(std::span(first, last));
    }
    first = last;
  }
}

/// Joins the candidates that are not yet `doubled` across the edges which only two of them share. Returns whether the
/// set of each root can be a polygon.
std::vector<bool> join_polygons(std::span<const DoubledCandidate> candidates, const std::vector<bool>& doubled,
                                DisjointSets& polygons) {
  std::vector<DirectedKey> edges;
  for (std::uint32_t index = 0; index < candidates.size(); ++index) {
    for (std::size_t side = 0; side < 3 && !doubled[index]; ++side) {
      edges.emplace_back(edge_hash(candidates[index], side), index);
    }
  }
  std::vector<bool> bent(candidates.size());
  std::vector<bool> has_loop(candidates.size());
  for_each_opposed(std::move(edges), [&](std::span<const DirectedKey> sides) {
    const float cosine = dot(candidates[sides[0].candidate].normal, candidates[sides[1].candidate].normal);
    if (sides.size() == 2 && cosine > cosine_of_bent_polygon) {
      const std::uint32_t a = polygons.root(sides[0].candidate);
      const std::uint32_t b = polygons.root(sides[1].candidate);
      polygons.join(a, b);
      bent[a] = bent[b] = bent[a] || bent[b] || cosine < cosine_of_flat_polygon;
      has_loop[a] = has_loop[b] = has_loop[a] || has_loop[b] || a == b;
    }
  });
  std::vector<bool> is_polygon(candidates.size());
  for (std::uint32_t index = 0; index < candidates.size(); ++index) {
    is_polygon[index] = !bent[index] || !has_loop[index];
  }
  return is_polygon;
}

/// Marks the candidates of those `sets` whose outline is the reverse of another's. Only `eligible` roots count.
void mark_opposed_sets(std::span<const DoubledCandidate> candidates, DisjointSets& sets,
                       const std::vector<bool>& eligible, std::vector<bool>& doubled) {
  std::vector<std::uint64_t> sums(candidates.size());
  for (std::uint32_t index = 0; index < candidates.size(); ++index) {
    sums[sets.root(index)] += doubled[index] ? 0 : outline_hash(candidates[index]);
  }
  std::vector<DirectedKey> outlines;
  for (std::uint32_t index = 0; index < candidates.size(); ++index) {
    if (sums[index] != 0 && eligible[index]) {
      outlines.emplace_back(sums[index], index);
    }
  }
  for_each_opposed(std::move(outlines), [&](std::span<const DirectedKey> sides) {
    for (const DirectedKey& side : sides) {
      doubled[side.candidate] = true;
    }
  });
  for (std::uint32_t index = 0; index < candidates.size(); ++index) {
    doubled[index] = doubled[sets.root(index)];
  }
}

}  // namespace

std::uint64_t hash_with(std::uint64_t hash, Vec3 point) {
  // Adding 0 turns −0 into +0.
  const auto bits = [](float value) { return std::uint64_t{std::bit_cast<std::uint32_t>(value + 0.0F)}; };
  return scrambled(scrambled(hash ^ (bits(point.x) << 32U | bits(point.y))) + bits(point.z));
}

std::vector<std::uint64_t> placement_keys(const Scene& scene, std::span<const std::size_t> node_order) {
  // Each node is labelled by the nearest of itself and its ancestors that is animated, or with 0.
  std::vector<std::uint64_t> movers(scene.nodes.size());
  for (const Animation& animation : scene.animations) {
    for (const Channel& channel : animation.channels) {
      movers[channel.node] = channel.node + 1;
    }
  }
  const auto mover_of = [&](std::optional<std::size_t> node) { return node ? movers[*node] : 0; };
  for (const std::size_t node : node_order) {
    movers[node] = movers[node] != 0 ? movers[node] : mover_of(scene.nodes[node].parent);
  }
  const std::vector<PosedNode> nodes = pose_nodes(scene, node_order, std::nullopt);
  std::vector<std::uint64_t> keys(scene.shapes.size());
  for (const Part& part : scene.parts) {
    const std::uint64_t moved_by = scrambled(scrambled(mover_of(part.node)) + (part.skin ? *part.skin + 1 : 0));
    std::uint64_t key = hash_with_matrix(moved_by, frame_of(part.node, nodes));
    for (const Mat4& instance : part.instances) {
      key = hash_with_matrix(key, instance);
    }
    keys[part.shape] += key;
  }
  return keys;
}

std::vector<TriangleIndex> find_doubled_faces(std::span<const Shape> shapes, std::span<const std::size_t> used,
                                              std::span<const std::uint64_t> keys, parallel::Threads& threads) {
  const std::vector<DoubledCandidate> candidates = candidates_among(surface_runs(shapes, used, keys), threads);
  std::vector<bool> doubled(candidates.size());
  DisjointSets sets(candidates.size());
  mark_opposed_sets(candidates, sets, std::vector(candidates.size(), true), doubled);
  const std::vector<bool> is_polygon = join_polygons(candidates, doubled, sets);
  mark_opposed_sets(candidates, sets, is_polygon, doubled);

  std::vector<TriangleIndex> found;
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    if (doubled[index]) {
      found.push_back(candidates[index].index);
    }
  }
  return found;
}

}  // namespace smalti::scene
