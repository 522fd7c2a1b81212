// Deferred shading: finds the triangles that the visibility planes show, writes their records, and shades their
// fragments one program after another. Burns and Hunt, "The visibility buffer" (2013), within a tile.

#include "kernel/tile/deferred.hpp"

#include "kernel/kernels.hpp"
#include "kernel/shading/stages.hpp"
#include "kernel/tile/merge.hpp"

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
    const unsigned visible = (tile_.slots.end == 2 ? mark_visible<true> : mark_visible<false>)(tile_, scratch_);
    tile_.batch.record_offsets = scratch_.record_offsets.data();
    for (std::size_t slot = 1; slot < tile_.slots.end; ++slot) {
      const Program& program = *tile_.slots.programs[slot];
      if (has_lane(visible, slot) && (program.writes_color || program.writes_ids || program.writes_normals)) {
        const std::size_t triangles = prepare_records(program, slot);
        shade_blocks(program, slot, triangles <= most_for_two_triangle_search);
        shade_edge_fragments(program, slot);
      }
    }
  }

 private:
  /// Marks the visible triangles, and lists for each slot the blocks in which its first samples are. Returns the slots
  /// that may be visible, one bit for each. With `OneProgram`, all blocks that are not empty go under the first slot.
  template <bool OneProgram>
  SMALTI_NOINLINE SMALTI_FLATTEN static unsigned mark_visible(const Tile& tile, DeferredScratch& scratch) {
    SMALTI_ASSERT(tile.triangles.size + lane_count <= scratch.marks.size());
    std::memset(scratch.marks.data(), 0, (tile.triangles.size + lane_count) * sizeof(std::int32_t));
    scratch.block_counts = {};
    scratch.edge_fragments.clear();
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
      const BlockOf<Ints>& ids = tile.visibility[0][block].triangle;
      mark<OneProgram>(ids, scratch);
      for_each_lane(OneProgram ? 1U << 1U : slots_among(ids), [&](std::size_t slot) { list(block, slot); });
      if constexpr (Samples > 1) {
        scratch.sample_sets[block] = scratch.edge_fragments.add(tile.visibility, block);
      }
    }
    if constexpr (OneProgram) {
      scratch.block_counts[1] = static_cast<std::uint16_t>(count);
    }
    unsigned visible = 0;
    for (std::size_t slot = 1; slot < tile.slots.end; ++slot) {
      visible |= scratch.block_counts[slot] > 0 ? 1U << slot : 0;
    }
    for (const std::int32_t id : scratch.edge_fragments.ids()) {
      SMALTI_ASSERT(serial_in(id) < tile.triangles.size);
      scratch.marks[serial_in(id)] = id;
      visible |= OneProgram ? 0 : 1U << slot_in(id);
    }
    return visible;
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
        } else if (const PixelSet pixels = pixels_in_slot(tile.visibility[0][block].triangle, slot); pixels != 0) {
          unrolled<Samples>([&](std::size_t sample) {
            fragments.samples[sample] =
                static_cast<std::uint16_t>(sample == 0 ? pixels : pixels & scratch.sample_sets[block][sample]);
          });
          describe(tile.visibility[0][block].triangle, pixels, few_triangles, tile.batch, size++);
        }
      }
      if (size > 0) {
        finish_batch(program, size);
      }
    }
  }

  /// Notes which triangles the batch's fragment block `number` shows. A pixel without a fragment takes the triangle of
  /// one that has a fragment, so that every lane reads a valid record.
  SMALTI_INLINE static void describe(const BlockOf<Ints>& ids, PixelSet pixels, bool few_triangles,
                                     FragmentBatch& batch, std::size_t number) {
    SMALTI_ASSERT(number < batch_size);
    FragmentBlock& fragments = batch.blocks[number];
    fragments.triangle_count = TriangleCount::many;
    if (pixels == all_pixels && !few_triangles) {
      unrolled<block_parts>([&](std::size_t part) { batch.ids[number * block_parts + part] = ids[part]; });
      return;
    }
    const std::int32_t first = value_at(ids, first_lane(pixels));
    const PixelSet others = pixels & ~pixels_with_id(ids, first);
    const std::int32_t second = value_at(ids, first_lane(others != 0 ? others : pixels));
    if ((others & ~pixels_with_id(ids, second)) == 0) {
      fragments.triangle_count = others == 0 ? TriangleCount::one : TriangleCount::two;
      fragments.of_second = static_cast<std::uint16_t>(others);
      fragments.record = batch.record_offsets[serial_in(first)];
      fragments.second_record = batch.record_offsets[serial_in(second)];
      return;
    }
    unrolled<block_parts>([&](std::size_t part) {
      batch.ids[number * block_parts + part] = select(mask_of_part(pixels, part), ids[part], Ints(first));
    });
  }

  SMALTI_NOINLINE void finish_batch(const Program& program, std::size_t size) {
    tile_.batch.size = size;
    if (final_) {
      prefetch_target(tile_);
    }
    shade(*tile_.pass, program, program.surface, tile_.window, tile_.batch);
    merge_batch(program, tile_, final_);
  }

  void shade_edge_fragments(const Program& program, std::size_t slot) {
    MsaaEdgeFragments& fragments = scratch_.edge_fragments;
    tile_.batch.packed = true;
    for (std::size_t next = 0; next < fragments.ids().size();) {
      if (const auto destinations = fragments.take(slot, next, tile_.batch); !destinations.empty()) {
        shade(*tile_.pass, program, program.surface, tile_.window, tile_.batch);
        merge_edge_fragments(program, tile_, destinations, final_);
      }
    }
    tile_.batch.packed = false;
  }

  Tile& tile_;
  DeferredScratch& scratch_;
  bool final_;
};

}  // namespace

