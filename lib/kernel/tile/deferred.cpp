// Burns and Hunt, "The visibility buffer" (2013), within a tile.

#include "kernel/tile/deferred.hpp"

#include "kernel/shading/records.hpp"
#include "kernel/shading/shade.hpp"
#include "kernel/tile/merge.hpp"
#include "kernel/tile/strays.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE PixelSet pixels_with_id(const BlockOf<Ints>& ids, std::int32_t id) {
  return pixels_where([&](std::size_t part) { return lanes_of(ids[part] == id); });
}

SMALTI_INLINE PixelSet pixels_in_slot(const BlockOf<Ints>& ids, int slot) {
  return pixels_where([&](std::size_t part) { return lanes_of(slot_in(ids[part]) == slot); });
}

template <std::size_t Samples>
class VisibleShader {
 public:
  VisibleShader(Tile& tile, DeferredScratch& scratch, bool final) : tile_(tile), scratch_(scratch), final_(final) {}

  void shade_all() {
    mark_visible(tile_, scratch_);
    tile_.batch.record_offsets = scratch_.record_offsets.data();
    for (std::size_t slot = 1; slot < tile_.slots_used; ++slot) {
      const Program& program = *tile_.programs[slot];
      if (scratch_.block_counts[slot] > 0 && (program.writes_color || program.writes_ids || program.writes_normals)) {
        prepare_records(program, static_cast<int>(slot));
        shade_blocks(program, slot);
      }
    }
  }

 private:
  [[gnu::noinline, gnu::flatten]] static void mark_visible(const Tile& tile, DeferredScratch& scratch) {
    std::memset(scratch.marks.data(), 0, (tile.triangles.size + lane_count) * sizeof(std::int32_t));
    scratch.block_counts = {};
    const bool has_one_program = tile.slots_used == 2;
    for (std::size_t block = 0; block < block_count; ++block) {
      const BlockOf<Ints>& ids = tile.visibility[0][block].triangle;
      const std::int32_t first = ids[0][0];
      if (is_filled(tile.visibility, block, first)) {
        const auto serial = static_cast<std::uint16_t>(serial_in(first));
        const auto slot = static_cast<std::size_t>(slot_in(first));
        scratch.marks[serial] = first;
        scratch.fillers[block] = serial;
        scratch.blocks[slot][scratch.block_counts[slot]++] = static_cast<std::uint8_t>(block);
        continue;
      }
      scratch.fillers[block] = 0;
      std::uint64_t slots = 0;
      for (std::size_t sample = 0; sample < Samples; ++sample) {
        slots |= mark(tile.visibility[sample][block].triangle, has_one_program, scratch);
      }
      for (slots &= ~std::uint64_t{1}; slots != 0; slots &= slots - 1) {
        const auto slot = static_cast<std::size_t>(__builtin_ctzll(slots));
        scratch.blocks[slot][scratch.block_counts[slot]++] = static_cast<std::uint8_t>(block);
      }
    }
  }

  SMALTI_INLINE static bool is_filled(const VisibilityPlanes& planes, std::size_t block, std::int32_t id) {
    Mask same = planes[0][block].triangle[0] == id;
    unrolled<Samples * block_parts - 1>([&](std::size_t place) {
      same = same & (planes[(place + 1) / block_parts][block].triangle[(place + 1) % block_parts] == id);
    });
    return lanes_of(same) == all_lanes;
  }

  /// Returns the slots of the ids as bits. With one program, that one's is always among them.
  SMALTI_INLINE static std::uint64_t mark(const BlockOf<Ints>& ids, bool has_one_program, DeferredScratch& scratch) {
    unrolled<block_parts>([&](std::size_t part) {
      const InMemory<Ints> serials(serial_in(ids[part]));
      if (has_one_program) {
        unrolled<lane_count>([&](std::size_t lane) { scratch.marks[static_cast<std::uint32_t>(serials[lane])] = 1; });
      } else {
        unrolled<lane_count>(
            [&](std::size_t lane) { scratch.marks[static_cast<std::uint32_t>(serials[lane])] = ids[part][lane]; });
      }
    });
    if (has_one_program) {
      return 1U << 1U;
    }
    std::uint64_t slots = 0;
    for (PixelSet left = all_pixels ^ pixels_in_slot(ids, 0); left != 0;) {
      const int slot = slot_in(value_at(ids, first_lane(left)));
      slots |= std::uint64_t{1} << slot;
      left &= ~pixels_in_slot(ids, slot);
    }
    return slots;
  }

  void prepare_records(const Program& program, int slot) {
    std::int32_t* const serials = scratch_.serials.data();
    std::size_t count = 0;
    scratch_.marks[0] = 0;
    for (std::size_t first = 0, size = tile_.triangles.size; first < size; first += lane_count) {
      count +=
          list_lanes(serials + count, static_cast<int>(first), lanes_of(slot_in(load(&scratch_.marks[first])) == slot));
    }
    const RecordLayout& layout = program.surface.record;
    const std::size_t record_bytes = static_cast<std::size_t>(layout.size) * sizeof(Vec4);
    std::uint32_t* const offsets = scratch_.record_offsets.data();
    for (std::size_t number = 0; number < count; ++number) {
      offsets[serials[number]] = static_cast<std::uint32_t>(number * record_bytes);
    }
    write_records(*tile_.frame, program, layout, tile_.window, tile_.triangles, {serials, count}, tile_.batch.records);
  }

