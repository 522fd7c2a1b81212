#pragma once

#include "kernel/raster/small_clusters.hpp"
#include "kernel/raster/visibility.hpp"
#include "kernel/tile/draw.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Gives triangles their ids, and takes them through set-up to the rasterizers in runs that fill whole vectors.
template <std::size_t Samples>
class TriangleFeed {
 public:
  explicit TriangleFeed(TileWorkspace& workspace)
      : tile_(workspace.tile), table_(tile_.triangles), ordered_(workspace.ordered), scratch_(workspace.deferred) {
    ordered_.clear();
    restart_serials();
  }

  /// Says what the following triangles belong to. Ranks run from 1, in submission order.
  SMALTI_INLINE void begin_cluster(const Program& program, std::uint32_t placement, int rank) {
    if (&program != program_) {
      switch_to(program);
    }
    placement_ = placement;
    rank_ = rank;
  }

  SMALTI_INLINE void add(const ClusterInstance& placement) {
    if (waiting_count_ > 0 && program_->path == Path::ordered) {
      rasterize();
    }
    make_room();
    const std::size_t queued = small_.size();
    const std::size_t count =
        small_.template add<Samples>(*tile_.pass, placement, tile_.window, &table_.primitives[table_.size]);
    for (std::size_t first = 0; first < count; first += lane_count) {
      store(reinterpret_cast<std::int32_t*>(&table_.cluster_offsets[table_.size + first]),
            Ints(static_cast<std::int32_t>(placement_)));
      store(&small_ids_[queued + first], lane_numbers() + id_of(table_.size + first));
    }
    table_.size += count;
    if (small_.size() >= SmallTriangleQueue::full_size) {
      rasterize();
    }
  }

  /// The triangle must last until the next call of rasterize().
  SMALTI_INLINE void add(const ScreenTriangle& triangle) {
    make_room();
    table_.primitives[table_.size] = triangle.primitive;
    table_.cluster_offsets[table_.size] = placement_;
    waiting_ids_[waiting_count_] = id_of(table_.size++);
    waiting_[waiting_count_++] = &triangle;
    if (waiting_count_ == most_waiting) {
      rasterize();
    }
  }

  /// Where order matters, the small triangles are the earlier ones.
  SMALTI_NOINLINE void rasterize() {
    if (small_.size() > 0) {
      hand_over(set_up_queued());
    }
    if (waiting_count_ > 0) {
      hand_over(set_up_waiting());
    }
  }

  /// Afterwards, all that was added is in the tile or in its visibility planes.
  void drain() {
    if (program_ != nullptr) {
      rasterize();
      ordered_.drain(*program_, tile_);
    }
  }

 private:
  static constexpr std::size_t most_waiting = 32;
  static_assert(SmallTriangleQueue::capacity <= max_rasterized);

  SMALTI_INLINE std::int32_t id_of(std::size_t serial) const {
    return rank_ << rank_shift | static_cast<std::int32_t>(slot_ << slot_shift | serial);
  }

  SMALTI_INLINE void make_room() {
    if (table_.size + max_cluster_primitives + 2 * block_pixels > TriangleTable::capacity) {
      settle();
      take_slot();
    }
  }

  /// Shades what is visible so far, which frees all serial numbers and slots.
  SMALTI_NOINLINE void settle() {
    drain();
    if (tile_.slots_used > 1) {
      shade_visible(tile_, scratch_, false);
      keep_id_bits(tile_, rank_field);
    }
    restart_serials();
  }

  void restart_serials() {
    table_.size = 1;
    tile_.slots_used = 1;
  }

  /// Whether the rasterizers treat the triangles of both alike.
  static bool can_mix(const Program& a, const Program& b) {
    return a.path == Path::deferred && b.path == Path::deferred && a.state->depth_compare == b.state->depth_compare &&
           same_box(a.bounds, b.bounds);
  }

  /// Whether `earlier` moves depths only toward what `later` takes for nearer.
  static bool only_nears(const Program& earlier, const Program& later) {
    return earlier.path != Path::ordered && earlier.greater_is_nearer == later.greater_is_nearer;
  }

