#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <smalti/box.hpp>

namespace smalti::scene {

/// Gives one number, counting from 0, to points that are the same but for rounding.
class Welder {
 public:
  /// For about `count` finite points around `box`. Those within `closeness` times its diagonal on each axis are the
  /// same.
  Welder(const Box& box, float closeness, std::size_t count);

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
  std::vector<std::uint32_t> buckets_;  // The last point of each chain.
  std::vector<std::uint32_t> earlier_;  // The point before each in its chain.
  std::vector<Vec3> points_;
};

}  // namespace smalti::scene
