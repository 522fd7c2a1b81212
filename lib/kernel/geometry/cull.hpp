#pragma once

#include "kernel/geometry/transform.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// A cluster that spans no more pixels than this, and needs no clipping, goes into the bins whole.
inline constexpr int small_cluster_size = 92;

// Such a cluster is set up in 16 bits. It reaches the tile, so no vertex is further from the tile's middle than half a
// tile plus the cluster's size. Three more pixels cover the rounding of boxes and the reach of samples.
inline constexpr int small_cluster_reach = tile_size / 2 + small_cluster_size + 3;
static_assert(small_cluster_reach * subpixels <= INT16_MAX);

// Its edge functions, each a sum of two products of a coordinate and a coordinate difference, fit 32 bits.
static_assert(std::int64_t{2} * small_cluster_reach * subpixels * small_cluster_size * subpixels <= INT32_MAX);

/// What culling found out about a vector of clusters.
struct CulledClusters {
  LaneSet visible = 0;
  LaneSet small = 0;  ///< The visible clusters that can be binned whole.
  Ints left;          ///< A PixelBox around each cluster, cut to the culler's box.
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

  /// Culls `count` clusters, from 1 to lane_count.
  CulledClusters cull(const Cluster* clusters, std::size_t count) const;

 private:
  struct BoundsLanes;
  LaneSet outside_sides(const BoundsLanes& bounds) const;
  LaneSet facing_away(const BoundsLanes& bounds, const Vec4Lanes& cones) const;
  void place_on_screen(const BoundsLanes& bounds, LaneSet in_front, CulledClusters& culled) const;

  Floats nearest_depth(const BoundsLanes& bounds) const;

  PixelBox box_;
  float reach_;  ///< How many pixels a primitive may cover beyond its vertices.
  Float4 x_;     ///< The rows that give x and y in pixels, after division by the row `w_`.
  Float4 y_;
  Float4 w_;
  Float4 z_;  ///< Likewise for depth, negated if greater depths are nearer.
  float depth_offset_ = 0;
  std::size_t plane_count_ = 2;
  std::array<Float4, 8> planes_;  ///< Near, far, and the program's own.
  bool uses_cones_ = false;
  Float4 eye_{};  ///< Homogeneous, in object space, and signed so that the faces to keep look at it.
};

}  // namespace smalti::kernel::SMALTI_ISA
