#pragma once

#include "kernel/raster/set_up.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One triangle's share of a block. `Outside` gives, for a part and a sample, Ints that are negative where it is not
/// covered.
template <std::size_t Samples, class Outside>
class BlockCoverage {
 public:
  SMALTI_INLINE BlockCoverage(const Triangles<Samples>& triangles, std::size_t lane, std::size_t number,
                              const Outside& is_outside)
      : block(number),
        outside(is_outside),
        per_y_(triangles.depth_per_y[lane]),
        rise_across_(x_of_pixels(number) * triangles.depth_per_x[lane]) {
    unrolled<Samples>([&](std::size_t sample) { at_middle_[sample] = triangles.depth_at_middle[sample][lane]; });
  }

  SMALTI_INLINE Floats depth(std::size_t part, std::size_t sample) const {
    return (rise_across_ + y_of_pixels(block, part) * per_y_) + at_middle_[sample];
  }

  std::size_t block;
  const Outside& outside;

 private:
  Floats per_y_;
  Floats rise_across_;
  std::array<float, Samples> at_middle_;
};

/// An edge's largest value over the samples of the block whose top-left pixel is the tile's middle.
template <std::size_t Samples>
SMALTI_INLINE Ints peak_of(const typename Triangles<Samples>::Edge& edge) {
  Ints peak = edge.at_middle[0];
  unrolled<Samples - 1>([&](std::size_t sample) { peak = max(peak, edge.at_middle[sample + 1]); });
  const Ints climb = max(edge.per_x, 0) + max(edge.per_y, 0);
  return peak + climb + (climb << 1);
}

/// Visits the blocks of triangles of any size, one triangle after another.
template <std::size_t Samples>
class BlockWalker {
 public:
  SMALTI_INLINE BlockWalker(const Triangles<Samples>& triangles, const TileWindow& window)
      : triangles_(triangles),
        window_(window),
        first_((triangles.first + pair(tile_middle, tile_middle)) >> 2),
        last_((triangles.last + pair(tile_middle, tile_middle)) >> 2) {
    const Pairs first_corner{triangles.first.bits & pair(~3, ~3).bits};
    const Pairs last_corner{triangles.last.bits & pair(~3, ~3).bits};
    Ints least = window.cuts ? -1 : 0;
    unrolled<3>([&](std::size_t number) {
      const auto& edge = triangles.edges[number];
      const Ints peak = peak_of<Samples>(edge);
      steps_[number] = {pair(edge.per_x & (fine_unit - 1), edge.per_y & (fine_unit - 1)),
                        pair(edge.per_x >> fine_bits, edge.per_y >> fine_bits)};
      bound_columns(number, peak);
      // Within a block, the samples lie less than four pixels apart along each axis.
      const Pairs worst_corner = select(edge.per_x > 0, first_corner, last_corner);
      const Pairs corner = pair(worst_corner.bits, high_half(select(edge.per_y > 0, first_corner, last_corner)));
      least =
          least | (peak - ((abs(edge.per_x) + abs(edge.per_y)) << 2) + steps_[number].over(corner, coarsened(corner)));
    });
    filled_ = all_lanes ^ negative_lanes(least);
  }

  /// The blocks in the bounding box of the lane's triangle.
  SMALTI_INLINE std::size_t most_blocks(std::size_t lane) const {
    const auto further = static_cast<std::size_t>(last_.bits[lane] - first_.bits[lane]);
    return ((further & 0xFFFFU) + 1) * ((further >> 16U) + 1);
  }

  /// Calls `visit(coverage)` for each block that the lane's triangle may cover.
  template <class Visit>
  SMALTI_INLINE void walk(std::size_t lane, const Visit& visit) {
    visit_blocks(lane, list_blocks(lane), visit);
  }

  /// The same for only those blocks for which `is_wanted(block)`.
  template <class IsWanted, class Visit>
  SMALTI_INLINE void walk(std::size_t lane, const IsWanted& is_wanted, const Visit& visit) {
    std::size_t kept = 0;
    for (std::size_t place = 0, count = list_blocks(lane); place < count; ++place) {
      const std::int32_t block = blocks_[place];
      blocks_[kept] = block;
      kept += is_wanted(static_cast<std::uint32_t>(block)) ? 1 : 0;
    }
    if (kept > 0) {
      visit_blocks(lane, kept, visit);
    }
  }

 private:
  template <class Visit>
  SMALTI_INLINE void visit_blocks(std::size_t lane, std::size_t count, const Visit& visit) {
    if (!has_lane(filled_, lane)) {
      test_blocks(lane, count, visit);
      return;
    }
    const auto nowhere = [](std::size_t, std::size_t) { return Ints(0); };
    for (std::size_t place = 0; place < count; ++place) {
      visit(BlockCoverage(triangles_, lane, static_cast<std::size_t>(blocks_[place]), nowhere));
    }
  }

  static constexpr int fine_bits = 9;
  static constexpr int fine_unit = 1 << fine_bits;
  static_assert(coordinate_difference_bits - fine_bits < 16 && tile_middle * fine_unit <= INT16_MAX);

  /// An edge's steps in two pieces of 16 bits, which multiply faster than one of 32.
  struct SplitSteps {
    Pairs fine;
    Pairs coarse;

    SMALTI_INLINE SplitSteps of_lane(std::size_t lane) const { return {{fine.bits[lane]}, {coarse.bits[lane]}}; }
    SMALTI_INLINE Ints over(const Pairs& pixels, const Pairs& coarse_pixels) const {
      return dot(fine, pixels) + dot(coarse, coarse_pixels);
    }
  };

