#pragma once

#include <cstddef>
#include <vector>

#include <smalti/box.hpp>

namespace smalti::scene {

/// Picks, from any number of points, a few thousand whose outline from any side is nearly that of them all, and whose
/// box is the same. It keeps the first and the last point in each column of a grid, along each of the three axes.
class HullSampler {
 public:
  static constexpr std::size_t columns_a_side = 24;
  static constexpr std::size_t capacity = 6 * columns_a_side * columns_a_side;

  /// For about `count` points, most of which lie in `box`.
  HullSampler(const Box& box, std::size_t count);

  /// Ignores a point that is not finite.
  void add(Vec3 point);

  [[nodiscard]] std::vector<Vec3> points() const;

 private:
  Vec3 corner_;
  Vec3 columns_per_unit_;
  std::vector<Box> columns_;  // `min` and `max` are each column's first and last point.
  std::vector<Vec3> kept_;    // If the points are few, they are all kept here, and there are no columns.
};

}  // namespace smalti::scene
