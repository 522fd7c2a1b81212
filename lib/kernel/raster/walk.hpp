#pragma once

#include "kernel/raster/set_up.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One triangle's share of a block. `Covered` gives the Mask of a part and a sample.
template <std::size_t Samples, class Covered>
class BlockCoverage {
 public:
  SMALTI_INLINE BlockCoverage(const Triangles<Samples>& triangles, std::size_t lane, std::size_t number,
                              const Covered& covers)
      : block(number),
        covered(covers),
        per_y_(triangles.depth_per_y[lane]),
        rise_across_(x_of_pixels(number) * triangles.depth_per_x[lane]) {
    unrolled<Samples>([&](std::size_t sample) { at_middle_[sample] = triangles.depth_at_middle[sample][lane]; });
  }

  SMALTI_INLINE Floats depth(std::size_t part, std::size_t sample) const {
    return (rise_across_ + y_of_pixels(block, part) * per_y_) + at_middle_[sample];
  }

  std::size_t block;
  const Covered& covered;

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

/// The most by which an edge's value differs among the samples of a block.
template <std::size_t Samples>
SMALTI_INLINE Ints drop_of(const typename Triangles<Samples>::Edge& edge) {
  const Ints per_pixel = abs(edge.per_x) + abs(edge.per_y);
  return Samples == 1 ? per_pixel + (per_pixel << 1) : (per_pixel << 2) + 1;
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
    unrolled<3>([&](std::size_t edge) {
      peaks_[edge] = peak_of<Samples>(triangles.edges[edge]);
      drops_[edge] = drop_of<Samples>(triangles.edges[edge]);
    });
  }

  /// The blocks in the bounding box of the lane's triangle.
  SMALTI_INLINE std::size_t most_blocks(std::size_t lane) const {
    const auto further = static_cast<std::size_t>(last_.bits[lane] - first_.bits[lane]);
    return ((further & 0xFFFFU) + 1) * ((further >> 16U) + 1);
  }

  /// Calls `visit(coverage)` for each block that the lane's triangle may cover.
  template <class Visit>
  SMALTI_INLINE void walk(std::size_t lane, const Visit& visit) {
    const Counts counts = list_blocks(lane);
    const auto everywhere = [](std::size_t, std::size_t) { return Ints(0) == 0; };
    for (std::size_t place = 0; place < counts.inner; ++place) {
      visit(BlockCoverage(triangles_, lane, static_cast<std::size_t>(inner_[place]), everywhere));
    }
    if (counts.border > 0) {
      walk_border(lane, counts.border, visit);
    }
  }

 private:
  struct Counts {
    std::size_t inner = 0;
    std::size_t border = 0;
  };

  SMALTI_INLINE int per_x(std::size_t edge, std::size_t lane) const { return triangles_.edges[edge].per_x[lane]; }
  SMALTI_INLINE int per_y(std::size_t edge, std::size_t lane) const { return triangles_.edges[edge].per_y[lane]; }

  /// Tests a vector of blocks at a time, row after row, at the corners that are furthest inside and outside each edge.
  SMALTI_INLINE Counts list_blocks(std::size_t lane) {
    const int first = first_.bits[lane];
    const int last = last_.bits[lane];
    const int top = first >> 16;
    Counts counts;
    for (int left = first & 0xFFFF; left <= (last & 0xFFFF); left += lane_count) {
      const LaneSet columns = first_lanes(static_cast<std::size_t>((last & 0xFFFF) - left + 1));
      const LaneSet may_be_inner = window_.cuts ? 0 : columns;
      std::array<Ints, 3> peaks;
      unrolled<3>([&](std::size_t edge) {
        const int at_first = peaks_[edge][lane] + per_x(edge, lane) * (left * block_size - tile_middle) +
                             per_y(edge, lane) * (top * block_size - tile_middle);
        peaks[edge] = (lane_numbers() << 2) * per_x(edge, lane) + at_first;
      });
      Ints row_start = top * blocks_across + left;
      for (int row = top; row <= last >> 16; ++row) {
        const LaneSet inner =
            may_be_inner &
            ~negative_lanes((peaks[0] - drops_[0][lane]) | (peaks[1] - drops_[1][lane]) | (peaks[2] - drops_[2][lane]));
        counts.inner += list_lanes(&inner_[counts.inner], row_start, inner);
        counts.border += list_lanes(&border_[counts.border], row_start,
                                    columns & ~inner & ~negative_lanes(peaks[0] | peaks[1] | peaks[2]));
        row_start = row_start + blocks_across;
        unrolled<3>([&](std::size_t edge) { peaks[edge] = peaks[edge] + per_y(edge, lane) * block_size; });
      }
    }
    return counts;
  }

  template <class Visit>
  SMALTI_INLINE void walk_border(std::size_t lane, std::size_t count, const Visit& visit) {
    std::array<std::array<BlockOf<Ints>, 3>, Samples> in_middle_block;
    unrolled<3>([&](std::size_t edge) {
      const Ints in_first_part = load(columns_in_block<std::int32_t>.data()) * per_x(edge, lane) +
                                 load(rows_in_block<std::int32_t>.data()) * per_y(edge, lane);
      unrolled<Samples * block_parts>([&](std::size_t place) {
        const std::size_t part = place % block_parts;
        const int start = triangles_.edges[edge].at_middle[place / block_parts][lane] +
                          per_y(edge, lane) * rows_in_block<int>[part * lane_count];
        in_middle_block[place / block_parts][edge][part] = in_first_part + start;
      });
    });
    const std::array<int, 6> steps{per_x(0, lane), per_y(0, lane), per_x(1, lane),
                                   per_y(1, lane), per_x(2, lane), per_y(2, lane)};
    const bool cuts = window_.cuts;
    for (std::size_t place = 0; place < count; ++place) {
      const auto block = static_cast<std::size_t>(border_[place]);
      const auto moved_by = [&, corner = block_corners[block]](std::size_t edge) {
        return Ints(steps[2 * edge] * corner.x + steps[2 * edge + 1] * corner.y);
      };
      const std::array<Ints, 3> moved{moved_by(0), moved_by(1), moved_by(2)};
      const auto covered = [&](std::size_t part, std::size_t sample) {
        const auto& edges = in_middle_block[sample];
        const Mask inside =
            ((edges[0][part] + moved[0]) | (edges[1][part] + moved[1]) | (edges[2][part] + moved[2])) > -1;
        return cuts ? inside & within_window(pixels_of(block, part)) : inside;
      };
      visit(BlockCoverage(triangles_, lane, block, covered));
    }
  }

  SMALTI_INLINE Mask within_window(const Pairs& pixels) const {
    return none_negative({(pixels - window_.first).bits | (window_.last - pixels).bits});
  }

  const Triangles<Samples>& triangles_;
  const TileWindow& window_;
  std::array<Ints, 3> peaks_;
  std::array<Ints, 3> drops_;
  Pairs first_;  ///< The column and row of the bounding box's corner blocks.
  Pairs last_;
  std::array<std::int32_t, block_count + lane_count> inner_;  ///< The blocks that are wholly covered.
  std::array<std::int32_t, block_count + lane_count> border_;
};

}  // namespace smalti::kernel::SMALTI_ISA
