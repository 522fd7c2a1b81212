// The first loop of a pass, for one chunk of its work: culls clusters, bins the small ones whole, and assembles the
// others into screen triangles for the bins.

#include "kernel/geometry/assemble.hpp"
#include "kernel/geometry/bin.hpp"
#include "kernel/geometry/cull.hpp"
#include "kernel/geometry/pixel_box.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE std::uint64_t lesser(std::uint64_t a, std::uint64_t b) { return a < b ? a : b; }

std::uint64_t count_wanted(const Draw& draw, const Cluster& cluster) {
  if (!draw.partial) {
    return cluster.primitive_count;
  }
  std::uint64_t count = 0;
  for (std::size_t first = 0; first < cluster.primitive_count; first += lane_count) {
    count += count_lanes(wanted_primitives(draw, cluster, first));
  }
  return count;
}

SMALTI_INLINE std::array<std::int16_t, 4> packed(const PixelBox& box) {
  SMALTI_ASSERT(box.right <= INT16_MAX && box.bottom <= INT16_MAX);
  const auto narrow = [](int value) { return static_cast<std::int16_t>(value); };
  return {narrow(box.left), narrow(box.top), narrow(box.right), narrow(box.bottom)};
}

/// The last draw that starts at or before a place in the pass's work.
std::uint32_t draw_at(const PassData& pass, std::uint64_t work) {
  std::size_t low = 0;
  for (std::size_t high = pass.draws.size(); high - low > 1;) {
    const std::size_t middle = (low + high) / 2;
    (pass.work_starts[middle] <= work ? low : high) = middle;
  }
  return static_cast<std::uint32_t>(low);
}

class ChunkBinner {
 public:
  ChunkBinner(const PassData& pass, const Bins& bins, const Chunk& chunk)
      : pass_(pass), region_(bins.region), writer_(pass, bins, chunk), assembler_(pass, bins.region, writer_) {}

  /// Does a draw's work from `begin` up to `end`, counted from the draw's start.
  void bin_draw(std::uint32_t index, std::uint64_t begin, std::uint64_t end) {
    const Draw& draw = pass_.draws[index];
    const MeshData& mesh = draw.mesh != nullptr ? *draw.mesh : pass_.borrowed[draw.borrowed];
    SMALTI_ASSERT(draw.first_cluster <= mesh.cluster_count);
    const std::uint64_t present = lesser(draw.cluster_count, mesh.cluster_count - draw.first_cluster);
    // A dash pattern continues from cluster to cluster, so such an instance belongs wholly to the chunk in which it
    // starts.
    const bool indivisible = pass_.programs[draw.program].dashed;
    std::uint64_t instance = begin == 0 ? 0 : begin / draw.cluster_count;
    for (std::uint64_t start = instance * draw.cluster_count; start < end; start += draw.cluster_count, ++instance) {
      const std::uint64_t first = start < begin ? begin - start : 0;
      const std::uint64_t last = indivisible ? present : lesser(present, end - start);
      if (first < last && (first == 0 || !indivisible)) {
        bin_instance({index,
                      draw.first_model + static_cast<std::uint32_t>(instance),
                      mesh.clusters + draw.first_cluster + first,
                      draw.program,
                      never_hidden,
                      {}},
                     last - first, mesh.has_cones);
      }
    }
  }

  ChunkCounts counts() const { return counts_; }

 private:
  /// Bins `count` consecutive clusters of one instance, beginning with `first`.
  void bin_instance(const ClusterInstance& first, std::size_t count, bool has_cones) {
    const Instance instance(pass_, first.draw, first.model);
    const Program& program = instance.program;
    const PixelBox box = intersection(region_, program.bounds);
    if (is_empty(box)) {
      return;
    }
    // Without bounds there is nothing to cull by, and where dashes fall must not depend on what is in view.
    if (program.vertices.clip_space || program.dashed || !is_finite(instance.clip_rows)) {
      assembler_.restart_dashes();
      for (ClusterInstance cluster_instance = first; cluster_instance.cluster != first.cluster + count;
           ++cluster_instance.cluster) {
        assemble(instance, cluster_instance);
      }
      return;
    }
    const ClusterCuller culler(pass_.view, instance, box, has_cones);
    for (std::size_t done = 0; done < count; done += lane_count) {
      const CulledClusters culled = culler.cull(first.cluster + done, lesser(count - done, lane_count));
      for_each_lane(culled.visible, [&](std::size_t lane) {
        const PixelBox pixels{culled.left[lane], culled.top[lane], culled.right[lane], culled.bottom[lane]};
        const ClusterInstance cluster_instance{first.draw,    first.model,          first.cluster + done + lane,
                                               first.program, culled.nearest[lane], packed(pixels)};
        if (has_lane(culled.small, lane)) {
          writer_.add_cluster(writer_.store(cluster_instance), pixels);
          counts_.drawn += count_wanted(instance.draw, *cluster_instance.cluster);
        } else {
          assemble(instance, cluster_instance);
        }
      });
    }
  }

  void assemble(const Instance& instance, const ClusterInstance& cluster_instance) {
    const ChunkCounts counts =
        assembler_.assemble(instance, *cluster_instance.cluster, writer_.store(cluster_instance));
    counts_.drawn += counts.drawn;
    counts_.non_finite += counts.non_finite;
  }

  const PassData& pass_;
  PixelBox region_;
  BinWriter writer_;
  Assembler assembler_;
  ChunkCounts counts_;
};

}  // namespace

ChunkCounts bin_chunk(const PassData& pass, const Bins& bins, const Chunk& chunk) {
  SMALTI_ASSERT(chunk.number < max_chunks);
  ChunkBinner binner(pass, bins, chunk);
  for (std::uint32_t draw = draw_at(pass, chunk.begin); draw < pass.draws.size() && pass.work_starts[draw] < chunk.end;
       ++draw) {
    const std::uint64_t start = pass.work_starts[draw];
    binner.bin_draw(draw, chunk.begin > start ? chunk.begin - start : 0,
                    lesser(chunk.end, pass.work_starts[draw + 1]) - start);
  }
  return binner.counts();
}

}  // namespace smalti::kernel::SMALTI_ISA
