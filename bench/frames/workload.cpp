#include "frames/workload.hpp"

#include <algorithm>
#include <numeric>

#include <smalti/projection.hpp>

namespace smalti::bench {

Camera camera_of(const Workload& workload, int view) {
  const CameraPath& orbit = workload.orbit;
  // The offset keeps views from lining up with the axes, where edges and textures are at their easiest.
  const float angle = degrees(13 + 360 * static_cast<float>(view) / orbit_views);
  const Vec3 eye = transform_direction(rotation_y(angle), orbit.eye);
  const float aspect = static_cast<float>(workload.width) / static_cast<float>(workload.height);
  return {.view = look_at(orbit.center + Vec3{eye.x * orbit.stretch, eye.y, eye.z}, orbit.center + orbit.target),
          .projection = perspective(orbit.field_of_view, aspect, orbit.z_near, orbit.z_far)};
}

std::size_t primitive_count(const Workload& workload) {
  std::size_t count = 0;
  for (const Item& item : workload.items) {
    const Surface& surface = workload.surfaces[item.surface];
    const std::size_t vertices = surface.indices.empty() ? surface.positions.size() : surface.indices.size();
    const std::size_t corners_of_open = surface.topology == Topology::lines ? 2 : 1;
    const std::size_t corners = surface.topology == Topology::triangles ? 3 : corners_of_open;
    count += vertices / corners * std::max<std::size_t>(item.instances.size(), 1);
  }
  return count;
}

Box box_of(const Surface& surface) {
  return std::accumulate(surface.positions.begin(), surface.positions.end(), Box{}, extend);
}

}  // namespace smalti::bench
