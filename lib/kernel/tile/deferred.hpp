#pragma once

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The memory for shading the ids in a tile's visibility planes.
struct alignas(64) DeferredScratch {
  /// By serial number: the id if the triangle is visible, and otherwise 0.
  std::array<std::int32_t, TriangleTable::capacity> marks;
  std::array<std::uint32_t, TriangleTable::capacity> record_offsets;
  std::array<std::int32_t, TriangleTable::capacity + lane_count> serials;
  /// For each slot, the blocks in which its program is visible.
  std::array<std::array<std::uint8_t, block_count>, slot_count> blocks;
  std::array<std::uint16_t, slot_count> block_counts;
  /// For each block, the serial number of the triangle that has all its samples, or 0.
  std::array<std::uint16_t, block_count> fillers;
};

/// Shades each pixel once for each triangle that is visible in it. `final` is as for merge_batch.
void shade_visible(Tile& tile, DeferredScratch& scratch, bool final);

/// Clears all other bits of the ids in the visibility planes.
void keep_id_bits(Tile& tile, std::int32_t bits);

}  // namespace smalti::kernel::SMALTI_ISA
