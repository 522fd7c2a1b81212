#include <algorithm>
#include <cmath>

#include "scene/demo/mosaic.hpp"

namespace smalti::scene {

Vec3 normal_at(const Patch& patch, float u, float v) {
  constexpr float step = 5e-4F;
  const float off_pole = std::clamp(v, 2 * step, 1 - 2 * step);
  return normalize(cross(patch(u + step, off_pole) - patch(u - step, off_pole),
                         patch(u, off_pole + step) - patch(u, off_pole - step)));
}

Surface tessellate(const Patch& patch, std::uint32_t columns, std::uint32_t rows) {
  Surface surface;
  for (std::uint32_t row = 0; row <= rows; ++row) {
    for (std::uint32_t column = 0; column < columns; ++column) {
      const float u = static_cast<float>(column) / static_cast<float>(columns);
      const float v = static_cast<float>(row) / static_cast<float>(rows);
      surface.positions.push_back(patch(u, v));
      surface.normals.push_back(normal_at(patch, u, v));
      if (row < rows) {
        const std::uint32_t here = row * columns + column;
        const std::uint32_t next = row * columns + (column + 1) % columns;
        surface.indices.insert(surface.indices.end(),
                               {here, next, next + columns, here, next + columns, here + columns});
      }
    }
  }
  return surface;
}

Patch revolve(const std::function<Vec2(float v)>& profile) {
  return [profile](float u, float v) {
    const auto [radius, height] = profile(v);
    return Vec3{radius * std::sin(degrees(360) * u), height, radius * std::cos(degrees(360) * u)};
  };
}

}  // namespace smalti::scene
