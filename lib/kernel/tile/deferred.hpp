#pragma once

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The memory for shading the ids in a tile's visibility planes.
struct alignas(64) DeferredScratch {
  /// By serial number: first the id if the triangle is visible, then the byte offset of its record.
  std::array<std::int32_t, TriangleTable::capacity> marks;
  std::array<std::int32_t, TriangleTable::capacity + lane_count> visible_ids;
  std::array<std::int32_t, TriangleTable::capacity + lane_count> serials;
  /// For each slot, the blocks in which its program is visible.
  std::array<std::array<std::uint8_t, block_count>, slot_count> blocks;
  std::array<std::uint16_t, slot_count> block_counts;
};

/// Shades each pixel once for each triangle that is visible in it.
void shade_visible(Tile& tile, DeferredScratch& scratch);

/// Empties the ids in the visibility planes, so that serial numbers can be used again.
void forget_visible(Tile& tile);

}  // namespace smalti::kernel::SMALTI_ISA
