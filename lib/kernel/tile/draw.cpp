#include "kernel/tile/draw.hpp"

#include "kernel/geometry/assemble.hpp"
#include "kernel/raster/depth_order.hpp"
#include "kernel/tile/bin_reader.hpp"
#include "kernel/tile/triangle_feed.hpp"
#include "kernel/tile/visits.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// GCC takes a function that only prefetches for one without effect, and drops its calls unless it is inlined.
SMALTI_INLINE void prefetch_geometry(const Cluster& cluster) {
  prefetch_all(cluster.positions, cluster.vertex_count);
  prefetch_all(cluster.primitives, cluster.primitive_count);
}

/// Draws the entries of a tile's bin, a VisitList at a time.
template <std::size_t Samples>
class TileDrawer {
 public:
  TileDrawer(TileWorkspace& workspace, std::byte* bin_memory)
      : workspace_(workspace),
        tile_(workspace.tile),
        pass_(*tile_.pass),
        memory_(bin_memory),
        visits_(pass_, bin_memory),
        feed_(workspace),
        assembler_(pass_, tile_.pixels, *this) {
    tile_.triangles.bin_memory = bin_memory;
  }

  /// Other threads wrote the bins, so a block waits until the next one comes, while its entries are on their way.
  void add(const BinBlock& block) {
    SMALTI_PREFETCH(memory_ + block.next_block);
    for (std::size_t number = 0; number < block.count; ++number) {
      SMALTI_PREFETCH(memory_ + block.entries[number]);
    }
    add_waiting();
    waiting_ = {block.entries.data(), block.count};
  }

  /// `final` is as for merge_batch.
  void finish(bool final) {
    add_waiting();
    draw_visits();
    if (tile_.slots_used > 1) {
      shade_visible(tile_, workspace_.deferred, final);
    }
  }

  /// Takes the triangles of a cluster that is assembled here.
  void receive(std::span<const ScreenTriangle> triangles) {
    for (const ScreenTriangle& triangle : triangles) {
      feed_.add(triangle);
    }
    feed_.rasterize();
  }

 private:
  void add_waiting() {
    for (const BinEntry entry : waiting_) {
      while (!visits_.add(entry)) {
        draw_visits();
      }
    }
  }

  SMALTI_NOINLINE void draw_visits() {
    static_assert(VisitList::capacity < rank_count);
    if (next_rank_ + static_cast<int>(visits_.size()) > rank_count) {
      keep_id_bits(tile_, ~rank_field);
      next_rank_ = 1;
    }
    all_hidden_from_ = __builtin_inff();
    const std::span<const std::uint16_t> order = visits_.sort();
    for (std::size_t number = 0; number < order.size(); ++number) {
      const Visit& visit = visits_[order[number]];
      // The first has nothing in front of it but what a pass has loaded.
      if (number == 0 || visits_.keeps_order() || !is_hidden(placement_of(visit))) {
        if (number + 1 < order.size() && visits_[order[number + 1]].triangle_count == 0) {
          prefetch_geometry(*placement_of(visits_[order[number + 1]]).cluster);
        }
        draw(visit, next_rank_ + order[number]);
      }
    }
    feed_.drain();
    next_rank_ += static_cast<int>(order.size());
    visits_.clear();
  }

  const ClusterInstance& placement_of(const Visit& visit) const {
    return item_at<ClusterInstance>(memory_, visit.placement);
  }

  /// Within one VisitList, depths only get nearer.
  SMALTI_INLINE bool is_hidden(const ClusterInstance& placement) {
    const Program& program = pass_.programs[placement.program];
    if (!program.filled_without_offset || placement.nearest == nowhere_hidden) {
      return false;
    }
    if (placement.nearest >= all_hidden_from_) {
      return true;
    }
    const PixelBox& tile = tile_.pixels;
    const PixelBox box = intersection({placement.box[0], placement.box[1], placement.box[2], placement.box[3]}, tile);
    const PixelBox blocks{(box.left - tile.left) >> 2, (box.top - tile.top) >> 2, (box.right - tile.left + 3) >> 2,
                          (box.bottom - tile.top + 3) >> 2};
    const bool hidden = program.greater_is_nearer
                            ? all_nearer<Samples, true>(tile_.visibility, blocks, placement.nearest)
                            : all_nearer<Samples, false>(tile_.visibility, blocks, placement.nearest);
    if (hidden && same_box(box, tile)) {
      all_hidden_from_ = placement.nearest;
    }
    return hidden;
  }

  SMALTI_INLINE void draw(const Visit& visit, int rank) {
    const ClusterInstance& placement = placement_of(visit);
    const Program& program = pass_.programs[placement.program];
    feed_.begin_cluster(program, visit.placement, rank);
    for (const std::uint32_t triangle : visits_.triangles_of(visit)) {
      feed_.add(item_at<ScreenTriangle>(memory_, triangle));
    }
    if (visit.triangle_count > 0) {
      return;
    }
    if (program.filled_without_offset) {
      feed_.add(placement);
    } else {
      assembler_.assemble(Instance(pass_, placement.draw, placement.model), *placement.cluster, visit.placement);
    }
  }

  TileWorkspace& workspace_;
  Tile& tile_;
  const PassData& pass_;
  std::byte* memory_;
  std::span<const BinEntry> waiting_;
  int next_rank_ = 1;
  float all_hidden_from_ = 0;
  VisitList visits_;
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
