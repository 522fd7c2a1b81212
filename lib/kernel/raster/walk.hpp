#pragma once

// The rasterizer for triangles of any size, one at a time. It serves the deferred path's large triangles, and all
// triangles of the ordered and masked paths.

#include "kernel/raster/row_spans.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The coverage and depth of one triangle in one block. `outside(part, sample)` is negative in the lanes that the
/// triangle does not cover.
template <std::size_t Samples, class Outside>
class BlockCoverage {
 public:
  SMALTI_INLINE BlockCoverage(const Triangles<Samples>& triangles, std::size_t lane, std::size_t number,
                              const Outside& is_outside)
      : block(number), outside(is_outside), per_y_(triangles.depth_per_y[lane]) {
    const Floats rise_across = x_of_pixels(number) * triangles.depth_per_x[lane];
    unrolled<Samples>(
        [&](std::size_t sample) { in_middle_row_[sample] = rise_across + triangles.depth_at_middle[sample][lane]; });
  }

  SMALTI_INLINE Floats depth(std::size_t part, std::size_t sample) const {
    return in_middle_row_[sample] + y_of_pixels(block, part) * per_y_;
  }

  std::size_t block;
  const Outside& outside;

 private:
  Floats per_y_;
  std::array<Floats, Samples> in_middle_row_;
};

/// Visits the blocks of triangles of any size, one triangle after another. Only the blocks that an edge crosses are
/// tested pixel by pixel.
template <std::size_t Samples>
class BlockWalker {
 public:
  SMALTI_INLINE BlockWalker(const Triangles<Samples>& triangles, const TileWindow& window)
      : triangles_(triangles), window_(window), spans_(triangles) {
    unrolled<3>([&](std::size_t number) {
      const auto& edge = triangles.edges[number];
      // Within a block, pixel centres lie up to three pixels apart along each axis, and samples less than four.
      const Ints climb = abs(edge.per_x) + abs(edge.per_y);
      edges_[number] = {{pair(edge.per_x & (fine_unit - 1), edge.per_y & (fine_unit - 1)),
                         pair(edge.per_x >> fine_bits, edge.per_y >> fine_bits)},
                        peak_of<Samples>(edge) - (Samples == 1 ? climb + (climb << 1) : climb << 2)};
    });
  }

  SMALTI_INLINE std::size_t most_blocks(std::size_t lane) const { return spans_.most_blocks(lane); }

  /// Calls `body(coverage)` for each block in which the lane's triangle may cover a sample that is not hidden.
  template <class OcclusionTest, class Body>
  SMALTI_INLINE void walk(std::size_t lane, const OcclusionTest& occlusion, const Body& body) {
    const std::array steps{edges_[0].steps.of_lane(lane), edges_[1].steps.of_lane(lane), edges_[2].steps.of_lane(lane)};
    const BlockCounts counts = classify_blocks(lane, spans_.list(lane, blocks_), steps, occlusion);
    const auto never_outside = [](std::size_t, std::size_t) { return Ints(0); };
    for (std::size_t place = 0; place < counts.filled; ++place) {
      body(BlockCoverage(triangles_, lane, static_cast<std::uint32_t>(filled_[place]), never_outside));
    }
    if (counts.crossed > 0) {
      test_blocks(lane, counts.crossed, steps, body);
    }
  }

 private:
  static constexpr int fine_bits = 9;
  static constexpr int fine_unit = 1 << fine_bits;
  static_assert(coordinate_difference_bits - fine_bits < 16 && tile_middle * fine_unit <= INT16_MAX);

  /// An edge's steps in two pieces of 16 bits, which multiply faster than one of 32.
  struct SplitSteps {
    Int16x2Lanes fine;
    Int16x2Lanes coarse;

    SMALTI_INLINE SplitSteps of_lane(std::size_t lane) const { return {{fine.bits[lane]}, {coarse.bits[lane]}}; }
    SMALTI_INLINE Ints over(const Int16x2Lanes& pixels, const Int16x2Lanes& coarse_pixels) const {
      return dot(fine, pixels) + dot(coarse, coarse_pixels);
    }
  };

