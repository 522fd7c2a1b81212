#pragma once

#include "kernel/data/bins.hpp"
#include "kernel/data/program.hpp"
#include "kernel/raster/set_up.hpp"
#include "kernel/raster/visibility_planes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The depth test of the deferred and masked paths: less or less_equal, or if `Greater` the opposite two. Ids grow in
/// submission order and break ties as that order would, so fragments may come in any order.
///
/// Depths from 0 to 1 are ordered like their bits, so a tie is broken by adding one to the bits, or taking one away.
template <bool Greater>
class DepthTest {
 public:
  static constexpr bool greater_is_nearer = Greater;

  explicit DepthTest(Compare compare)
      : later_wins_(compare == Compare::less_equal || compare == Compare::greater_equal ? -1 : 0) {}

  /// Each lane's farthest depth over all parts and samples of a block, negated if `Greater`.
  template <std::size_t Samples>
  SMALTI_INLINE static Floats farthest_in(const VisibilityPlanes& planes, std::size_t block) {
    Floats farthest = planes[0][block].depth[0];
    unrolled<Samples * block_parts - 1>([&](std::size_t place) {
      const Floats& stored = planes[(place + 1) / block_parts][block].depth[(place + 1) % block_parts];
      farthest = Greater ? min(farthest, stored) : max(farthest, stored);
    });
    return Greater ? -farthest : farthest;
  }

  /// The test for a single fragment. Depths are given as their bits.
  SMALTI_INLINE bool passes(std::int32_t depth, std::int32_t id, std::int32_t old_depth, std::int32_t old_id) const {
    const std::int64_t wins_tie = ((id - old_id) >> 31) ^ later_wins_;
    return Greater ? depth - wins_tie > old_depth : depth + wins_tie < old_depth;
  }

  /// Writes the fragments of one part of a block that pass, except where `outside` is negative. Returns the new depths.
  SMALTI_INLINE Floats write(const Ints& outside, const Floats& depth, const Ints& id, Visibility& stored,
                             std::size_t part) const {
    const Floats old_depth = stored.depth[part];
    const Ints old_id = stored.triangle[part];
    const Ints loses_tie = as_ints(id > old_id) ^ later_wins_;
    const Mask fails =
        Greater ? as_ints(depth) < as_ints(old_depth) - loses_tie : as_ints(depth) > as_ints(old_depth) + loses_tie;
    const Ints keeps = outside | as_ints(fails);
    const Floats new_depth = where_negative(keeps, old_depth, depth);
    stored.depth[part] = new_depth;
    stored.triangle[part] = as_ints(where_negative(keeps, as_floats(old_id), as_floats(id)));
    return new_depth;
  }

 private:
  std::int32_t later_wins_;  ///< −1 if the later of two fragments at one depth passes, or else 0.
};

/// Calls `use(test)` with the DepthTest of a program.
template <class Use>
SMALTI_INLINE void with_depth_test(const Program& program, const Use& use) {
  if (program.greater_is_nearer) {
    use(DepthTest<true>(program.state->depth_compare));
  } else {
    use(DepthTest<false>(program.state->depth_compare));
  }
}

/// Whether every sample in a box of blocks is nearer than `nearest`, a bound like ClusterInstance::nearest.
template <std::size_t Samples, bool Greater>
SMALTI_INLINE bool all_nearer(const VisibilityPlanes& planes, const PixelBox& blocks, float nearest) {
  SMALTI_ASSERT(blocks.left >= 0 && blocks.top >= 0 && blocks.right <= blocks_across && blocks.bottom <= blocks_across);
  const Floats depth = nearest;
  for (int row = blocks.top; row < blocks.bottom; ++row) {
    for (int block = row * blocks_across + blocks.left; block < row * blocks_across + blocks.right; ++block) {
      if (lanes_of(DepthTest<Greater>::template farthest_in<Samples>(planes, static_cast<std::size_t>(block)) <
                   depth) != all_lanes) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace smalti::kernel::SMALTI_ISA
