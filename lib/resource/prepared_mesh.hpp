#pragma once

#include <vector>

#include <smalti/mesh.hpp>

#include "parallel/threads.hpp"
#include "platform/memory.hpp"
#include "resource/clusters.hpp"

namespace smalti::detail {

/// Geometry as clusters, in one allocation.
class PreparedMesh {
 public:
  /// Geometry is prepared in parallel pieces of at most this many primitives, whatever the number of threads.
  static constexpr std::size_t piece_size = 32768;

  /// The most clusters that the quick preparation makes of so many primitives.
  static constexpr std::size_t most_quick_clusters(std::size_t primitives) {
    return resource::most_clusters(primitives) + primitives / piece_size;
  }

  /// Replaces the mesh's contents. Its memory and that of `plans` are reused.
  void prepare(const resource::GeometryReader& reader, Preparation preparation, parallel::Threads& threads,
               std::vector<resource::ClusterPlan>& plans);

  const kernel::MeshData& data() const { return data_; }
  const kernel::VertexLayout& layout() const { return layout_; }
  Topology topology() const { return topology_; }
  std::size_t element_count() const { return element_count_; }
  bool keeps_order() const { return keeps_order_; }

  /// The numbers of the primitives that were left out for not being finite, in ascending order.
  const std::vector<std::uint32_t>& dropped() const { return dropped_; }

  std::size_t bytes() const { return memory_.size(); }

 private:
  void lay_out(const resource::GeometryReader& reader, std::span<const resource::ClusterPlan> plans,
               parallel::Threads& threads);

  platform::Memory memory_;
  kernel::MeshData data_;
  kernel::VertexLayout layout_;
  Topology topology_ = Topology::triangles;
  std::size_t element_count_ = 0;
  bool keeps_order_ = true;
  std::vector<std::uint32_t> dropped_;
};

}  // namespace smalti::detail