  SMALTI_INLINE static Int16x2Lanes coarsened(const Int16x2Lanes& pixels) { return pixels << fine_bits; }

  struct SplitEdge {
    SplitSteps steps;
    Ints floor;  ///< The edge is no lower at any sample of the middle block.
  };

  struct BlockCounts {
    std::size_t filled = 0;
    std::size_t crossed = 0;
  };

  /// Sorts the first `count` of `blocks_` that are not hidden into `filled_` and `crossed_`.
  template <class OcclusionTest>
  SMALTI_INLINE BlockCounts classify_blocks(std::size_t lane, std::size_t count, const std::array<SplitSteps, 3>& steps,
                                            const OcclusionTest& occlusion) {
    const LaneSet may_fill = window_.cuts ? 0 : all_lanes;
    const std::array<Ints, 3> floors{edges_[0].floor[lane], edges_[1].floor[lane], edges_[2].floor[lane]};
    BlockCounts counts;
    for (std::size_t first = 0; first < count; first += lane_count) {
      const Ints blocks = load(vector_at(blocks_, first));
      const Int16x2Lanes corners = corners_of(blocks);
      Ints least = 0;
      unrolled<3>([&](std::size_t edge) {
        const Ints moved = steps[edge].over(corners, coarsened(corners));
        store(vector_at(to_block_[edge], first), moved);
        least = least | (moved + floors[edge]);
      });
      const LaneSet wanted = first_lanes(count - first) & ~occlusion.hidden(lane, &blocks_[first], corners);
      const LaneSet inside = may_fill & ~negative_lanes(least);
      counts.filled += compress(vector_at(filled_, counts.filled), blocks, wanted & inside);
      counts.crossed += list_lanes(vector_at(crossed_, counts.crossed), static_cast<int>(first), wanted & ~inside);
    }
    return counts;
  }

  template <class Body>
  SMALTI_INLINE void test_blocks(std::size_t lane, std::size_t count, const std::array<SplitSteps, 3>& steps,
                                 const Body& body) const {
    std::array<std::array<BlockOf<Ints>, 3>, Samples> in_middle_block;
    unrolled<3 * block_parts>([&](std::size_t place) {
      const std::size_t edge = place % 3;
      const Int16x2Lanes pixels = pixels_of(middle_block, place / 3);
      const Ints moved = steps[edge].over(pixels, coarsened(pixels));
      unrolled<Samples>([&](std::size_t sample) {
        in_middle_block[sample][edge][place / 3] = moved + triangles_.edges[edge].at_middle[sample][lane];
      });
    });
    const bool cuts = window_.cuts;
    for (std::size_t number = 0; number < count; ++number) {
      const auto place = static_cast<std::uint32_t>(crossed_[number]);
      const auto block = static_cast<std::uint32_t>(blocks_[place]);
      const std::array<Ints, 3> moved{to_block_[0][place], to_block_[1][place], to_block_[2][place]};
      const auto outside = [&](std::size_t part, std::size_t sample) {
        const auto& edges = in_middle_block[sample];
        const Ints signs = (edges[0][part] + moved[0]) | (edges[1][part] + moved[1]) | (edges[2][part] + moved[2]);
        return cuts ? signs | outside_window(pixels_of(block, part)) : signs;
      };
      body(BlockCoverage(triangles_, lane, block, outside));
    }
  }

  SMALTI_INLINE Ints outside_window(const Int16x2Lanes& pixels) const {
    const Ints signs = (pixels - window_.first).bits | (window_.last - pixels).bits;
    return signs | signs << 16;
  }

  const Triangles<Samples>& triangles_;
  const TileWindow& window_;
  RowSpans<Samples> spans_;
  std::array<SplitEdge, 3> edges_;

  // These describe the blocks of the triangle that is being walked.
  alignas(64) BlockList blocks_;
  std::array<BlockList, 3> to_block_;  ///< What each edge gains from the middle block to each of `blocks_`.
  BlockList filled_;                   ///< The blocks that lie wholly inside the triangle.
  BlockList crossed_;                  ///< The places in `blocks_` of the blocks that an edge crosses.
};

}  // namespace smalti::kernel::SMALTI_ISA
