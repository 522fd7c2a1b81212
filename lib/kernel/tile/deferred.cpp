// Deferred shading: finds the triangles that the visibility planes show, writes their records, and shades their
// fragments one program after another. Burns and Hunt, "The visibility buffer" (2013), within a tile.

#include "kernel/tile/deferred.hpp"

#include "kernel/kernels.hpp"
#include "kernel/shading/records.hpp"
#include "kernel/shading/shade.hpp"
#include "kernel/tile/direct_store.hpp"
#include "kernel/tile/merge.hpp"
#include "kernel/tile/msaa_edge_fragments.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE PixelSet pixels_with_id(const BlockOf<Ints>& ids, std::int32_t id) {
  return pixels_where([&](std::size_t part) { return lanes_of(ids[part] == id); });
}

SMALTI_INLINE PixelSet pixels_in_slot(const BlockOf<Ints>& ids, std::size_t slot) {
  return pixels_where([&](std::size_t part) { return lanes_of(is_in_slot(ids[part], slot)); });
}

/// Where a tile shows more triangles of a program than this, too few blocks have just two to be worth finding.
constexpr std::size_t most_for_two_triangle_search = 128;

template <std::size_t Samples>
class DeferredShader {
 public:
  DeferredShader(Tile& tile, DeferredScratch& scratch, bool final) : tile_(tile), scratch_(scratch), final_(final) {}

  void shade_all() {
    (tile_.slots.end == 2 ? mark_visible<true> : mark_visible<false>)(tile_, scratch_);
    tile_.batch.record_offsets = scratch_.record_offsets.data();
    for (std::size_t slot = 1; slot < tile_.slots.end; ++slot) {
      const Program& program = *tile_.slots.programs[slot];
      if (scratch_.block_counts[slot] > 0 && (program.writes_color || program.writes_ids || program.writes_normals)) {
        const std::size_t triangles = prepare_records(program, slot);
        shade_blocks(program, slot, triangles <= most_for_two_triangle_search);
      }
    }
  }

 private:
  /// Marks the visible triangles, and lists for each slot the blocks in which it is visible.
  /// With `OneProgram`, all blocks that are not empty are listed under the first slot.
  template <bool OneProgram>
  SMALTI_NOINLINE SMALTI_FLATTEN static void mark_visible(const Tile& tile, DeferredScratch& scratch) {
    SMALTI_ASSERT(tile.triangles.size + lane_count <= scratch.marks.size());
    std::memset(scratch.marks.data(), 0, (tile.triangles.size + lane_count) * sizeof(std::int32_t));
    scratch.block_counts = {};
    std::size_t count = 0;
    const auto list = [&](std::size_t block, std::size_t slot) {
      SMALTI_ASSERT(slot < tile.slots.end && (OneProgram ? count : scratch.block_counts[slot]) < block_count);
      scratch.blocks[OneProgram ? 1 : slot][OneProgram ? count : scratch.block_counts[slot]++] =
          static_cast<std::uint8_t>(block);
      count += slot != 0 ? 1 : 0;
    };
    for (std::size_t block = 0; block < block_count; ++block) {
      const std::int32_t first = tile.visibility[0][block].triangle[0][0];
      if (is_filled(tile.visibility, block, first)) {
        SMALTI_ASSERT(serial_in(first) < tile.triangles.size);
        scratch.marks[serial_in(first)] = first;
        scratch.covering_triangles[block] = serial_in(first);
        list(block, slot_in(first));
        continue;
      }
      scratch.covering_triangles[block] = 0;
      LaneSet slots = 0;
      for (std::size_t sample = 0; sample < Samples; ++sample) {
        const BlockOf<Ints>& ids = tile.visibility[sample][block].triangle;
        mark<OneProgram>(ids, scratch);
        slots |= OneProgram ? 1U << 1U : slots_among(ids);
      }
      for_each_lane(slots, [&](std::size_t slot) { list(block, slot); });
    }
    if constexpr (OneProgram) {
      scratch.block_counts[1] = static_cast<std::uint16_t>(count);
    }
  }

  SMALTI_INLINE static bool is_filled(const VisibilityPlanes& planes, std::size_t block, std::int32_t id) {
    Mask same = planes[0][block].triangle[0] == id;
    unrolled<Samples * block_parts - 1>([&](std::size_t place) {
      same = same & (planes[(place + 1) / block_parts][block].triangle[(place + 1) % block_parts] == id);
    });
    return lanes_of(same) == all_lanes;
  }