  SMALTI_INLINE static Pairs coarsened(const Pairs& pixels) { return pixels << fine_bits; }

  /// A column of blocks as a function of the row.
  struct Slant {
    Floats at_top;
    Floats per_row;

    SMALTI_INLINE Floats at(std::size_t lane, const Floats& rows) const {
      return multiply_add(rows, per_row[lane], at_top[lane]);
    }
  };

  /// Finds where an edge's peak over a block is zero, with a margin for rounding. The box takes care of level edges.
  SMALTI_INLINE void bound_columns(std::size_t number, const Ints& peak) {
    const auto& edge = triangles_.edges[number];
    const Floats inverse = -1.0F / to_floats(select(edge.per_x == 0, Ints(1), edge.per_x));
    const Floats per_row = to_floats(edge.per_y) * inverse;
    constexpr float to_middle = blocks_across / 2.0F;
    const Floats at_top = to_floats(peak) * inverse * (1.0F / block_size) + (1.0F - per_row) * to_middle;
    const Floats margin = abs(per_row) * 0x1p-14F + 0x1p-10F;
    const Mask is_left = edge.per_x > 0;
    const Mask is_right = edge.per_x < 0;
    lefts_[number] = {select(is_left, at_top - margin, -1.0F), select(is_left, per_row, 0.0F)};
    rights_[number] = {select(is_right, at_top + margin, blocks_across), select(is_right, per_row, 0.0F)};
  }

  /// Finds the first and last block in a vector of rows at a time.
  SMALTI_INLINE std::size_t list_blocks(std::size_t lane) {
    const int first = first_.bits[lane];
    const int last = last_.bits[lane];
    std::size_t count = 0;
    for (int top = first >> 16; top <= last >> 16; top += lane_count) {
      const Ints row_numbers = lane_numbers() + top;
      const Floats rows = to_floats(row_numbers);
      const Floats left = max(max(lefts_[0].at(lane, rows), lefts_[1].at(lane, rows)), lefts_[2].at(lane, rows));
      const Floats right = min(min(rights_[0].at(lane, rows), rights_[1].at(lane, rows)), rights_[2].at(lane, rows));
      const Ints begin = round_to_ints(clamp(left + 0.5F, static_cast<float>(first & 0xFFFF), blocks_across));
      const Ints end = round_to_ints(clamp(right + 0.5F, 0.0F, static_cast<float>((last & 0xFFFF) + 1)));
      const InMemory<Ints> starts((row_numbers << 4) + begin);
      const InMemory<Ints> lengths(select(row_numbers > (last >> 16), Ints(0), max(end - begin, 0)));
      unrolled<lane_count>([&](std::size_t row) {
        unrolled<blocks_across / lane_count>([&](std::size_t part) {
          store(&blocks_[count + part * lane_count],
                lane_numbers() + static_cast<int>(part * lane_count) + starts[row]);
        });
        count += static_cast<std::uint32_t>(lengths[row]);
      });
    }
    return count;
  }

  template <class Visit>
  SMALTI_INLINE void test_blocks(std::size_t lane, std::size_t count, const Visit& visit) {
    const std::array steps{steps_[0].of_lane(lane), steps_[1].of_lane(lane), steps_[2].of_lane(lane)};
    std::array<std::array<BlockOf<Ints>, 3>, Samples> in_middle_block;
    unrolled<3 * block_parts>([&](std::size_t place) {
      const std::size_t edge = place % 3;
      const Pairs pixels = pixels_of(middle_block, place / 3);
      const Ints moved = steps[edge].over(pixels, coarsened(pixels));
      unrolled<Samples>([&](std::size_t sample) {
        in_middle_block[sample][edge][place / 3] = moved + triangles_.edges[edge].at_middle[sample][lane];
      });
    });
    const bool cuts = window_.cuts;
    for (std::size_t place = 0; place < count; ++place) {
      const auto block = static_cast<std::uint32_t>(blocks_[place]);
      const Pairs corner{block_corners[block].pair};
      const Pairs coarse = coarsened(corner);
      const std::array<Ints, 3> moved{steps[0].over(corner, coarse), steps[1].over(corner, coarse),
                                      steps[2].over(corner, coarse)};
      const auto outside = [&](std::size_t part, std::size_t sample) {
        const auto& edges = in_middle_block[sample];
        const Ints signs = (edges[0][part] + moved[0]) | (edges[1][part] + moved[1]) | (edges[2][part] + moved[2]);
        return cuts ? signs | outside_window(pixels_of(block, part)) : signs;
      };
      visit(BlockCoverage(triangles_, lane, block, outside));
    }
  }

  SMALTI_INLINE Ints outside_window(const Pairs& pixels) const {
    const Ints signs = (pixels - window_.first).bits | (window_.last - pixels).bits;
    return signs | signs << 16;
  }

  const Triangles<Samples>& triangles_;
  const TileWindow& window_;
  Pairs first_;  ///< The column and row of the bounding box's corner blocks.
  Pairs last_;
  std::array<SplitSteps, 3> steps_;
  std::array<Slant, 3> lefts_;
  std::array<Slant, 3> rights_;
  LaneSet filled_;  ///< The triangles that cover all blocks of their box.
  std::array<std::int32_t, block_count + blocks_across> blocks_;
};

}  // namespace smalti::kernel::SMALTI_ISA
