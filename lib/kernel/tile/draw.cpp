#include "kernel/tile/draw.hpp"

#include "kernel/geometry/assemble.hpp"
#include "kernel/raster/small_clusters.hpp"
#include "kernel/raster/visibility.hpp"
#include "kernel/tile/bin_reader.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Takes the entries of a bin through set-up to the rasterizers, a full vector at a time where it can.
template <std::size_t Samples>
class TileDrawer {
 public:
  TileDrawer(TileWorkspace& workspace, std::byte* bin_memory)
      : workspace_(workspace),
        tile_(workspace.tile),
        frame_(*tile_.frame),
        table_(tile_.triangles),
        assembler_(frame_, tile_.pixels, *this) {
    table_.bin_memory = bin_memory;
    workspace.ordered.clear();
    restart_serials();
  }

  void draw(const BinBlock& block) {
    for (std::size_t number = 0; number < block.count; ++number) {
      const BinEntry entry = block.entries[number];
      if ((entry & whole_cluster) != 0) {
        draw_cluster(entry - whole_cluster);
      } else {
        draw_triangle(item_at<ScreenTriangle>(table_.bin_memory, entry));
      }
    }
  }

  void finish() {
    drain();
    if (tile_.slots_used > 1) {
      shade_visible(tile_, workspace_.deferred);
    }
  }

  /// Takes the triangles of a cluster that is assembled here.
  void receive(std::span<const ScreenTriangle> triangles) {
    for (const ScreenTriangle& triangle : triangles) {
      draw_triangle(triangle);
    }
    rasterize_waiting();
  }

 private:
  void draw_cluster(std::uint32_t placement_offset) {
    const auto& placement = item_at<Placement>(table_.bin_memory, placement_offset);
    const Instance instance(frame_, placement.draw, placement.model);
    if (!instance.program.plain) {
      assembler_.assemble(instance, *placement.cluster, placement_offset);
      return;
    }
    rasterize_waiting();
    prepare_for(instance.program);
    const std::size_t count =
        small_.add<Samples>(frame_.view, instance, *placement.cluster, tile_.window, &table_.primitives[table_.size]);
    for (std::size_t first = 0; first < count; first += lane_count) {
      store(reinterpret_cast<std::int32_t*>(&table_.placements[table_.size + first]),
            Ints(static_cast<std::int32_t>(placement_offset)));
    }
    table_.size += count;
    if (small_.is_full()) {
      rasterize_small();
    }
  }

  SMALTI_INLINE void draw_triangle(const ScreenTriangle& triangle) {
    if (small_.size() > 0) {
      rasterize_small();
    }
    prepare_for(frame_.programs[triangle.program]);
    table_.primitives[table_.size] = triangle.primitive;
    table_.placements[table_.size++] = triangle.placement;
    waiting_[waiting_count_++] = &triangle;
    if (waiting_count_ == lane_count) {
      rasterize_waiting();
    }
  }

  /// Makes `program` the present one, with room in the table for a cluster.
  SMALTI_INLINE void prepare_for(const Program& program) {
    if (&program != program_ || is_table_full()) {
      switch_to(program);
    }
  }

  bool is_table_full() const { return table_.size + max_cluster_primitives + 2 * lane_count > TriangleTable::capacity; }

  [[gnu::noinline]] void switch_to(const Program& program) {
    drain();
    slot_ = slot_of(program);
    if (program.path == Path::ordered || is_table_full() || slot_ == slot_count) {
      settle();
      slot_ = 1;
    }
    if (program.path != Path::ordered && slot_ == tile_.slots_used) {
      tile_.programs[tile_.slots_used++] = &program;
    }
    program_ = &program;
    open_window(intersection(program.bounds, tile_.pixels));
  }

  std::size_t slot_of(const Program& program) const {
    std::size_t slot = 1;
    while (slot < tile_.slots_used && tile_.programs[slot] != &program) {
      ++slot;
    }
    return slot;
  }