  template <bool OneProgram>
  SMALTI_INLINE static void mark(const BlockOf<Ints>& ids, DeferredScratch& scratch) {
    SMALTI_COMPILER_BARRIER();  // The lanes are cheaper to load than to extract.
    unrolled<block_pixels>([&](std::size_t pixel) {
      const Ints& part = ids[pixel / lane_count];
      SMALTI_ASSERT(low_half_at(part, pixel % lane_count) < scratch.marks.size());
      scratch.marks[low_half_at(part, pixel % lane_count)] = OneProgram ? 1 << slot_shift : part[pixel % lane_count];
    });
  }

  /// The slots that occur in the ids, one bit for each, without slot 0.
  SMALTI_INLINE static unsigned slots_among(const BlockOf<Ints>& ids) {
    static_assert(slot_count <= 32);
    unsigned slots = 0;
    for (PixelSet left = all_pixels; left != 0;) {
      const std::size_t slot = slot_in(value_at(ids, first_lane(left)));
      slots |= 1U << slot;
      left &= ~pixels_in_slot(ids, slot);
    }
    return slots & ~1U;
  }

  /// Writes the records of the program's visible triangles, and returns their number.
  std::size_t prepare_records(const Program& program, std::size_t slot) {
    std::int32_t* const serials = scratch_.serials.data();
    std::size_t count = 0;
    scratch_.marks[0] = 0;
    for (std::size_t first = 0, size = tile_.triangles.size; first < size; first += lane_count) {
      count += list_lanes(vector_at(scratch_.serials, count), static_cast<int>(first),
                          lanes_of(is_in_slot(load(vector_at(scratch_.marks, first)), slot)));
    }
    SMALTI_ASSERT(count + lane_count <= max_records(Samples));
    const RecordLayout& layout = program.surface.record;
    const std::size_t record_bytes = static_cast<std::size_t>(layout.size) * sizeof(Vec4);
    std::uint32_t* const offsets = scratch_.record_offsets.data();
    for (std::size_t number = 0; number < count; ++number) {
      offsets[serials[number]] = static_cast<std::uint32_t>(number * record_bytes);
    }
    write_records(*tile_.pass, program, layout, tile_.window, tile_.triangles, {serials, count}, tile_.batch.records);
    return count;
  }

  SMALTI_NOINLINE SMALTI_FLATTEN void shade_blocks(const Program& program, std::size_t slot, bool few_triangles) {
    Tile& tile = tile_;
    const DeferredScratch& scratch = scratch_;

    for (std::size_t next = 0, count = scratch.block_counts[slot]; next < count;) {
      std::size_t size = 0;
      for (; size < batch_size && next < count; ++next) {
        const std::uint8_t block = scratch.blocks[slot][next];
        FragmentBlock& fragments = tile.batch.blocks[size];
        fragments.block = block;
        if (const std::size_t covering = scratch.covering_triangles[block]; covering != 0) {
          fragments.samples = {all_pixels, all_pixels, all_pixels, all_pixels};
          fragments.triangle_count = TriangleCount::one;
          fragments.record = scratch.record_offsets[covering];
          ++size;
        } else if (UnshadedSamples unshaded(tile.visibility, block, slot); !unshaded.is_empty()) {
          unshaded.take(tile.batch, size++, few_triangles);
          unshaded.leave_to(edge_fragments_, block);
        }
      }
      if (size > 0) {
        finish_batch(program, size);
      }
    }
    shade_edge_fragments(program, 1);
  }

  /// The samples of a block that one program has yet to shade.
  class UnshadedSamples {
   public:
    SMALTI_INLINE UnshadedSamples(const VisibilityPlanes& planes, std::size_t block, std::size_t slot) {
      unrolled<Samples>([&](std::size_t sample) {
        ids_[sample] = &planes[sample][block].triangle;
        left_[sample] = pixels_in_slot(*ids_[sample], slot);
        pixels_ |= left_[sample];
      });
    }

    bool is_empty() const { return pixels_ == 0; }