  SMALTI_NOINLINE void switch_to(const Program& program) {
    if (program.path == Path::ordered || slot_of(program) == slot_count) {
      settle();
    }
    if (program_ == nullptr || !can_mix(*program_, program)) {
      drain();
      open_window(intersection(program.bounds, tile_.pixels));
    }
    if (program.path != Path::ordered && (program_ == nullptr || !only_nears(*program_, program))) {
      tile_.depth_bounds.forget();
    }
    program_ = &program;
    take_slot();
  }

  std::size_t slot_of(const Program& program) const {
    std::size_t slot = 1;
    while (slot < tile_.slots_used && tile_.programs[slot] != &program) {
      ++slot;
    }
    return slot;
  }

  void take_slot() {
    slot_ = slot_of(*program_);
    if (program_->path != Path::ordered && slot_ == tile_.slots_used) {
      tile_.programs[tile_.slots_used++] = program_;
    }
  }

  void open_window(const PixelBox& box) {
    const int x = tile_.pixels.left + tile_middle;
    const int y = tile_.pixels.top + tile_middle;
    tile_.window.first = pair(box.left - x, box.top - y);
    tile_.window.last = pair(box.right - 1 - x, box.bottom - 1 - y);
    tile_.window.cuts = !same_box(box, tile_.pixels);
  }

  /// These two return how many vectors of `ready_` they have filled.
  SMALTI_NOINLINE SMALTI_FLATTEN std::size_t set_up_queued() {
    const std::size_t size = small_.size();
    std::size_t vectors = 0;
    for (std::size_t first = 0; first < size; first += lane_count) {
      Triangles<Samples>& triangles = ready_[vectors++];
      triangles.active = first_lanes(size - first);
      triangles.ids = load(&small_ids_[first]);
      set_up_small(small_.corners(first), tile_.window, triangles);
    }
    small_.clear();
    return vectors;
  }

  SMALTI_NOINLINE SMALTI_FLATTEN std::size_t set_up_waiting() {
    unrolled<lane_count>([&](std::size_t lane) { waiting_[waiting_count_ + lane] = waiting_[0]; });
    std::size_t vectors = 0;
    for (std::size_t first = 0; first < waiting_count_; first += lane_count) {
      const auto corner = [&](ScreenPoint ScreenTriangle::*member) {
        const Vec4Lanes quads = load_vec4s([&](std::size_t lane) { return &(waiting_[first + lane]->*member); });
        return ScreenPoints{as_ints(quads.x), as_ints(quads.y), quads.z};
      };
      Triangles<Samples>& triangles = ready_[vectors++];
      triangles.active = first_lanes(waiting_count_ - first);
      triangles.ids = load(&waiting_ids_[first]);
      set_up_any({corner(&ScreenTriangle::a), corner(&ScreenTriangle::b), corner(&ScreenTriangle::c)}, tile_.window,
                 triangles);
    }
    waiting_count_ = 0;
    return vectors;
  }

  void hand_over(std::size_t vectors) {
    const std::span<const Triangles<Samples>> ready(ready_.data(), vectors);
    if (program_->path == Path::deferred) {
      rasterize_visibility(ready, *program_, tile_.window, tile_.visibility, tile_.depth_bounds);
      return;
    }
    for (const Triangles<Samples>& triangles : ready) {
      ordered_.add(triangles, *program_, tile_);
    }
  }

  Tile& tile_;
  TriangleTable& table_;
  OrderedQueue& ordered_;
  DeferredScratch& scratch_;

  const Program* program_ = nullptr;
  std::size_t slot_ = 0;
  std::uint32_t placement_ = 0;
  int rank_ = 0;

  std::size_t waiting_count_ = 0;
  std::array<const ScreenTriangle*, most_waiting + lane_count> waiting_;
  std::array<std::int32_t, most_waiting> waiting_ids_;
  std::array<std::int32_t, SmallTriangleQueue::capacity> small_ids_;
  SmallTriangleQueue small_;
  std::array<Triangles<Samples>, max_rasterized / lane_count> ready_;
};

}  // namespace smalti::kernel::SMALTI_ISA
