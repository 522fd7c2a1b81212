#pragma once

// Lists the blocks that a triangle may cover, for the rasterizers of medium and large triangles. The list may have a
// block too many but never one too few, and the exact edge functions then decide coverage.

#include "kernel/raster/set_up.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// An edge's largest value over the samples of the block whose top-left pixel is the tile's middle.
template <std::size_t Samples>
SMALTI_INLINE Ints peak_of(const typename Triangles<Samples>::Edge& edge) {
  Ints peak = edge.at_middle[0];
  unrolled<Samples - 1>([&](std::size_t sample) { peak = max(peak, edge.at_middle[sample + 1]); });
  const Ints climb = max(edge.per_x, 0) + max(edge.per_y, 0);
  return peak + climb + (climb << 1);
}

/// Room for all blocks of a tile, and for the row that may be written past them.
using BlockList = std::array<std::int32_t, block_count + blocks_across>;

/// Finds the first and last block of triangles of any size in each row of blocks, a vector of rows at a time.
template <std::size_t Samples>
class RowSpans {
 public:
  SMALTI_INLINE explicit RowSpans(const Triangles<Samples>& triangles)
      : first_((triangles.first + pair(tile_middle, tile_middle)) >> 2),
        last_((triangles.last + pair(tile_middle, tile_middle)) >> 2) {
    unrolled<3>([&](std::size_t number) { bound_columns(number, triangles.edges[number]); });
  }

  /// The number of blocks in the bounding box of the lane's triangle.
  SMALTI_INLINE std::size_t most_blocks(std::size_t lane) const {
    const auto extent = static_cast<std::size_t>(last_.bits[lane] - first_.bits[lane]);
    return ((extent & 0xFFFFU) + 1) * ((extent >> 16U) + 1);
  }

  /// Writes the blocks that the lane's triangle may cover, and returns their number.
  SMALTI_INLINE std::size_t list(std::size_t lane, BlockList& blocks) const {
    const int first = first_.bits[lane];
    const int last = last_.bits[lane];
    const Floats leftmost = to_floats(Ints(first) & 0xFFFF);
    const Floats rightmost = to_floats((Ints(last) & 0xFFFF) + 1);
    std::size_t count = 0;
    int top = first >> 16;
    do {
      const Ints row_numbers = lane_numbers() + top;
      const Floats rows = to_floats(row_numbers);
      const Floats left = max(max(lefts_[0].at(lane, rows), lefts_[1].at(lane, rows)), lefts_[2].at(lane, rows));
      const Floats right = min(min(rights_[0].at(lane, rows), rights_[1].at(lane, rows)), rights_[2].at(lane, rows));
      const Ints begin = round_to_ints(clamp(left + 0.5F, leftmost, blocks_across));
      const Ints end = round_to_ints(clamp(right + 0.5F, 0.0F, rightmost));
      const InMemory<Ints> starts((row_numbers << 4) + begin);
      const InMemory<Ints> lengths(select(row_numbers > (last >> 16), Ints(0), max(end - begin, 0)));
      unrolled<lane_count>([&](std::size_t row) {
        unrolled<blocks_across / lane_count>([&](std::size_t part) {
          store(vector_at(blocks, count + part * lane_count),
                lane_numbers() + static_cast<int>(part * lane_count) + starts[row]);
        });
        count += static_cast<std::uint32_t>(lengths[row]);
      });
      top += lane_count;
    } while (top <= last >> 16);
    SMALTI_ASSERT(count <= most_blocks(lane));
    return count;
  }

 private:
  /// An edge's bound on the column of blocks, as a linear function of the row.
  struct ColumnBound {
    Floats at_top;
    Floats per_row;

    SMALTI_INLINE Floats at(std::size_t lane, const Floats& rows) const {
      // Fusing is safe here, although it rounds differently on each instruction set. Within the tile the difference is
      // below (|per_row| + 1) · 2^−19, far inside the margin of bound_columns(). It can only decide whether a block
      // without a covered sample is listed.
      return multiply_add(rows, per_row[lane], at_top[lane]);
    }
  };

  /// Finds where an edge's peak over a block is zero, with a margin for rounding. A horizontal edge bounds no
  /// column, and the bounding box already leaves out the rows beyond it.
  SMALTI_INLINE void bound_columns(std::size_t number, const typename Triangles<Samples>::Edge& edge) {
    const Floats inverse = -1.0F / to_floats(select(edge.per_x == 0, Ints(1), edge.per_x));
    const Floats per_row = to_floats(edge.per_y) * inverse;
    constexpr float to_middle = blocks_across / 2.0F;
    const Floats at_top =
        to_floats(peak_of<Samples>(edge)) * inverse * (1.0F / block_size) + (1.0F - per_row) * to_middle;
    const Floats margin = abs(per_row) * 0x1p-14F + 0x1p-10F;
    const Mask is_left = edge.per_x > 0;
    const Mask is_right = edge.per_x < 0;
    lefts_[number] = {select(is_left, at_top - margin, -1.0F), select(is_left, per_row, 0.0F)};
    rights_[number] = {select(is_right, at_top + margin, blocks_across), select(is_right, per_row, 0.0F)};
  }

  Int16x2Lanes first_;  ///< The column and row of the bounding box's corner blocks.
  Int16x2Lanes last_;
  std::array<ColumnBound, 3> lefts_;
  std::array<ColumnBound, 3> rights_;
};

}  // namespace smalti::kernel::SMALTI_ISA
