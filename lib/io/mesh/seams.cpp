// A point that faces surround needs no partner. So only points on borders are searched, and a closed surface costs one
// pass over its indices.

#include "io/mesh/seams.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include <smalti/box.hpp>

#include "base/floats.hpp"
#include "io/mesh/surface_steps.hpp"
#include "scene/model/point_grid.hpp"

namespace smalti::io {
namespace {

// Text often has only six digits.
constexpr float rounding_by_size = 1e-5F;
// Far from the origin, it is the floats that are coarse.
constexpr float rounding_by_distance = 4 * std::numeric_limits<float>::epsilon();
// A gap that is not small beside the edges at a point is a detail of the model.
constexpr float widest_gap_by_edge = 0.125F;

// Around an inner point, each neighbour comes once after it and once before it, so their hashes cancel. The result is
// not zero for the points on a border.
std::vector<std::uint32_t> border_hashes(const IndexedTriangles& faces) {
  const auto hash_of = [](std::uint32_t point) {
    const std::uint32_t product = point * 0x9E3779B1U;
    return product ^ product >> 15;
  };
  std::vector<std::uint32_t> sums(faces.positions.size());
  for (std::size_t first = 0; first < faces.indices.size(); first += 3) {
    const std::uint32_t a = faces.point_at(first);
    const std::uint32_t b = faces.point_at(first + 1);
    const std::uint32_t c = faces.point_at(first + 2);
    sums[a] += hash_of(b) - hash_of(c);
    sums[b] += hash_of(c) - hash_of(a);
    sums[c] += hash_of(a) - hash_of(b);
  }
  return sums;
}

struct BorderPoint {
  std::uint32_t point = 0;
  Vec3 position{};
  float shortest_edge = std::numeric_limits<float>::infinity();
};

std::vector<BorderPoint> find_border_points(const IndexedTriangles& faces) {
  const std::vector<std::uint32_t> hashes = border_hashes(faces);
  if (std::ranges::all_of(hashes, [](std::uint32_t hash) { return hash == 0; })) {
    return {};
  }
  constexpr std::uint32_t unseen = ~0U;
  std::vector<std::uint32_t> numbers(hashes.size(), unseen);
  std::vector<BorderPoint> border;
  for (std::size_t corner = 0; corner < faces.indices.size(); ++corner) {
    const std::uint32_t point = faces.point_at(corner);
    if (hashes[point] == 0 || !is_finite(faces.positions[faces.indices[corner]])) {
      continue;
    }
    if (numbers[point] == unseen) {
      numbers[point] = static_cast<std::uint32_t>(border.size());
      border.push_back({point, faces.positions[faces.indices[corner]]});
    }
    BorderPoint& own = border[numbers[point]];
    for (const std::uint32_t vertex : faces.indices.subspan(corner - corner % 3, 3)) {
      if (const float edge = length(faces.positions[vertex] - own.position); edge > 0) {
        own.shortest_edge = std::min(own.shortest_edge, edge);
      }
    }
  }
  return border;
}

scene::PointGrid grid_for(std::span<const BorderPoint> border) {
  Box box;
  for (const BorderPoint& entry : border) {
    box = extend(box, entry.position);
  }
  const float size = length(box.max - box.min);
  const float closeness = rounding_by_size + rounding_by_distance * length(center(box)) / size;
  return {box, std::isfinite(closeness) ? closeness : rounding_by_size, border.size()};
}

}  // namespace

std::vector<std::uint32_t> join_seams(const IndexedTriangles& faces) {
  const std::vector<BorderPoint> border = find_border_points(faces);
  if (border.empty()) {
    return {};
  }
  scene::PointGrid grid = grid_for(border);
  std::vector<const BorderPoint*> firsts;  // For each of the grid's numbers.
  std::vector<std::uint32_t> joined;       // For each point, the point that it becomes.
  for (const BorderPoint& own : border) {
    const std::uint32_t number = grid.add(own.position);
    if (number == firsts.size()) {
      firsts.push_back(&own);
    } else if (length(firsts[number]->position - own.position) <= widest_gap_by_edge * own.shortest_edge) {
      if (joined.empty()) {
        joined.resize(faces.positions.size());
        std::iota(joined.begin(), joined.end(), 0U);
      }
      joined[own.point] = firsts[number]->point;
    }
  }
  return faces.points.empty() ? joined : gather(joined, faces.points);
}

}  // namespace smalti::io
