#include "io/mesh/origin.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/mesh/surface_steps.hpp"

namespace smalti::io {
namespace {

template <class Point>
Position origin_for_any(std::span<const Point> points) {
  constexpr double huge = std::numeric_limits<double>::max();
  Position low{huge, huge, huge};
  Position high{-huge, -huge, -huge};
  for (const Point& point : points) {
    const Position p{point.x, point.y, point.z};
    if (std::isfinite(p.x + p.y + p.z)) {
      low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
      high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
    }
  }
  const Position centre{low.x / 2 + high.x / 2, low.y / 2 + high.y / 2, low.z / 2 + high.z / 2};
  const double extent = std::max({high.x - low.x, high.y - low.y, high.z - low.z});
  const double distance = std::max({std::abs(centre.x), std::abs(centre.y), std::abs(centre.z)});
  // Nearer than this, floats lose at most 4 of their 24 bits, and the file's numbers are better left as they are.
  return distance > 16 * extent ? centre : Position{};
}

}  // namespace

Position origin_for(std::span<const Position> points) { return origin_for_any(points); }

Position origin_for(std::span<const Vec3> points) { return origin_for_any(points); }

std::vector<Vec3> localize(std::span<const Position> points, Scene& scene) {
  scene.origin = origin_for(points);
  return mapped(points, [&](Position point) { return relative_to(scene.origin, point); });
}

}  // namespace smalti::io
