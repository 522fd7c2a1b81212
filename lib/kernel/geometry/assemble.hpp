#pragma once

// Primitive assembly. Binning uses it for clusters that are large or need clipping, and a tile uses it for small
// clusters of lines, points or offset triangles.

#include "kernel/geometry/clip.hpp"
#include "kernel/geometry/strokes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Turns a cluster of any primitives into screen triangles: transforms, culls, clips, offsets and widens them.
class Assembler {
 public:
  /// Triangles go to `receiver`, as for TriangleStream. Those that miss `region` may be dropped.
  template <class Receiver>
  Assembler(const PassData& pass, const PixelBox& region, Receiver& receiver)
      : pass_(pass), region_(region), triangles_(receiver), strokes_(pass, triangles_) {}

  /// To be called before the first cluster of an instance that has dashes.
  void restart_dashes() { strokes_.restart_dashes(); }

  /// Delivers all of the cluster's triangles, in order, marked with `cluster_offset`.
  ChunkCounts assemble(const Instance& instance, const Cluster& cluster, std::uint32_t cluster_offset);

 private:
  struct KeptPrimitives;
  void transform_vertices(const Instance& instance, const Cluster& cluster);
  void cull_triangles(const FaceCulling& culling, const Primitive* primitives, KeptPrimitives& kept) const;
  void add_triangles(const FaceCulling& culling, const Primitive* primitives, const KeptPrimitives& kept);
  void add_polygon(const FaceCulling& culling, Primitive primitive, bool needs_clipping);
  void add_line(Primitive primitive, bool needs_clipping);
  ScreenPoint screen_point(Primitive primitive, int corner) const;
  ClipVertex clip_vertex(Primitive primitive, int corner) const;

  const PassData& pass_;
  PixelBox region_;
  TriangleStream triangles_;
  Strokes strokes_;

  const Program* program_ = nullptr;
  PixelBox box_{};
  bool all_inside_ = false;
  alignas(64) VertexTable outcodes_;
  alignas(64) VertexTable x_;
  alignas(64) VertexTable y_;
  alignas(64) std::array<float, max_cluster_vertices> z_;
  std::array<Vec4Lanes, max_cluster_vertices / lane_count> clip_;
  std::array<std::array<float, max_cluster_vertices>, 6> distances_;
};

}  // namespace smalti::kernel::SMALTI_ISA
