// The second loop of a pass, for one tile: reads the tile's bin, sorts its clusters, skips the hidden ones, feeds the
// triangles of the others to the rasterizers, and at the end shades what is visible.

#include "kernel/tile/draw.hpp"

#include "kernel/geometry/assemble.hpp"
#include "kernel/raster/depth_test.hpp"
#include "kernel/tile/bin_reader.hpp"
#include "kernel/tile/cluster_draw_queue.hpp"
#include "kernel/tile/triangle_feed.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// GCC takes a function that only prefetches for one without effect, and drops its calls unless it is inlined.
SMALTI_INLINE void prefetch_geometry(const Cluster& cluster) {
  prefetch_all(cluster.positions, cluster.vertex_count);
  prefetch_all(cluster.primitives, cluster.primitive_count);
}

/// Draws the entries of a tile's bin, a ClusterDrawQueue at a time.
template <std::size_t Samples>
class TileDrawer {
 public:
  TileDrawer(TileWorkspace& workspace, std::byte* bin_memory)
      : workspace_(workspace),
        tile_(workspace.tile),
        pass_(*tile_.pass),
        memory_(bin_memory),
        queue_(pass_, bin_memory),
        feed_(workspace),
        assembler_(pass_, tile_.pixels, *this) {
    tile_.triangles.bin_memory = bin_memory;
  }

  /// Other threads wrote the bins, so they are not in this core's cache. This prefetches one bin block ahead: it asks
  /// for the items of `block`, and queues those of the block before it.
  void add(const BinBlock& block) {
    SMALTI_PREFETCH(memory_ + block.next_block);
    for (std::size_t number = 0; number < block.count; ++number) {
      SMALTI_PREFETCH(memory_ + block.entries[number]);
    }
    queue_prefetched();
    prefetched_ = {block.entries.data(), block.count};
  }

  /// `final` is as for merge_batch.
  void finish(bool final) {
    queue_prefetched();
    draw_queued();
    if (tile_.slots.end > 1) {
      shade_visible(tile_, workspace_.deferred, final);
    }
  }

  /// Takes the triangles of a cluster that this tile assembles itself.
  void receive(std::span<const ScreenTriangle> triangles) {
    for (const ScreenTriangle& triangle : triangles) {
      feed_.add(triangle);
    }
    feed_.rasterize();
  }

 private:
  void queue_prefetched() {
    for (const BinEntry entry : prefetched_) {
      while (!queue_.add(entry)) {
        draw_queued();
      }
    }
  }

  SMALTI_NOINLINE void draw_queued() {
    static_assert(ClusterDrawQueue::capacity < rank_count);
    if (next_rank_ + static_cast<int>(queue_.size()) > rank_count) {
      // Ranks have run out. All that is drawn so far takes rank 0, which still comes before every later rank.
      keep_id_bits(tile_, ~rank_field);
      next_rank_ = 1;
    }
    all_hidden_from_ = scalar::infinity;
    const std::span<const std::uint16_t> order = queue_.sort();
    for (std::size_t number = 0; number < order.size(); ++number) {
      const ClusterDraw& cluster_draw = queue_[order[number]];
      // The first cluster is the nearest and so is seldom hidden. It is not worth testing.
      if (number == 0 || queue_.keeps_order() || !is_hidden(cluster_instance_of(cluster_draw))) {
        if (number + 1 < order.size() && queue_[order[number + 1]].triangle_count == 0) {
          prefetch_geometry(*cluster_instance_of(queue_[order[number + 1]]).cluster);
        }
        draw(cluster_draw, next_rank_ + order[number]);
      }
    }
    feed_.drain();
    next_rank_ += static_cast<int>(order.size());
    queue_.clear();
  }

  const ClusterInstance& cluster_instance_of(const ClusterDraw& cluster_draw) const {
    return item_at<ClusterInstance>(memory_, cluster_draw.cluster_offset);
  }

  /// Within one ClusterDrawQueue depths only get nearer. So once the whole tile is nearer than some depth, every
  /// cluster from that depth on is hidden without a test.
  SMALTI_INLINE bool is_hidden(const ClusterInstance& cluster_instance) {
    const Program& program = pass_.programs[cluster_instance.program];
    if (!(program.filled_without_offset || program.small_points) || cluster_instance.nearest == never_hidden) {
      return false;
    }
    if (cluster_instance.nearest >= all_hidden_from_) {
      return true;
    }
    const PixelBox& tile = tile_.pixels;
    const PixelBox box = intersection(
        {cluster_instance.box[0], cluster_instance.box[1], cluster_instance.box[2], cluster_instance.box[3]}, tile);
    const PixelBox blocks{(box.left - tile.left) >> 2, (box.top - tile.top) >> 2, (box.right - tile.left + 3) >> 2,
                          (box.bottom - tile.top + 3) >> 2};
    const bool hidden = program.greater_is_nearer
                            ? all_nearer<Samples, true>(tile_.visibility, blocks, cluster_instance.nearest)
                            : all_nearer<Samples, false>(tile_.visibility, blocks, cluster_instance.nearest);
    if (hidden && same_box(box, tile)) {
      all_hidden_from_ = cluster_instance.nearest;
    }
    return hidden;
  }

  SMALTI_INLINE void draw(const ClusterDraw& cluster_draw, int rank) {
    const ClusterInstance& cluster_instance = cluster_instance_of(cluster_draw);
    const Program& program = pass_.programs[cluster_instance.program];
    feed_.begin_cluster(program, cluster_draw.cluster_offset, rank);
    for (const std::uint32_t triangle : queue_.triangles_of(cluster_draw)) {
      feed_.add(item_at<ScreenTriangle>(memory_, triangle));
    }
    if (cluster_draw.triangle_count > 0) {
      return;
    }
    if (program.filled_without_offset) {
      feed_.add(cluster_instance);
    } else if (program.small_points) {
      feed_.add_points(cluster_instance);
    } else {
      assembler_.assemble(Instance(pass_, cluster_instance.draw, cluster_instance.model), *cluster_instance.cluster,
                          cluster_draw.cluster_offset);
    }
  }

  TileWorkspace& workspace_;
  Tile& tile_;
  const PassData& pass_;
  std::byte* memory_;
  std::span<const BinEntry> prefetched_;
  int next_rank_ = 1;
  float all_hidden_from_ = 0;
  ClusterDrawQueue queue_;
  TriangleFeed<Samples> feed_;
  Assembler assembler_;
};

template <std::size_t Samples>
void draw_bin(const Bins& bins, bool final, TileWorkspace& workspace) {
  TileDrawer<Samples> drawer(workspace, bins.memory);
  for_each_bin_block(bins, workspace.tile.pixels, [&](const BinBlock& block) { drawer.add(block); });
  drawer.finish(final);
}

}  // namespace

void draw_tile(const Bins& bins, bool final, const TileMemory& memory) {
  TileWorkspace& workspace = *static_cast<TileWorkspace*>(memory.tile);
  if (workspace.tile.pass->samples == 1) {
    draw_bin<1>(bins, final, workspace);
  } else {
    draw_bin<max_samples>(bins, final, workspace);
  }
  if (!final) {
    keep_id_bits(workspace.tile, 0);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
