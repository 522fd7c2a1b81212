#pragma once

#include <span>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::io {

/// What to subtract from `points` so that floats keep their detail: their centre if they lie far from (0, 0, 0) for
/// their extent, and otherwise nothing. Points that are not finite do not count.
Position origin_for(std::span<const Position> points);
Position origin_for(std::span<const Vec3> points);

/// `point` as seen from `origin`.
inline Vec3 relative_to(Position origin, Position point) {
  return {static_cast<float>(point.x - origin.x), static_cast<float>(point.y - origin.y),
          static_cast<float>(point.z - origin.z)};
}

/// Sets the scene's origin for `points`, and returns them as seen from it.
std::vector<Vec3> localize(std::span<const Position> points, Scene& scene);

}  // namespace smalti::io
