#pragma once

#include "kernel/raster/points.hpp"
#include "kernel/tile/draw.hpp"
#include "kernel/tile/fragment_queue.hpp"
#include "kernel/tile/set_up_queue.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Gives a tile's triangles their ids, and routes them through set-up to the path of their program. When the program
/// changes or ids run out, it first finishes the work that depends on them.
template <std::size_t Samples>
class TriangleFeed {
 public:
  explicit TriangleFeed(TileWorkspace& workspace)
      : tile_(workspace.tile),
        table_(tile_.triangles),
        fragments_(workspace.fragments),
        scratch_(workspace.deferred),
        set_up_(tile_.window, projector_) {
    fragments_.clear();
    restart_serials();
  }

  /// Says what the following triangles belong to. Ranks count from 1, in submission order.
  SMALTI_INLINE void begin_cluster(const Program& program, std::uint32_t cluster_offset, int rank) {
    if (&program != program_) {
      switch_to(program);
    }
    cluster_offset_ = cluster_offset;
    rank_ = rank;
  }

  /// Adds the triangles of a small cluster that was binned whole.
  SMALTI_INLINE void add(const ClusterInstance& cluster_instance) {
    if (set_up_.has_screen_triangles() && program_->path == Path::ordered) {
      rasterize();
    }
    make_room();
    SMALTI_ASSERT(table_.size + max_cluster_primitives + lane_count <= table_.primitives.size());
    take_serials(set_up_.add(*tile_.pass, cluster_instance, next_id(), &table_.primitives[table_.size]));
    if (set_up_.is_full_of_small_triangles()) {
      rasterize();
    }
  }

  /// Rasterizes such a cluster at once, if its program has `small_points`.
  SMALTI_INLINE void add_points(const ClusterInstance& cluster_instance) {
    make_room();
    projector_.project_vertices(*tile_.pass, cluster_instance, tile_.window);
    take_serials(rasterize_points(*tile_.pass, cluster_instance, projector_, tile_.window, next_id(),
                                  &table_.primitives[table_.size], tile_.visibility));
  }

  /// The triangle must last until the next call of rasterize().
  SMALTI_INLINE void add(const ScreenTriangle& triangle) {
    make_room();
    // The pieces of one primitive, such as the halves of a line, share a serial number and so a record.
    const std::size_t previous = table_.size - 1;
    const bool continues = previous > 0 && table_.primitives[previous] == triangle.primitive &&
                           table_.cluster_offsets[previous] == cluster_offset_;
    table_.size -= continues ? 1 : 0;
    set_up_.add(triangle, next_id());
    table_.primitives[table_.size] = triangle.primitive;
    table_.cluster_offsets[table_.size++] = cluster_offset_;
    if (set_up_.is_full_of_screen_triangles()) {
      rasterize();
    }
  }

  /// Rasterizes all triangles that wait for set-up. On the ordered path, add() never queues a small cluster behind a
  /// screen triangle, so taking the small triangles first keeps submission order.
  SMALTI_NOINLINE void rasterize() {
    if (set_up_.has_small_triangles()) {
      rasterize_by_path(set_up_.set_up_small_triangles());
    }
    if (set_up_.has_screen_triangles()) {
      rasterize_by_path(set_up_.set_up_screen_triangles());
    }
  }

  /// Empties the queues. Afterwards, all that was added is in the tile's colour or in its visibility planes.
  void drain() {
    if (program_ != nullptr) {
      rasterize();
    }
    if (fragments_.size() > 0) {
      (program_->path == Path::masked ? drain_masked : drain_ordered)(fragments_, *program_, tile_);
    }
  }

 private:
  SMALTI_INLINE std::int32_t next_id() const { return triangle_id(rank_, slot_, table_.size); }

  /// Completes the entries of the next primitives in the TriangleTable, which belong to the present cluster.
  SMALTI_INLINE void take_serials(std::size_t count) {
    for (std::size_t first = 0; first < count; first += lane_count) {
      store(reinterpret_cast<std::int32_t*>(vector_at(table_.cluster_offsets, table_.size + first)),
            Ints(static_cast<std::int32_t>(cluster_offset_)));
    }
    table_.size += count;
  }

