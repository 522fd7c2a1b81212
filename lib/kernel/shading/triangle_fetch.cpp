#include "kernel/shading/triangle_fetch.hpp"

#include "kernel/geometry/bin.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE void set_matrices(const PassData& pass, const TileWindow& window, const ClusterInstance& cluster_instance,
                                InstanceTriangles& triangles) {
  const Instance instance(pass, cluster_instance.draw, cluster_instance.model);
  const Cluster& cluster = *cluster_instance.cluster;
  triangles.draw = &instance.draw;
  triangles.positions = cluster.positions - cluster.first_vertex;
  triangles.attributes = cluster.attributes -
                         std::size_t{cluster.first_vertex} * static_cast<std::size_t>(instance.program.vertices.stride);

  const Float4x4& clip = instance.clip_rows;
  const ViewTransform& view = pass.view;
  const auto screen = [&](Float4 axis, float scale, float offset, int middle) {
    return (axis * scale + clip.w * (offset - static_cast<float>(middle))) * (1.0F / subpixels);
  };
  triangles.to_screen = {screen(clip.x, view.scale.x, view.offset.x, window.middle_x),
                         screen(clip.y, view.scale.y, view.offset.y, window.middle_y), clip.w};

  const Float4x4 eye = transposed(instance.to_eye);
  triangles.to_eye = {eye.x, eye.y, eye.z};
  const float scale = 1 / magnitude(eye.x, eye.y, eye.z);
  const Float4 x = eye.x * scale;
  const Float4 y = eye.y * scale;
  const Float4 z = eye.z * scale;
  triangles.handedness = dot3(cross3(y, z), x) < 0 ? -1 : 1;
  triangles.normal_matrix = {cross3(y, z) * triangles.handedness, cross3(z, x) * triangles.handedness,
                             cross3(x, y) * triangles.handedness};
}

/// Prefetches the attributes of a cluster, which rasterizing has not touched, and returns its first vertex.
SMALTI_INLINE std::int32_t prefetch_attributes(const Cluster& cluster, std::size_t stride) {
  prefetch_all(cluster.attributes, cluster.vertex_count * stride);
  return static_cast<std::int32_t>(cluster.first_vertex);
}

}  // namespace

InstanceTriangles::InstanceTriangles(const PassData& pass, const TileWindow& window, const TriangleTable& table,
                                     std::span<const std::int32_t> serials) {
  std::uint32_t offset = table.cluster_offsets[static_cast<std::size_t>(serials.front())];
  const auto& first = item_at<ClusterInstance>(table.bin_memory, offset);
  set_matrices(pass, window, first, *this);

  const std::size_t most = serials.size() < capacity ? serials.size() : capacity;
  const auto stride = static_cast<std::size_t>(pass.programs[first.program].vertices.stride);
  std::int32_t first_vertex = prefetch_attributes(*first.cluster, stride);
  std::size_t count = 0;
  for (; count < most; ++count) {
    const auto serial = static_cast<std::uint32_t>(serials[count]);
    if (table.cluster_offsets[serial] != offset) {
      offset = table.cluster_offsets[serial];
      const auto& cluster_instance = item_at<ClusterInstance>(table.bin_memory, offset);
      if (cluster_instance.model != first.model) {
        break;
      }
      first_vertex = prefetch_attributes(*cluster_instance.cluster, stride);
    }
    primitives[count] = table.primitives[serial];
    first_vertices[count] = first_vertex;
  }
  SMALTI_ASSERT(count > 0 && count + lane_count <= primitives.size());
  size = count;
  store(&primitives[count], Ints(primitives[count - 1]));
  store(&first_vertices[count], Ints(first_vertex));
}

}  // namespace smalti::kernel::SMALTI_ISA
