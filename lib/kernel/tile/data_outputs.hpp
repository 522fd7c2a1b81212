#pragma once

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Writes the draw ids and normals of the tile's shaded batch to the pixels that its fragments cover.
SMALTI_INLINE void merge_data(const Program& program, Tile& tile) {
  const FragmentBatch& batch = tile.batch;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const FragmentBlock& fragments = batch.blocks[vector / block_parts];
    const std::size_t part = vector % block_parts;
    const Mask covered = mask_of_part(fragments.samples[0], part);
    if (program.writes_ids) {
      Ints& stored = tile.draw_ids[fragments.block][part];
      stored = select(covered, as_ints(batch.draw_id[vector]), stored);
    }
    if (program.writes_normals) {
      Vec3Lanes& stored = tile.normals[fragments.block][part];
      const Vec3Lanes normal = batch.normal[vector];
      // Data outputs are the same on every instruction set, so this takes the exact square root.
      stored = select(covered, normal * (1.0F / sqrt(dot(normal, normal) + 1e-36F)), stored);
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
