// Triangles are sorted by size into three rasterizers. The two for small ones first list their work in lanes and then
// do it in one flat loop, because a loop for each triangle would end in a mispredicted branch.

#include "kernel/raster/visibility.hpp"

#include "kernel/raster/walk.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The most blocks along a side of a box that is listed in lanes.
constexpr int listed_blocks_across = 4;

template <std::size_t Samples, class DepthTest>
class VisibilityRasterizer {
 public:
  SMALTI_INLINE VisibilityRasterizer(const Triangles<Samples>& triangles, const DepthTest& passes,
                                     VisibilityPlanes& planes)
      : triangles_(triangles), passes_(passes), planes_(planes), steps_{steps_of(0), steps_of(1), steps_of(2)} {}

  SMALTI_INLINE void rasterize(const TileWindow& window) const {
    const LaneSet narrow = triangles_.active & triangles_.narrow;
    const LaneSet tiny = narrow & lanes_of(none_negative(pair(1, 1) - (triangles_.last - triangles_.first)));
    const Pairs further_blocks = (triangles_.last >> 2) - (triangles_.first >> 2);
    const LaneSet few_blocks =
        lanes_of(none_negative(pair(listed_blocks_across - 1, listed_blocks_across - 1) - further_blocks));
    const LaneSet small = window.cuts ? 0 : narrow & few_blocks & ~tiny;
    const LaneSet large = triangles_.active & ~tiny & ~small;
    if (tiny != 0) {
      for (std::size_t sample = 0; sample < Samples; ++sample) {
        rasterize_tiny(tiny, sample);
      }
    }
    if (small != 0) {
      rasterize_small(small);
    }
    if (large != 0) {
      BlockWalker<Samples> walker(triangles_, window);
      for_each_lane(large, [&](std::size_t lane) {
        const Ints id = triangles_.ids[lane];
        walker.walk(lane, [&](const BlockCoverage<Samples>& coverage) { write_block(coverage, id); });
      });
    }
  }

 private:
  SMALTI_INLINE Pairs steps_of(std::size_t edge) const {
    return pair(triangles_.edges[edge].per_x, triangles_.edges[edge].per_y);
  }

  /// Boxes of up to 2 × 2 pixels, whose four candidates are tested in lanes.
  SMALTI_INLINE void rasterize_tiny(LaneSet lanes, std::size_t sample) const {
    std::array<Floats, 4> depths;
    std::array<std::int32_t, 5 * lane_count> fragments;
    std::size_t count = 0;
#pragma GCC unroll 4
    for (std::size_t candidate = 0; candidate < depths.size(); ++candidate) {
      const Pairs pixel = triangles_.first + pair(static_cast<int>(candidate % 2), static_cast<int>(candidate / 2));
      const auto edge = [&](std::size_t number) {
        return triangles_.edges[number].at_middle[sample] + dot(steps_[number], pixel);
      };
      const LaneSet covered =
          lanes & ~negative_lanes(edge(0) | edge(1) | edge(2)) & lanes_of(none_negative(triangles_.last - pixel));
      depths[candidate] =
          (to_floats(low_half(pixel)) * triangles_.depth_per_x + to_floats(high_half(pixel)) * triangles_.depth_per_y) +
          triangles_.depth_at_middle[sample];
      const Ints source = lane_numbers() + static_cast<int>(candidate * lane_count);
      count += compress(&fragments[count], place_in_plane(pixel) << 8 | source, covered);
    }
    for (std::size_t place = 0; place < count; ++place) {
      const auto fragment = static_cast<std::size_t>(fragments[place]);
      write_sample(&planes_[sample], fragment >> 8U, depths[0][fragment & 0xFFU],
                   triangles_.ids[fragment % lane_count]);
    }
  }

  /// Where a pixel's depth lies in a VisibilityPlane, in floats.
  SMALTI_INLINE static Ints place_in_plane(const Pairs& pixel) {
    constexpr int per_block = 2 * lane_count;
    return dot(pixel >> 2, pair(per_block, per_block * blocks_across)) +
           dot({pixel.bits & pair(3, 3).bits}, pair(1, block_size)) + middle_block * per_block;
  }

