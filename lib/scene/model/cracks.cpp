#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "scene/model/adjacency.hpp"

namespace smalti::scene {
namespace {

constexpr float widest_crack = 2e-3F;  // As a share of the shape's diagonal.
constexpr float least_cosine_across_crack = 0.9F;
constexpr int cells_a_side = 64;

// A shape with more borders than these allow consists of loose triangles, and is no cracked solid.
constexpr std::size_t most_entries = 1U << 21U;
constexpr std::ptrdiff_t most_entries_a_cell = 512;

/// A border, in units of the shape's diagonal from its lowest corner.
struct Border {
  std::size_t edge = 0;
  Vec3 from{};
  Vec3 along{};  ///< The direction, of unit length.
  float span = 0;
  float height = 0;  ///< The height of the border's triangle.

  [[nodiscard]] Vec3 at(float distance) const { return from + along * distance; }
};

std::array<int, 3> cell_at(Vec3 point) {
  const auto index = [](float value) {
    return std::clamp(static_cast<int>(value * cells_a_side), 0, cells_a_side - 1);
  };
  return {index(point.x), index(point.y), index(point.z)};
}

int number_of(std::array<int, 3> cell) { return (cell[0] * cells_a_side + cell[1]) * cells_a_side + cell[2]; }

/// Pairs of a cell's number and a border that comes within a crack's width of that cell, sorted by cell.
using BorderGrid = std::vector<std::pair<int, const Border*>>;

BorderGrid grid_of(std::span<const Border> borders) {
  BorderGrid grid;
  for (const Border& border : borders) {
    const int pieces = 1 + static_cast<int>(border.span * cells_a_side);
    const float step = border.span / static_cast<float>(pieces);
    for (int item = 0; item < pieces && grid.size() < most_entries; ++item) {
      const float start = step * static_cast<float>(item);
      const Box box = extend(extend({}, border.at(start)), border.at(start + step));
      const std::array low = cell_at(box.min - Vec3{1, 1, 1} * widest_crack);
      const std::array high = cell_at(box.max + Vec3{1, 1, 1} * widest_crack);
      for (int x = low[0]; x <= high[0]; ++x) {
        for (int y = low[1]; y <= high[1]; ++y) {
          for (int z = low[2]; z <= high[2]; ++z) {
            grid.emplace_back(number_of({x, y, z}), &border);
          }
        }
      }
    }
  }
  std::sort(grid.begin(), grid.end());
  grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
  return grid;
}

/// The distance from the middle of `border` to `other`, if a crack could lie between them.
std::optional<float> crack_width(const Border& border, const Border& other) {
  const Vec3 middle = border.at(border.span / 2);
  const float foot = dot(middle - other.from, other.along);
  if (&other == &border || std::abs(dot(border.along, other.along)) < least_cosine_across_crack ||
      std::abs(foot - other.span / 2) > 0.51F * other.span) {
    return std::nullopt;
  }
  // The two sides of a narrow ribbon are as close, but its triangles are no higher than the gap.
  const float width = length(middle - other.at(foot));
  const bool narrow = width < widest_crack && width < std::max(border.span, other.span) / 8 &&
                      width < std::max(border.height, other.height) / 3;
  return narrow ? std::optional(width) : std::nullopt;
}

const Border* across_crack(const Border& border, const BorderGrid& grid) {
  const BorderGrid::value_type key{number_of(cell_at(border.at(border.span / 2))), nullptr};
  const auto [first, last] =
      std::equal_range(grid.begin(), grid.end(), key, [](const auto& a, const auto& b) { return a.first < b.first; });
  const Border* nearest = nullptr;
  float least = widest_crack;
  for (auto entry = first; entry != last && last - first <= most_entries_a_cell; ++entry) {
    if (const std::optional<float> width = crack_width(border, *entry->second); width && *width < least) {
      nearest = entry->second;
      least = *width;
    }
  }
  return nearest;
}

}  // namespace

void bridge_cracks(std::span<Adjacency::WingedEdge> edges, std::span<const std::size_t> borders,
                   std::span<const Vec3> points, const Box& box) {
  const float size = length(box.max - box.min);
  std::vector<Border> scaled;
  for (const std::size_t index : borders) {
    const Adjacency::Wing& edge = edges[index].left;
    const Vec3 from = (points[edge.from] - box.min) / size;
    const Vec3 run = (points[edge.to] - points[edge.from]) / size;
    if (length(from) < 2 && length(run) < 2) {
      const Vec3 along = normalize(run);
      scaled.push_back(
          {index, from, along, length(run), length(cross(along, points[edge.tip] - points[edge.from])) / size});
    }
  }
  const BorderGrid grid = grid_of(scaled);
  for (const Border& border : scaled) {
    if (const Border* const other = across_crack(border, grid)) {
      const Adjacency::Wing& beyond = edges[other->edge].left;
      const bool same_way = dot(border.along, other->along) > 0;
      edges[border.edge].right = {same_way ? beyond.from : beyond.to, same_way ? beyond.to : beyond.from, beyond.tip};
    }
  }
}

}  // namespace smalti::scene
