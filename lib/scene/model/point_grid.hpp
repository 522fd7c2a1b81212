#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <smalti/box.hpp>

namespace smalti::scene {

/// Welds points with a tolerance: points that are the same but for rounding get one number, counting from 0.
class PointGrid {
 public:
  /// For about `count` finite points around `box`. Two points are the same if on each axis they are within
  /// `closeness` times the box's diagonal.
  PointGrid(const Box& box, float closeness, std::size_t count);

  std::uint32_t add(Vec3 point);

  /// The first point that got each number.
  [[nodiscard]] const std::vector<Vec3>& points() const { return points_; }

 private:
  using Cell = std::array<std::int64_t, 3>;

  [[nodiscard]] Cell cell_of(Vec3 point, double shift) const;
  [[nodiscard]] std::size_t bucket_of(const Cell& cell) const;
  [[nodiscard]] std::uint32_t find(const Cell& cell, Vec3 point) const;

  Vec3 corner_;
  double tolerance_;
  std::vector<std::uint32_t> buckets_;  // The hash table of cells. A bucket holds the latest point of its chain.
  std::vector<std::uint32_t> earlier_;  // For each point, the point before it in its chain.
  std::vector<Vec3> points_;
};

}  // namespace smalti::scene