  void open_window(const PixelBox& box) {
    const PixelBox& whole = tile_.pixels;
    const int x = whole.left + tile_middle;
    const int y = whole.top + tile_middle;
    tile_.window.first = pair(box.left - x, box.top - y);
    tile_.window.last = pair(box.right - 1 - x, box.bottom - 1 - y);
    tile_.window.cuts =
        box.left != whole.left || box.top != whole.top || box.right != whole.right || box.bottom != whole.bottom;
  }

  /// Shades what is visible so far, which frees all serial numbers and slots.
  void settle() {
    if (tile_.slots_used > 1) {
      shade_visible(tile_, workspace_.deferred);
      forget_visible(tile_);
    }
    restart_serials();
  }

  void restart_serials() {
    table_.size = 1;
    tile_.slots_used = 1;
  }

  void drain() {
    if (program_ != nullptr) {
      rasterize_small();
      rasterize_waiting();
      workspace_.ordered.drain(*program_, tile_);
    }
  }

  [[gnu::noinline, gnu::flatten]] void rasterize_small() {
    for (std::size_t first = 0; first < small_.size(); first += lane_count) {
      Triangles<Samples> triangles;
      triangles.active = first_lanes(small_.size() - first);
      set_up_small(small_.corners(first), tile_.window, triangles);
      rasterize(triangles, table_.size - small_.size() + first);
    }
    small_.clear();
  }

  [[gnu::noinline, gnu::flatten]] void rasterize_waiting() {
    if (waiting_count_ == 0) {
      return;
    }
    const auto corner = [this](ScreenPoint ScreenTriangle::*member) {
      const Quads quads =
          load_quads([&](std::size_t lane) { return &(waiting_[lane < waiting_count_ ? lane : 0]->*member); });
      return ScreenPoints{as_ints(quads.x), as_ints(quads.y), quads.z};
    };
    Triangles<Samples> triangles;
    triangles.active = first_lanes(waiting_count_);
    set_up_any({corner(&ScreenTriangle::a), corner(&ScreenTriangle::b), corner(&ScreenTriangle::c)}, tile_.window,
               triangles);
    rasterize(triangles, table_.size - waiting_count_);
    waiting_count_ = 0;
  }

  SMALTI_INLINE void rasterize(Triangles<Samples>& triangles, std::size_t first_serial) {
    triangles.ids = (lane_numbers() << slot_bits) + static_cast<std::int32_t>(first_serial << slot_bits | slot_);
    hand_over(triangles);
  }

  [[gnu::noinline]] void hand_over(const Triangles<Samples>& triangles) {
    if (program_->path == Path::deferred) {
      rasterize_visibility(triangles, tile_.window, program_->state->depth_compare, tile_.visibility);
    } else {
      workspace_.ordered.add(triangles, *program_, tile_);
    }
  }

  TileWorkspace& workspace_;
  Tile& tile_;
  const Frame& frame_;
  TriangleTable& table_;
  const Program* program_ = nullptr;
  std::size_t slot_ = 0;

  // At most one of these two holds triangles: the last ones of the table.
  std::array<const ScreenTriangle*, lane_count> waiting_;
  std::size_t waiting_count_ = 0;
  SmallTriangleQueue small_;

  Assembler assembler_;
};

template <std::size_t Samples>
void draw_bin(const Bins& bins, TileWorkspace& workspace) {
  TileDrawer<Samples> drawer(workspace, bins.memory);
  for_each_bin_block(bins, workspace.tile.pixels, [&](const BinBlock& block) { drawer.draw(block); });
  drawer.finish();
}

}  // namespace

void draw_tile(const Bins& bins, const TileMemory& memory) {
  TileWorkspace& workspace = *static_cast<TileWorkspace*>(memory.tile);
  if (workspace.tile.frame->samples == 1) {
    draw_bin<1>(bins, workspace);
  } else {
    draw_bin<max_samples>(bins, workspace);
  }
  if (bins.continues) {
    forget_visible(workspace.tile);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
