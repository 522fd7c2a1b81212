#pragma once

// The steps that turn geometry into clusters: ordering primitives, cutting them up, and finding each cluster's bounds.

#include <span>
#include <vector>

#include "parallel/threads.hpp"
#include "resource/geometry_reader.hpp"

namespace smalti::resource {

struct ClusterSize {
  std::uint32_t vertices;
  std::uint32_t primitives;
};

/// Clusters whose vertices are still numbers in the caller's geometry.
struct ClusterPlan {
  std::vector<ClusterSize> clusters;
  std::vector<std::uint32_t> vertices;  ///< This array and the next two hold one cluster after another.
  std::vector<kernel::Primitive> primitives;
  std::vector<std::uint32_t> numbers;
  std::vector<std::uint32_t> dropped;  ///< The numbers of the primitives that are not finite.
};

/// The most clusters that a ClusterCutter makes of so many primitives, unless it is told to close one.
constexpr std::size_t most_clusters(std::size_t primitives) {
  constexpr std::size_t least_each = kernel::max_cluster_vertices / 3;
  return (primitives + least_each - 1) / least_each;
}

/// Cuts primitives into clusters in the order in which they come.
class ClusterCutter {
 public:
  /// Empties `plan`, keeping its memory.
  ClusterCutter(const GeometryReader& reader, ClusterPlan& plan);

  /// Adds the reader's primitive of this number, or lists it as dropped if a corner is not finite.
  void add(std::uint32_t number);

  /// Ends the present cluster. To be called after the last primitive, too.
  void close();

 private:
  static constexpr std::uint8_t vacant = 0xFF;

  /// The entry of `places_` that holds the vertex, or else the vacant one where it belongs.
  std::uint8_t& entry_of(std::uint32_t vertex);

  const GeometryReader& reader_;
  ClusterPlan& plan_;
  ClusterSize size_{};
  std::array<std::uint32_t, kernel::max_cluster_vertices> vertices_{};
  std::array<std::uint8_t, 512> places_{};  ///< A hash table of places in `vertices_`.
};

/// Sets the sphere and box of a cluster from its positions, and gives it no cone.
void enclose(kernel::Cluster& cluster);

/// Gives a cluster of triangles a cone, if their normals lie close enough together for it to cull anything.
void fit_cone(kernel::Cluster& cluster);

// The thorough preparation: finding primitives that lie close together.

/// The numbers of all primitives, along a space-filling curve.
std::vector<std::uint32_t> in_spatial_order(const GeometryReader& reader, parallel::Threads& threads);

/// Adds triangles to `cutter` as meshoptimizer's meshlets, which are compact and face one way. Each becomes a cluster.
void add_as_meshlets(const GeometryReader& reader, std::span<const std::uint32_t> triangles, ClusterCutter& cutter);

}  // namespace smalti::resource