  SMALTI_INLINE void write_sample(VisibilityPlane* plane, std::size_t place, float depth, std::int32_t id) const {
    std::byte* const stored = reinterpret_cast<std::byte*>(plane) + place * sizeof depth;
    std::int32_t old_depth = 0;
    std::int32_t old_id = 0;
    std::memcpy(&old_depth, stored, sizeof old_depth);
    std::memcpy(&old_id, stored + sizeof(Floats), sizeof old_id);
    // Which surface wins cannot be predicted, so the choice is made without a branch.
    const std::int32_t wins = -passes_(depth, id, __builtin_bit_cast(float, old_depth), old_id);
    const std::int32_t new_depth = old_depth ^ ((old_depth ^ __builtin_bit_cast(std::int32_t, depth)) & wins);
    const std::int32_t new_id = old_id ^ ((old_id ^ id) & wins);
    std::memcpy(stored, &new_depth, sizeof new_depth);
    std::memcpy(stored + sizeof(Floats), &new_id, sizeof new_id);
  }

  /// Boxes of a few blocks, which all lanes step through together.
  SMALTI_INLINE void rasterize_small(LaneSet lanes) const {
    std::array<std::int32_t, (listed_blocks_across * listed_blocks_across + 1) * lane_count> jobs;
    const std::size_t count = list_blocks(lanes, jobs.data());
    for (std::size_t place = 0; place < count; ++place) {
      const auto job = static_cast<std::size_t>(jobs[place]);
      const std::size_t block = job % block_count;
      const std::size_t lane = job / block_count;
      const Pairs pixels = pixels_of(block);
      const auto moved = [&](std::size_t edge) { return dot(pixels, {steps_[edge].bits[lane]}); };
      write_block(cover_block(triangles_, lane, block, {moved(0), moved(1), moved(2)}), triangles_.ids[lane]);
    }
  }

  /// Lists lane · block_count + block for the blocks that no edge rules out.
  SMALTI_INLINE std::size_t list_blocks(LaneSet lanes, std::int32_t* jobs) const {
    const std::array<Ints, 3> peaks{peak_of<Samples>(triangles_.edges[0]), peak_of<Samples>(triangles_.edges[1]),
                                    peak_of<Samples>(triangles_.edges[2])};
    const Ints first_job = (lane_numbers() << 8) + middle_block;
    const Pairs first{triangles_.first.bits & pair(~3, ~3).bits};
    Pairs corner = first;
    std::size_t count = 0;
    do {
      const auto peak = [&](std::size_t edge) { return peaks[edge] + dot(steps_[edge], corner); };
      count += compress(jobs + count, first_job + dot(corner >> 2, pair(1, blocks_across)),
                        lanes & ~negative_lanes(peak(0) | peak(1) | peak(2)));
      const Pairs right = corner + pair(block_size, 0);
      const Pairs below{((corner + pair(0, block_size)).bits & ~0xFFFF) | (first.bits & 0xFFFF)};
      corner = select(none_negative(triangles_.last - right), right, below);
      lanes &= ~negative_lanes((triangles_.last - corner).bits);
    } while (lanes != 0);
    return count;
  }

  SMALTI_INLINE void write_block(const BlockCoverage<Samples>& coverage, const Ints& id) const {
#pragma GCC unroll 4
    for (std::size_t sample = 0; sample < Samples; ++sample) {
      Visibility& stored = planes_[sample][coverage.block];
      const Mask wins = coverage.covered[sample] & passes_(coverage.depth[sample], id, stored.depth, stored.triangle);
      stored = {select(wins, coverage.depth[sample], stored.depth), select(wins, id, stored.triangle)};
    }
  }

  const Triangles<Samples>& triangles_;
  DepthTest passes_;
  VisibilityPlanes& planes_;
  std::array<Pairs, 3> steps_;
};

template <std::size_t Samples, class DepthTest>
[[gnu::flatten, gnu::noinline]] void rasterize_with(const DepthTest& passes, const Triangles<Samples>& triangles,
                                                    const TileWindow& window, VisibilityPlanes& planes) {
  VisibilityRasterizer<Samples, DepthTest>(triangles, passes, planes).rasterize(window);
}

}  // namespace

void rasterize_visibility(const Triangles<1>& triangles, const TileWindow& window, Compare compare,
                          VisibilityPlanes& planes) {
  if (compare == Compare::less) {
    rasterize_with(LessDeep{}, triangles, window, planes);
  } else {
    rasterize_with(DepthOrder(compare), triangles, window, planes);
  }
}

void rasterize_visibility(const Triangles<max_samples>& triangles, const TileWindow& window, Compare compare,
                          VisibilityPlanes& planes) {
  rasterize_with(DepthOrder(compare), triangles, window, planes);
}

}  // namespace smalti::kernel::SMALTI_ISA
