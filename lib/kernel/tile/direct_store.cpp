#include "kernel/tile/block_io.hpp"
#include "kernel/tile/color_merger.hpp"
#include "kernel/tile/merge.hpp"
#include "kernel/tile/pixel_format.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Whether no lane of a batch has an alpha below 1.
SMALTI_INLINE bool is_opaque(const FragmentBatch& batch) {
  LaneSet opaque = all_lanes;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    opaque &= lanes_of(batch.color[vector].w >= 1.0F);
  }
  return opaque == all_lanes;
}

SMALTI_NOINLINE SMALTI_FLATTEN void encode_batch(const Program& program, Tile& tile, Ints* pixels) {
  const FragmentBatch& batch = tile.batch;
  const ByteEncoder encoder(tile.pass->target);
  if (tile.pass->target.alpha == AlphaMode::as_blended || is_opaque(batch)) {
    encoder.encode_all(batch.color, batch.vectors(), pixels);
    return;
  }
  const ColorMerger<Merge::replace> merger(program, tile);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    pixels[vector] = encoder(merger.incoming(batch.color[vector]));
  }
}

SMALTI_NOINLINE SMALTI_FLATTEN void merge_into_tile(const Program& program, Tile& tile, std::size_t number) {
  const ColorMerger<Merge::replace> merger(program, tile);
  merger.merge(tile.batch.blocks[number],
               [&](std::size_t part) { return merger.incoming(tile.batch.color[number * block_parts + part]); });
}

}  // namespace

SMALTI_NOINLINE SMALTI_FLATTEN void store_directly(const Program& program, Tile& tile) {
  const FragmentBatch& batch = tile.batch;
  std::array<Ints, batch_vectors> pixels;
  encode_batch(program, tile, pixels.data());
  const ImageTile<sizeof(std::int32_t)> image(tile.pass->target.color, tile.pixels);
  const bool is_whole = image.has_all_of(block_count - 1);
  for (std::size_t number = 0, size = batch.size; number < size; ++number) {
    const std::size_t block = batch.blocks[number].block;
    const PixelSet covered = batch.blocks[number].samples[0];
    const Ints* const parts = &pixels[number * block_parts];
    ColorState& state = tile.color_states[block];
    if (covered == all_pixels && is_whole) [[likely]] {
      unrolled<block_parts>([&](std::size_t part) { image.write_part(block, part, parts[part]); });
    } else if (image.has_all_of(block) && state != ColorState::per_pixel) {
      const bool is_in_target = tile.pass->target.color.loaded || state == ColorState::written;
      unrolled<block_parts>([&](std::size_t part) {
        const Ints behind = is_in_target ? image.read_part(block, part) : tile.clear_pixel;
        image.write_part(block, part, select(mask_of_part(covered, part), parts[part], behind));
      });
    } else {
      merge_into_tile(program, tile, number);
      continue;
    }
    state = ColorState::written;
  }
}

void prefetch_target(const Tile& tile) {
  if (tile.pass->target.color.stored && can_store_directly(tile)) {
    const ImageTile<sizeof(std::int32_t)> image(tile.pass->target.color, tile.pixels);
    for (std::size_t number = 0; number < tile.batch.size; ++number) {
      image.prefetch(tile.batch.blocks[number].block);
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
