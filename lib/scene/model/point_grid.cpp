#include "scene/model/point_grid.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace smalti::scene {
namespace {

constexpr std::uint32_t end_of_chain = std::numeric_limits<std::uint32_t>::max();

// A point then looks into two or three cells on average, and a cell holds at most 6³ distinct points.
constexpr double tolerances_a_cell = 6;

// A longer chain than this holds several full cells, as points chosen to collide would make it. The search stops there.
constexpr int longest_search = 512;

}  // namespace

PointGrid::PointGrid(const Box& box, float closeness, std::size_t count)
    : corner_(box.min),
      tolerance_(std::max(1e-44, double{closeness} * length(box.max - box.min))),
      buckets_(std::bit_ceil(count + 1), end_of_chain) {}

PointGrid::Cell PointGrid::cell_of(Vec3 point, double shift) const {
  const double cells_per_unit = 1 / (tolerance_ * tolerances_a_cell);
  const auto along = [&](float Vec3::*axis) {
    const double place = (double{point.*axis} - corner_.*axis + shift) * cells_per_unit + 0.5;
    return static_cast<std::int64_t>(place > 0 ? std::min(place, 1e15) : 0);
  };
  return {along(&Vec3::x), along(&Vec3::y), along(&Vec3::z)};
}

std::size_t PointGrid::bucket_of(const Cell& cell) const {
  std::uint64_t hash = 0;
  for (const std::int64_t coordinate : cell) {
    hash = (std::rotl(hash, 23) ^ static_cast<std::uint64_t>(coordinate)) * 0x9E3779B97F4A7C15U;
  }
  return (hash >> 32U) & (buckets_.size() - 1);
}

std::uint32_t PointGrid::find(const Cell& cell, Vec3 point) const {
  std::uint32_t index = buckets_[bucket_of(cell)];
  for (int step = 0; index != end_of_chain && step < longest_search; index = earlier_[index], ++step) {
    const Vec3 gap = points_[index] - point;
    if (std::max({std::abs(gap.x), std::abs(gap.y), std::abs(gap.z)}) <= tolerance_) {
      return index;
    }
  }
  return end_of_chain;
}

std::uint32_t PointGrid::add(Vec3 point) {
  const Cell low = cell_of(point, -tolerance_);
  const Cell high = cell_of(point, tolerance_);
  for (std::int64_t x = low[0]; x <= high[0]; ++x) {
    for (std::int64_t y = low[1]; y <= high[1]; ++y) {
      for (std::int64_t z = low[2]; z <= high[2]; ++z) {
        if (const std::uint32_t found = find({x, y, z}, point); found != end_of_chain) {
          return found;
        }
      }
    }
  }
  std::uint32_t& last = buckets_[bucket_of(cell_of(point, 0))];
  earlier_.push_back(last);
  last = static_cast<std::uint32_t>(points_.size());
  points_.push_back(point);
  return last;
}

}  // namespace smalti::scene