  /// Leaves the TriangleTable room for a whole cluster, and for the vectors that reach past its last triangle.
  SMALTI_INLINE void make_room() {
    if (table_.size + max_cluster_primitives + 2 * block_pixels > TriangleTable::capacity) {
      free_serials();
    }
  }

  /// Shading now would be wasted on what later triangles hide, and could even decode its textures.
  SMALTI_NOINLINE void free_serials() {
    drain();
    if (tile_.slots.end == 1 || !drop_hidden_triangles(tile_, scratch_)) {
      flush_visibility();
      take_slot();
    }
  }

  /// Shades what is visible so far, which frees all serial numbers and slots.
  SMALTI_NOINLINE void flush_visibility() {
    drain();
    if (tile_.slots.end > 1) {
      shade_visible(tile_, scratch_, false);
      keep_id_bits(tile_, rank_field);
    }
    restart_serials();
  }

  void restart_serials() {
    table_.size = 1;
    tile_.slots.end = 1;
  }

  /// Whether the rasterizers treat the triangles of both programs alike, so that they may share a vector.
  static bool can_mix(const Program& a, const Program& b) {
    return a.path == Path::deferred && b.path == Path::deferred && a.state->depth_compare == b.state->depth_compare &&
           same_box(a.bounds, b.bounds);
  }

  /// The tile's DepthBounds hold only while stored depths keep getting nearer. An ordered program may write any depth,
  /// and one with the opposite comparison has the opposite idea of near.
  static bool keeps_depth_bounds_valid(const Program& earlier, const Program& later) {
    return earlier.path != Path::ordered && earlier.greater_is_nearer == later.greater_is_nearer;
  }

  SMALTI_NOINLINE void switch_to(const Program& program) {
    if (program.path == Path::ordered || tile_.slots.find(program) == slot_count) {
      flush_visibility();
    }
    if (program_ == nullptr || !can_mix(*program_, program)) {
      drain();
      open_window(intersection(program.bounds, tile_.pixels));
    }
    if (program.path != Path::ordered && (program_ == nullptr || !keeps_depth_bounds_valid(*program_, program))) {
      tile_.depth_bounds.forget();
    }
    program_ = &program;
    take_slot();
  }

  /// An ordered program is shaded at once, and so does not occupy its slot.
  void take_slot() {
    slot_ = tile_.slots.find(*program_);
    if (program_->path != Path::ordered && slot_ == tile_.slots.end) {
      SMALTI_ASSERT(slot_ < slot_count);
      tile_.slots.programs[tile_.slots.end++] = program_;
    }
  }

  void open_window(const PixelBox& box) {
    const int x = tile_.pixels.left + tile_middle;
    const int y = tile_.pixels.top + tile_middle;
    tile_.window.first = pair(box.left - x, box.top - y);
    tile_.window.last = pair(box.right - 1 - x, box.bottom - 1 - y);
    tile_.window.cuts = !same_box(box, tile_.pixels);
  }

  void rasterize_by_path(std::span<const Triangles<Samples>> ready) {
    if (program_->path == Path::deferred) {
      rasterize_visibility(ready, *program_, tile_.window, tile_.visibility, tile_.depth_bounds);
      return;
    }
    for (const Triangles<Samples>& triangles : ready) {
      (program_->path == Path::masked ? rasterize_masked<Samples> : rasterize_ordered<Samples>)(triangles, fragments_,
                                                                                                *program_, tile_);
    }
  }

  Tile& tile_;
  TriangleTable& table_;
  FragmentQueue& fragments_;
  DeferredScratch& scratch_;

  const Program* program_ = nullptr;
  std::size_t slot_ = 0;
  std::uint32_t cluster_offset_ = 0;
  int rank_ = 0;
  ClusterProjector projector_;
  SetUpQueue<Samples> set_up_;
};

}  // namespace smalti::kernel::SMALTI_ISA
