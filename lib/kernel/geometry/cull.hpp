#pragma once

#include "kernel/geometry/transform.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// A cluster that spans no more pixels than this, and needs no clipping, goes into the bins whole.
inline constexpr int small_cluster_size = 92;

/// What culling found out about a vector of clusters.
struct CulledClusters {
  LaneSet visible = 0;
  LaneSet small = 0;  ///< Among the visible.
  Ints left;          ///< A PixelBox around each, within the one that was asked about.
  Ints top;
  Ints right;
  Ints bottom;
  Floats nearest;  ///< As ClusterInstance::nearest.
};

/// Culls the clusters of one instance against the view, the clip planes and, by their cones, the eye.
class ClusterCuller {
 public:
  /// Only what may reach `box` is visible. Without `use_cones`, no cluster is culled for facing away.
  ClusterCuller(const ViewTransform& view, const Instance& instance, const PixelBox& box, bool use_cones);

  /// Looks at the first `count` clusters, at least one and at most one a lane.
  CulledClusters cull(const Cluster* clusters, std::size_t count) const;

 private:
  struct Bounds;
  LaneSet outside_sides(const Bounds& bounds) const;
  LaneSet facing_away(const Bounds& bounds, const Vec4Lanes& cones) const;
  void place_on_screen(const Bounds& bounds, LaneSet in_front, CulledClusters& culled) const;

  Floats nearest_depth(const Bounds& bounds) const;

  PixelBox box_;
  float reach_;
  Float4 x_;  ///< These two, divided by `w_`, give pixels.
  Float4 y_;
  Float4 w_;
  Float4 z_;  ///< Divided by `w_`, it gives depth, negated if greater depths are nearer.
  float depth_offset_ = 0;
  std::size_t plane_count_ = 2;
  std::array<Float4, 8> planes_;  ///< Near, far, and the program's own.
  bool uses_cones_ = false;
  Float4 eye_{};  ///< Homogeneous, in object space, and signed so that the faces to keep look at it.
};

}  // namespace smalti::kernel::SMALTI_ISA
