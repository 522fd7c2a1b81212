#pragma once

#include "kernel/tile/msaa_edge_fragments.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The memory for shading the ids in a tile's visibility planes.
struct alignas(64) DeferredScratch {
  /// For each serial number, a value with the triangle's slot field if the triangle is visible, and otherwise 0.
  std::array<std::int32_t, TriangleTable::capacity> marks;
  std::array<std::uint32_t, TriangleTable::capacity> record_offsets;       ///< In bytes, by serial number.
  std::array<std::int32_t, TriangleTable::capacity + lane_count> serials;  ///< One program's visible triangles.
  /// For each slot, the blocks in which its program is visible.
  std::array<std::array<std::uint8_t, block_count>, slot_count> blocks;
  std::array<std::uint16_t, slot_count> block_counts;
  /// For each block, the serial number of the triangle that covers all its samples, or 0.
  std::array<std::uint16_t, block_count> covering_triangles;
  std::array<SampleSets, block_count> sample_sets;  ///< With multisampling, for the blocks without such a triangle.
  MsaaEdgeFragments edge_fragments;
};

/// Shades each pixel once for each triangle that is visible in it. `final` is as for merge_batch.
void shade_visible(Tile& tile, DeferredScratch& scratch, bool final);

/// Keeps in the TriangleTable only the triangles that the visibility planes show, with new serial numbers in the same
/// order. Returns false, and changes nothing, if that would not free half of the table.
bool drop_hidden_triangles(Tile& tile, DeferredScratch& scratch);

/// Masks every id in the visibility planes with `bits`.
void keep_id_bits(Tile& tile, std::int32_t bits);

}  // namespace smalti::kernel::SMALTI_ISA
