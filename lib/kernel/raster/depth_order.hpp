#pragma once

#include "kernel/data/bins.hpp"
#include "kernel/data/program.hpp"
#include "kernel/raster/blocks.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The depth test of the deferred and masked paths: less or less_equal, or if `Greater` the opposite two. Ids grow in
/// submission order and settle ties as that order would, so fragments may come in any order.
///
/// Depths from 0 to 1 are ordered like their bits, so a tie is settled by adding or taking away one.
template <bool Greater>
class DepthOrder {
 public:
  explicit DepthOrder(Compare compare)
      : later_wins_(compare == Compare::less_equal || compare == Compare::greater_equal ? -1 : 0) {}

  SMALTI_INLINE Mask passes(const Floats& depth, const Ints& id, const Floats& old_depth, const Ints& old_id) const {
    const Ints wins_tie = as_ints(id < old_id) ^ later_wins_;
    return Greater ? as_ints(depth) - wins_tie > as_ints(old_depth) : as_ints(depth) + wins_tie < as_ints(old_depth);
  }

  /// The same for the bits of single depths.
  SMALTI_INLINE bool passes(std::int32_t depth, std::int32_t id, std::int32_t old_depth, std::int32_t old_id) const {
    const std::int64_t wins_tie = ((id - old_id) >> 31) ^ later_wins_;
    return Greater ? depth - wins_tie > old_depth : depth + wins_tie < old_depth;
  }

  /// Writes the fragments of one part of a block that pass.
  SMALTI_INLINE void write(const Mask& covered, const Floats& depth, const Ints& id, Visibility& stored,
                           std::size_t part) const {
    const Floats old_depth = stored.depth[part];
    const Ints old_id = stored.triangle[part];
    const Mask wins = covered & passes(depth, id, old_depth, old_id);
    stored.depth[part] = select(wins, depth, old_depth);
    stored.triangle[part] = as_ints(select(wins, as_floats(id), as_floats(old_id)));
  }

 private:
  std::int32_t later_wins_;
};

/// Calls `use(order)` with the DepthOrder of a program.
template <class Use>
SMALTI_INLINE void with_depth_order(const Program& program, const Use& use) {
  if (program.greater_is_nearer) {
    use(DepthOrder<true>(program.state->depth_compare));
  } else {
    use(DepthOrder<false>(program.state->depth_compare));
  }
}

/// Whether every sample in a box of blocks is nearer than `nearest`, which is as Placement::nearest.
template <std::size_t Samples>
SMALTI_INLINE bool all_nearer(const VisibilityPlanes& planes, const PixelBox& blocks, float nearest,
                              bool greater_is_nearer) {
  const Floats direction = greater_is_nearer ? -1.0F : 1.0F;
  for (int row = blocks.top; row < blocks.bottom; ++row) {
    Floats farthest = nowhere_hidden;
    for (int column = blocks.left; column < blocks.right; ++column) {
      const int block = row * blocks_across + column;
      Floats in_block = farthest;
      unrolled<Samples * block_parts>([&](std::size_t place) {
        const Floats depth =
            planes[place / block_parts][static_cast<std::size_t>(block)].depth[place % block_parts] * direction;
        in_block = place == 0 ? depth : max(in_block, depth);
      });
      farthest = max(farthest, in_block);
    }
    if (lanes_of(farthest < nearest) != all_lanes) {
      return false;
    }
  }
  return true;
}

}  // namespace smalti::kernel::SMALTI_ISA