    /// Fills the batch's fragment block `number`. Each pixel's fragment is of the triangle in its first unshaded
    /// sample.
    SMALTI_INLINE void take(FragmentBatch& batch, std::size_t number, bool few_triangles) {
      if constexpr (Samples == 1) {
        describe(*ids_[0], batch, number, few_triangles).samples[0] = static_cast<std::uint16_t>(pixels_);
        pixels_ = 0;
      } else {
        BlockOf<Ints> chosen = *ids_[Samples - 1];
        unrolled<(Samples - 1) * block_parts>([&](std::size_t step) {
          const std::size_t sample = Samples - 2 - step / block_parts;
          const std::size_t part = step % block_parts;
          chosen[part] = select(mask_of_part(left_[sample], part), (*ids_[sample])[part], chosen[part]);
        });
        FragmentBlock& fragments = describe(chosen, batch, number, few_triangles);
        pixels_ = 0;
        unrolled<Samples>([&](std::size_t sample) {
          const PixelSet taken = left_[sample] & pixels_where([&](std::size_t part) {
                                   return lanes_of((*ids_[sample])[part] == chosen[part]);
                                 });
          fragments.samples[sample] = static_cast<std::uint16_t>(taken);
          left_[sample] ^= taken;
          pixels_ |= left_[sample];
        });
      }
    }

    /// Queues the samples that take() has left, which belong to the other triangles of their pixels.
    SMALTI_INLINE void leave_to(MsaaEdgeFragments& edge_fragments, std::size_t block) const {
      if constexpr (Samples > 1) {
        if (pixels_ != 0) {
          edge_fragments.add(block, ids_, left_);
        }
      }
    }

   private:
    /// Notes which triangles a fragment block shows. A pixel without a fragment takes the triangle of one that has a
    /// fragment, so that every lane reads a valid record.
    SMALTI_INLINE FragmentBlock& describe(const BlockOf<Ints>& ids, FragmentBatch& batch, std::size_t number,
                                          bool few_triangles) const {
      SMALTI_ASSERT(number < batch_size);
      FragmentBlock& fragments = batch.blocks[number];
      fragments.triangle_count = TriangleCount::many;
      if (Samples == 1 && pixels_ == all_pixels && !few_triangles) {
        unrolled<block_parts>([&](std::size_t part) { batch.ids[number * block_parts + part] = ids[part]; });
        return fragments;
      }
      const std::int32_t first = value_at(ids, first_lane(pixels_));
      const PixelSet others = pixels_ & ~pixels_with_id(ids, first);
      const std::int32_t second = value_at(ids, first_lane(others != 0 ? others : pixels_));
      if ((others & ~pixels_with_id(ids, second)) == 0) {
        fragments.triangle_count = others == 0 ? TriangleCount::one : TriangleCount::two;
        fragments.of_second = static_cast<std::uint16_t>(others);
        fragments.record = batch.record_offsets[serial_in(first)];
        fragments.second_record = batch.record_offsets[serial_in(second)];
        return fragments;
      }
      unrolled<block_parts>([&](std::size_t part) {
        batch.ids[number * block_parts + part] = select(mask_of_part(pixels_, part), ids[part], Ints(first));
      });
      return fragments;
    }

    std::array<const BlockOf<Ints>*, Samples> ids_;
    std::array<PixelSet, Samples> left_;
    PixelSet pixels_ = 0;
  };

  SMALTI_NOINLINE void finish_batch(const Program& program, std::size_t size) {
    tile_.batch.size = size;
    if (final_) {
      prefetch_target(tile_);
    }
    shade(*tile_.pass, program, program.surface, tile_.window, tile_.batch);
    merge_batch(program, tile_, final_);
    shade_edge_fragments(program, max_fragments);
  }

  /// Shades batches of edge fragments for as long as at least `least` fragments are queued.
  SMALTI_INLINE void shade_edge_fragments(const Program& program, std::size_t least) {
    while (Samples > 1 && edge_fragments_.size() >= least) {
      const std::span<const std::int32_t> destinations = edge_fragments_.take(tile_.batch);
      tile_.batch.packed = true;
      shade(*tile_.pass, program, program.surface, tile_.window, tile_.batch);
      tile_.batch.packed = false;
      merge_edge_fragments(program, tile_, destinations);
    }
  }

  Tile& tile_;
  DeferredScratch& scratch_;
  bool final_;
  MsaaEdgeFragments edge_fragments_;
};

}  // namespace

void shade_visible(Tile& tile, DeferredScratch& scratch, bool final) {
  if (tile.pass->samples == 1) {
    DeferredShader<1>(tile, scratch, final).shade_all();
  } else {
    DeferredShader<max_samples>(tile, scratch, final).shade_all();
  }
}

void keep_id_bits(Tile& tile, std::int32_t bits) {
  for (std::size_t sample = 0; sample < tile.pass->samples; ++sample) {
    for (Visibility& block : tile.visibility[sample]) {
      unrolled<block_parts>([&](std::size_t part) { block.triangle[part] = block.triangle[part] & bits; });
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
