#pragma once

#include "kernel/raster/set_up.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One triangle's share of a block.
template <std::size_t Samples>
struct BlockCoverage {
  std::size_t block;
  std::array<Mask, Samples> covered;
  std::array<Floats, Samples> depth;
};

/// Completes the coverage of a block from how far each edge has moved between the tile's middle and its pixels.
template <std::size_t Samples>
SMALTI_INLINE BlockCoverage<Samples> cover_block(const Triangles<Samples>& triangles, std::size_t lane,
                                                 std::size_t block, const std::array<Ints, 3>& moved) {
  const auto& [a, b, c] = triangles.edges;
  const Floats rise =
      x_of_pixels(block) * triangles.depth_per_x[lane] + y_of_pixels(block) * triangles.depth_per_y[lane];
  BlockCoverage<Samples> coverage;
  coverage.block = block;
#pragma GCC unroll 4
  for (std::size_t sample = 0; sample < Samples; ++sample) {
    const Ints signs = (moved[0] + a.at_middle[sample][lane]) | (moved[1] + b.at_middle[sample][lane]) |
                       (moved[2] + c.at_middle[sample][lane]);
    coverage.covered[sample] = signs > -1;
    coverage.depth[sample] = rise + triangles.depth_at_middle[sample][lane];
  }
  return coverage;
}

/// An edge's largest value over the samples of the block whose top-left pixel is the tile's middle.
template <std::size_t Samples>
SMALTI_INLINE Ints peak_of(const typename Triangles<Samples>::Edge& edge) {
  Ints peak = edge.at_middle[0];
#pragma GCC unroll 4
  for (std::size_t sample = 1; sample < Samples; ++sample) {
    peak = max(peak, edge.at_middle[sample]);
  }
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
        peaks_{peak_of<Samples>(triangles.edges[0]), peak_of<Samples>(triangles.edges[1]),
               peak_of<Samples>(triangles.edges[2])},
        first_((triangles.first + pair(tile_middle, tile_middle)) >> 2),
        last_((triangles.last + pair(tile_middle, tile_middle)) >> 2) {}

  /// Calls `visit(coverage)` for each block that the lane's triangle may cover.
  template <class Visit>
  SMALTI_INLINE void walk(std::size_t lane, const Visit& visit) {
    const std::size_t count = list_blocks(lane);
    const auto within_block = [&](std::size_t edge) {
      return load(columns_in_block<std::int32_t>.data()) * per_x(edge, lane) +
             load(rows_in_block<std::int32_t>.data()) * per_y(edge, lane);
    };
    const std::array<Ints, 3> within{within_block(0), within_block(1), within_block(2)};
    for (std::size_t place = 0; place < count; ++place) {
      const auto block = static_cast<std::size_t>(blocks_[place]);
      const BlockCorner& corner = block_corners[block];
      const auto moved = [&](std::size_t edge) {
        return within[edge] + (per_x(edge, lane) * corner.x + per_y(edge, lane) * corner.y);
      };
      BlockCoverage<Samples> coverage = cover_block(triangles_, lane, block, {moved(0), moved(1), moved(2)});
      if (window_.cuts) {
        cut(coverage);
      }
      visit(coverage);
    }
  }

 private:
  SMALTI_INLINE int per_x(std::size_t edge, std::size_t lane) const { return triangles_.edges[edge].per_x[lane]; }
  SMALTI_INLINE int per_y(std::size_t edge, std::size_t lane) const { return triangles_.edges[edge].per_y[lane]; }

  /// Tests a row of blocks at a time, each at the corner that is furthest inside each edge.
  SMALTI_INLINE std::size_t list_blocks(std::size_t lane) {
    const int first = first_.bits[lane];
    const int last = last_.bits[lane];
    const LaneSet columns = (2U << (last & 0xFFFF)) - (1U << (first & 0xFFFF));
    const auto along_top = [&](std::size_t edge) {
      return ((lane_numbers() << 2) - tile_middle) * per_x(edge, lane) +
             (peaks_[edge][lane] + per_y(edge, lane) * ((first >> 16) * block_size - tile_middle));
    };
    std::array<Ints, 3> peaks{along_top(0), along_top(1), along_top(2)};
    Ints blocks = lane_numbers() + (first >> 16) * blocks_across;
    std::size_t count = 0;
    for (int row = first >> 16; row <= last >> 16; ++row) {
      count += compress(&blocks_[count], blocks, columns & ~negative_lanes(peaks[0] | peaks[1] | peaks[2]));
      blocks = blocks + blocks_across;
      peaks = {peaks[0] + per_y(0, lane) * block_size, peaks[1] + per_y(1, lane) * block_size,
               peaks[2] + per_y(2, lane) * block_size};
    }
    return count;
  }

  SMALTI_INLINE void cut(BlockCoverage<Samples>& coverage) const {
    const Pairs pixels = pixels_of(coverage.block);
    const Mask inside = none_negative({(pixels - window_.first).bits | (window_.last - pixels).bits});
#pragma GCC unroll 4
    for (std::size_t sample = 0; sample < Samples; ++sample) {
      coverage.covered[sample] = coverage.covered[sample] & inside;
    }
  }

  const Triangles<Samples>& triangles_;
  const TileWindow& window_;
  std::array<Ints, 3> peaks_;
  Pairs first_;  ///< The column and row of the bounding box's corner blocks.
  Pairs last_;
  std::array<std::int32_t, block_count + lane_count> blocks_;
};

}  // namespace smalti::kernel::SMALTI_ISA