  [[gnu::noinline, gnu::flatten]] void shade_blocks(const Program& program, std::size_t slot) {
    Tile& tile = tile_;
    const DeferredScratch& scratch = scratch_;
    std::size_t size = 0;
    for (std::size_t number = 0, count = scratch.block_counts[slot]; number < count; ++number) {
      const std::size_t block = scratch.blocks[slot][number];
      const auto next_group = [&] {
        if (++size == batch_size) {
          finish_batch(program, size);
          size = 0;
        }
      };
      if (const std::size_t filler = scratch.fillers[block]; filler != 0) {
        tile.batch.groups[size] = {{all_pixels, all_pixels, all_pixels, all_pixels},
                                   static_cast<std::uint16_t>(block),
                                   true,
                                   scratch.record_offsets[filler]};
        next_group();
        continue;
      }
      if (Unshaded unshaded(tile.visibility, block, static_cast<int>(slot)); !unshaded.is_empty()) {
        unshaded.take(tile.batch, size, block);
        unshaded.leave_to(strays_, block);
        next_group();
      }
    }
    if (size > 0) {
      finish_batch(program, size);
    }
    shade_strays(program, 1);
  }

  /// The samples of a block that one program has yet to shade.
  class Unshaded {
   public:
    SMALTI_INLINE Unshaded(const VisibilityPlanes& planes, std::size_t block, int slot) {
      unrolled<Samples>([&](std::size_t sample) {
        ids_[sample] = &planes[sample][block].triangle;
        left_[sample] = pixels_in_slot(*ids_[sample], slot);
        pixels_ |= left_[sample];
      });
    }

    bool is_empty() const { return pixels_ == 0; }

    /// Makes a group of the triangle, in every pixel, of the first sample that is left.
    SMALTI_INLINE void take(Batch& batch, std::size_t number, std::size_t block) {
      if constexpr (Samples == 1) {
        describe(*ids_[0], batch, number, block).samples[0] = static_cast<std::uint16_t>(pixels_);
        pixels_ = 0;
      } else {
        BlockOf<Ints> chosen = *ids_[Samples - 1];
        unrolled<(Samples - 1) * block_parts>([&](std::size_t step) {
          const std::size_t sample = Samples - 2 - step / block_parts;
          const std::size_t part = step % block_parts;
          chosen[part] = select(mask_of_part(left_[sample], part), (*ids_[sample])[part], chosen[part]);
        });
        Group& group = describe(chosen, batch, number, block);
        pixels_ = 0;
        unrolled<Samples>([&](std::size_t sample) {
          const PixelSet taken = left_[sample] & pixels_where([&](std::size_t part) {
                                   return lanes_of((*ids_[sample])[part] == chosen[part]);
                                 });
          group.samples[sample] = static_cast<std::uint16_t>(taken);
          left_[sample] ^= taken;
          pixels_ |= left_[sample];
        });
      }
    }

    /// Hands over what the group has left.
    SMALTI_INLINE void leave_to(Strays& strays, std::size_t block) const {
      if constexpr (Samples > 1) {
        if (pixels_ != 0) {
          strays.add(block, ids_, left_);
        }
      }
    }

   private:
    /// Pixels that are not left borrow a triangle from the others, so that every lane has a record.
    SMALTI_INLINE Group& describe(const BlockOf<Ints>& ids, Batch& batch, std::size_t number, std::size_t block) const {
      Group& group = batch.groups[number];
      group.block = static_cast<std::uint16_t>(block);
      if (Samples == 1 && pixels_ == all_pixels) {
        unrolled<block_parts>(
            [&](std::size_t part) { batch.serials[number * block_parts + part] = serial_in(ids[part]); });
        group.uniform = false;
        return group;
      }
      const std::int32_t first = value_at(ids, first_lane(pixels_));
      unrolled<block_parts>([&](std::size_t part) {
        batch.serials[number * block_parts + part] =
            serial_in(select(mask_of_part(pixels_, part), ids[part], Ints(first)));
      });
      group.record = batch.record_offsets[serial_in(first)];
      group.uniform = (pixels_ & ~pixels_with_id(ids, first)) == 0;
      return group;
    }

    std::array<const BlockOf<Ints>*, Samples> ids_;
    std::array<PixelSet, Samples> left_;
    PixelSet pixels_ = 0;
  };

  [[gnu::noinline]] void finish_batch(const Program& program, std::size_t size) {
    tile_.batch.size = size;
    shade(*tile_.frame, program, program.surface, tile_.window, tile_.batch);
    merge_batch(program, tile_, final_);
    shade_strays(program, max_fragments);
  }

  /// Goes on while at least `least` are left.
  SMALTI_INLINE void shade_strays(const Program& program, std::size_t least) {
    while (Samples > 1 && strays_.size() >= least) {
      const std::span<const std::int32_t> targets = strays_.take(tile_.batch);
      tile_.batch.scattered = true;
      shade(*tile_.frame, program, program.surface, tile_.window, tile_.batch);
      tile_.batch.scattered = false;
      merge_scattered(program, tile_, targets);
    }
  }

  Tile& tile_;
  DeferredScratch& scratch_;
  bool final_;
  Strays strays_;
};

}  // namespace

void shade_visible(Tile& tile, DeferredScratch& scratch, bool final) {
  if (tile.frame->samples == 1) {
    VisibleShader<1>(tile, scratch, final).shade_all();
  } else {
    VisibleShader<max_samples>(tile, scratch, final).shade_all();
  }
}

void keep_id_bits(Tile& tile, std::int32_t bits) {
  for (std::size_t sample = 0; sample < tile.frame->samples; ++sample) {
    for (Visibility& block : tile.visibility[sample]) {
      unrolled<block_parts>([&](std::size_t part) { block.triangle[part] = block.triangle[part] & bits; });
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