void shade_visible(Tile& tile, DeferredScratch& scratch, bool final) {
  if (tile.pass->samples == 1) {
    DeferredShader<1>(tile, scratch, final).shade_all();
  } else {
    DeferredShader<max_samples>(tile, scratch, final).shade_all();
  }
}

bool drop_hidden_triangles(Tile& tile, DeferredScratch& scratch) {
  const auto for_each_id = [&tile](const auto& use) {
    for (std::size_t sample = 0; sample < tile.pass->samples; ++sample) {
      for (Visibility& block : tile.visibility[sample]) {
        unrolled<block_pixels>([&](std::size_t pixel) { use(block.triangle[pixel / lane_count], pixel % lane_count); });
      }
    }
  };
  TriangleTable& table = tile.triangles;
  auto& new_serials = scratch.marks;
  std::memset(new_serials.data(), 0, table.size * sizeof(std::int32_t));
  for_each_id([&](const Ints& ids, std::size_t lane) { new_serials[low_half_at(ids, lane)] = 1; });
  new_serials[0] = 0;
  std::size_t visible = 0;
  for (std::size_t serial = 1; serial < table.size; ++serial) {
    visible += static_cast<std::size_t>(new_serials[serial]);
  }
  if (visible > TriangleTable::capacity / 2) {
    return false;
  }
  std::size_t size = 1;
  for (std::size_t serial = 1; serial < table.size; ++serial) {
    table.primitives[size] = table.primitives[serial];
    table.cluster_offsets[size] = table.cluster_offsets[serial];
    const auto is_visible = static_cast<std::size_t>(new_serials[serial]);
    new_serials[serial] = static_cast<std::int32_t>(is_visible * size);
    size += is_visible;
  }
  table.size = size;
  for_each_id([&](Ints& ids, std::size_t lane) {
    ids.set(lane, (ids[lane] & (rank_field | slot_field)) | new_serials[low_half_at(ids, lane)]);
  });
  return true;
}

void keep_id_bits(Tile& tile, std::int32_t bits) {
  for (std::size_t sample = 0; sample < tile.pass->samples; ++sample) {
    for (Visibility& block : tile.visibility[sample]) {
      unrolled<block_parts>([&](std::size_t part) { block.triangle[part] = block.triangle[part] & bits; });
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
