#pragma once

// Transforms the vertices of clusters that were binned whole, to 16-bit coordinates from the tile's middle.
// geometry/cull.hpp shows why those suffice.

#include "kernel/geometry/transform.hpp"
#include "kernel/raster/tile_window.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The vertices of one small cluster at a time, on the screen.
class ClusterProjector {
 public:
  /// Positions have a w of 1, so leaving out that product gives the same bits as transform().
  SMALTI_INLINE void project_vertices(const PassData& pass, const ClusterInstance& cluster_instance,
                                      const TileWindow& window) {
    if (cluster_instance.model != model_) {
      bind_instance(pass, cluster_instance);
    }
    const Int16x2Lanes middle = pair(window.middle_x & 0xFFFF, window.middle_y & 0xFFFF);
    const Cluster vertices = *cluster_instance.cluster;
    for (std::size_t first = 0; first < vertices.vertex_count; first += lane_count) {
      const Vec3Lanes positions = xyz(load_positions(vertices, first));
      const auto clip = [&](std::size_t row) { return dot(xyz(rows_[row]), positions) + rows_[row].w; };
      const ScreenPoints points = project(scale_, offset_, {clip(0), clip(1), clip(2), clip(3)});
      store(vector_at(xy_, first), (pair(points.x, points.y) - middle).bits);
      store(vector_at(z_, first), as_ints(points.z));
    }
  }

  /// One corner's place, and the bits of its depth, for a vector of the cluster's primitives.
  SMALTI_INLINE Int16x2Lanes xy(const Primitive* primitives, int corner) const {
    return {look_up(xy_, primitives, corner)};
  }
  SMALTI_INLINE Ints z(const Primitive* primitives, int corner) const { return look_up(z_, primitives, corner); }

  SMALTI_INLINE const FaceCulling& face_culling() const { return face_culling_; }

 private:
  /// Broadcasts all that the clusters of one instance share.
  SMALTI_NOINLINE void bind_instance(const PassData& pass, const ClusterInstance& cluster_instance) {
    const Instance instance(pass, cluster_instance.draw, cluster_instance.model);
    const Float4x4& rows = instance.clip_rows;
    model_ = cluster_instance.model;
    rows_ = {broadcast(rows.x), broadcast(rows.y), broadcast(rows.z), broadcast(rows.w)};
    scale_ = broadcast(pass.view.scale);
    offset_ = broadcast(pass.view.offset);
    face_culling_ = FaceCulling(instance);
  }

  std::array<Vec4Lanes, 4> rows_;
  Vec3Lanes scale_;
  Vec3Lanes offset_;
  alignas(64) VertexTable xy_;
  VertexTable z_;
  std::uint32_t model_ = UINT32_MAX;
  FaceCulling face_culling_;
};

}  // namespace smalti::kernel::SMALTI_ISA
