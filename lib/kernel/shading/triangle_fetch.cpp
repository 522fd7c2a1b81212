#include "kernel/shading/triangle_fetch.hpp"

#include "kernel/geometry/bin.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE void place_instance(const PassData& pass, const TileWindow& window, const ClusterInstance& placement,
                                  InstanceTriangles& run) {
  const Instance instance(pass, placement.draw, placement.model);
  const Cluster& cluster = *placement.cluster;
  run.draw = &instance.draw;
  run.positions = cluster.positions - cluster.first_vertex;
  run.attributes = cluster.attributes -
                   std::size_t{cluster.first_vertex} * static_cast<std::size_t>(instance.program.vertices.stride);

  const Float4x4& clip = instance.clip_rows;
  const ViewTransform& view = pass.view;
  const auto screen = [&](Float4 axis, float scale, float offset, int middle) {
    return (axis * scale + clip.w * (offset - static_cast<float>(middle))) * (1.0F / subpixels);
  };
  run.to_screen = {screen(clip.x, view.scale.x, view.offset.x, window.middle_x),
                   screen(clip.y, view.scale.y, view.offset.y, window.middle_y), clip.w};

  const Float4x4 eye = transposed(instance.to_eye);
  run.to_eye = {eye.x, eye.y, eye.z};
  const float scale = 1 / magnitude(eye.x, eye.y, eye.z);
  const Float4 x = eye.x * scale;
  const Float4 y = eye.y * scale;
  const Float4 z = eye.z * scale;
  run.handedness = dot3(cross3(y, z), x) < 0 ? -1 : 1;
  run.normal_matrix = {cross3(y, z) * run.handedness, cross3(z, x) * run.handedness, cross3(x, y) * run.handedness};
}

/// Asks for the attributes of a cluster, which rasterizing has not touched, and returns its first vertex.
SMALTI_INLINE std::int32_t enter(const Cluster& cluster, std::size_t stride) {
  prefetch_all(cluster.attributes, cluster.vertex_count * stride);
  return static_cast<std::int32_t>(cluster.first_vertex);
}

}  // namespace

InstanceTriangles::InstanceTriangles(const PassData& pass, const TileWindow& window, const TriangleTable& table,
                                     std::span<const std::int32_t> serials) {
  std::uint32_t offset = table.cluster_offsets[static_cast<std::size_t>(serials.front())];
  const auto& first = item_at<ClusterInstance>(table.bin_memory, offset);
  place_instance(pass, window, first, *this);

  const std::size_t most = serials.size() < capacity ? serials.size() : capacity;
  const auto stride = static_cast<std::size_t>(pass.programs[first.program].vertices.stride);
  std::int32_t first_vertex = enter(*first.cluster, stride);
  std::size_t count = 0;
  for (; count < most; ++count) {
    const auto serial = static_cast<std::uint32_t>(serials[count]);
    if (table.cluster_offsets[serial] != offset) {
      offset = table.cluster_offsets[serial];
      const auto& placement = item_at<ClusterInstance>(table.bin_memory, offset);
      if (placement.model != first.model) {
        break;
      }
      first_vertex = enter(*placement.cluster, stride);
    }
    primitives[count] = table.primitives[serial];
    first_vertices[count] = first_vertex;
  }
  size = count;
  store(&primitives[count], Ints(primitives[count - 1]));
  store(&first_vertices[count], Ints(first_vertex));
}

}  // namespace smalti::kernel::SMALTI_ISA
