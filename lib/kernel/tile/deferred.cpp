// Burns and Hunt, "The visibility buffer" (2013), within a tile.

#include "kernel/tile/deferred.hpp"

#include "kernel/shading/records.hpp"
#include "kernel/shading/shade.hpp"
#include "kernel/tile/merge.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

constexpr int slot_mask = slot_count - 1;

SMALTI_INLINE std::size_t serial_of(std::int32_t id) { return static_cast<std::uint32_t>(id) >> slot_bits; }

template <std::size_t Samples>
class VisibleShader {
 public:
  VisibleShader(Tile& tile, DeferredScratch& scratch) : tile_(tile), scratch_(scratch) {}

  void shade_all() {
    mark_visible();
    const std::size_t visible = list_visible();
    for (std::size_t slot = 1; slot < tile_.slots_used; ++slot) {
      const Program& program = *tile_.programs[slot];
      if (scratch_.block_counts[slot] > 0 && (program.writes_color || program.writes_ids || program.writes_normals)) {
        prepare_records(program, static_cast<int>(slot), visible);
        shade_blocks(program, slot);
      }
    }
  }

 private:
  [[gnu::noinline]] void mark_visible() {
    std::memset(scratch_.marks.data(), 0, (tile_.triangles.size + lane_count) * sizeof(std::int32_t));
    scratch_.block_counts = {};
    for (std::size_t block = 0; block < block_count; ++block) {
      std::uint64_t slots = 0;
      for (std::size_t sample = 0; sample < Samples; ++sample) {
        slots |= mark(tile_.visibility[sample][block].triangle);
      }
      for (slots &= ~std::uint64_t{1}; slots != 0; slots &= slots - 1) {
        const auto slot = static_cast<std::size_t>(__builtin_ctzll(slots));
        scratch_.blocks[slot][scratch_.block_counts[slot]++] = static_cast<std::uint8_t>(block);
      }
    }
  }

  /// Returns the slots of the ids as bits.
  SMALTI_INLINE std::uint64_t mark(const Ints& ids) {
    const std::int32_t first = ids[0];
    if (lanes_of(ids == first) == all_lanes) {
      scratch_.marks[serial_of(first)] = first;
      return std::uint64_t{1} << (first & slot_mask);
    }
#pragma GCC unroll 16
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      scratch_.marks[serial_of(ids[lane])] = ids[lane];
    }
    std::uint64_t slots = 0;
    for (LaneSet left = lanes_of(ids > 0); left != 0;) {
      const int slot = ids[first_lane(left)] & slot_mask;
      slots |= std::uint64_t{1} << slot;
      left &= ~lanes_of((ids & slot_mask) == slot);
    }
    return slots;
  }

  std::size_t list_visible() {
    std::size_t count = 0;
    for (std::size_t first = 0; first < tile_.triangles.size; first += lane_count) {
      const Ints ids = load(&scratch_.marks[first]);
      count += compress(&scratch_.visible_ids[count], ids, lanes_of(ids > 0));
    }
    return count;
  }

  void prepare_records(const Program& program, int slot, std::size_t visible) {
    std::size_t count = 0;
    for (std::size_t first = 0; first < visible; first += lane_count) {
      const Ints ids = load(&scratch_.visible_ids[first]);
      count += compress(&scratch_.serials[count], ids >> slot_bits,
                        first_lanes(visible - first) & lanes_of((ids & slot_mask) == slot));
    }
    const RecordLayout& layout = program.surface.record;
    const std::size_t record_bytes = static_cast<std::size_t>(layout.size) * sizeof(Vec4);
    for (std::size_t number = 0; number < count; ++number) {
      scratch_.marks[static_cast<std::size_t>(scratch_.serials[number])] =
          static_cast<std::int32_t>(number * record_bytes);
    }
    Sources sources(*tile_.frame, program, tile_.window, tile_.triangles);
    write_records(*tile_.frame, program, layout, sources, {scratch_.serials.data(), count}, tile_.records);
  }

  [[gnu::noinline]] void shade_blocks(const Program& program, std::size_t slot) {
    tile_.batch.size = 0;
    for (std::size_t number = 0; number < scratch_.block_counts[slot]; ++number) {
      add_block(program, static_cast<int>(slot), scratch_.blocks[slot][number]);
    }
    finish_batch(program);
  }

  /// Each group takes, in every pixel, the triangle of the first sample that is still to be shaded.
  SMALTI_INLINE void add_block(const Program& program, int slot, std::size_t block) {
    const auto ids = [&](std::size_t sample) -> const Ints& { return tile_.visibility[sample][block].triangle; };
    std::array<LaneSet, Samples> left;
    LaneSet pixels = 0;
    for (std::size_t sample = 0; sample < Samples; ++sample) {
      left[sample] = lanes_of((ids(sample) & slot_mask) == slot);
      pixels |= left[sample];
    }
    do {
      Ints chosen = ids(Samples - 1);
      for (std::size_t sample = Samples - 1; sample-- > 0;) {
        chosen = select(mask_of(left[sample]), ids(sample), chosen);
      }
      Group& group = add_group(chosen, pixels, block);
      pixels = 0;
      for (std::size_t sample = 0; sample < Samples; ++sample) {
        const LaneSet taken = Samples == 1 ? left[sample] : left[sample] & lanes_of(ids(sample) == chosen);
        group.samples[sample] = static_cast<std::uint16_t>(taken);
        left[sample] ^= taken;
        pixels |= left[sample];
      }
      if (tile_.batch.size == batch_size) {
        finish_batch(program);
      }
    } while (pixels != 0);
  }

  /// Lanes outside `pixels` borrow a triangle from the others, so that every lane has a record.
  SMALTI_INLINE Group& add_group(const Ints& ids, LaneSet pixels, std::size_t block) {
    Batch& batch = tile_.batch;
    const std::int32_t first = ids[first_lane(pixels)];
    Group& group = batch.groups[batch.size];
    group.block = static_cast<std::uint16_t>(block);
    group.record = static_cast<std::uint32_t>(scratch_.marks[serial_of(first)]);
    group.uniform = (pixels & ~lanes_of(ids == first)) == 0;
    if (!group.uniform) {
      const Ints serials = select(mask_of(pixels), ids, Ints(first)) >> slot_bits;
#pragma GCC unroll 16
      for (std::size_t lane = 0; lane < lane_count; ++lane) {
        batch.records[batch.size].set(lane, scratch_.marks[static_cast<std::uint32_t>(serials[lane])]);
      }
    }
    ++batch.size;
    return group;
  }

  [[gnu::noinline]] void finish_batch(const Program& program) {
    if (tile_.batch.size > 0) {
      shade(*tile_.frame, program, program.surface, tile_.window, tile_.records, tile_.batch);
      merge_batch(program, tile_);
      tile_.batch.size = 0;
    }
  }

  Tile& tile_;
  DeferredScratch& scratch_;
};

}  // namespace

void shade_visible(Tile& tile, DeferredScratch& scratch) {
  if (tile.frame->samples == 1) {
    VisibleShader<1>(tile, scratch).shade_all();
  } else {
    VisibleShader<max_samples>(tile, scratch).shade_all();
  }
}

void forget_visible(Tile& tile) {
  for (std::size_t sample = 0; sample < tile.frame->samples; ++sample) {
    for (Visibility& block : tile.visibility[sample]) {
      block.triangle = 0;
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
