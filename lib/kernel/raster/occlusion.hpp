#pragma once

// Greene, Kass and Miller, "Hierarchical Z-buffer visibility" (1993), with one level: a bound for each block.
// Depths are negated where greater ones are nearer.

#include "kernel/raster/set_up.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// For each block, a depth that none of its samples lies behind. It stays true for as long as depths only get nearer.
class DepthBounds {
 public:
  SMALTI_INLINE void forget() {
    for (std::size_t first = 0; first < farthest_.size(); first += lane_count) {
      store(&farthest_[first], as_ints(Floats(scalar::infinity)));
    }
  }

  SMALTI_INLINE void set(std::size_t block, float farthest) {
    SMALTI_ASSERT(block < block_count);
    farthest_[block] = scalar::bit_cast<std::int32_t>(farthest);
  }

  /// The bounds of a vector of blocks. Only the low byte of a block's number is used, so lanes may hold anything.
  SMALTI_INLINE Floats of(const std::int32_t* blocks) const { return as_floats(gather(farthest_, blocks)); }

 private:
  ByteTable farthest_;
};

/// Finds the blocks in which a triangle lies wholly behind the bounds.
template <std::size_t Samples>
class Occlusion {
 public:
  SMALTI_INLINE Occlusion(const Triangles<Samples>& triangles, bool greater_is_nearer, const DepthBounds& bounds)
      : bounds_(bounds) {
    const Floats sign = greater_is_nearer ? -1.0F : 1.0F;
    per_x_ = triangles.depth_per_x * sign;
    per_y_ = triangles.depth_per_y * sign;
    at_middle_ = triangles.depth_at_middle[0] * sign;
    unrolled<Samples - 1>(
        [&](std::size_t sample) { at_middle_ = min(at_middle_, triangles.depth_at_middle[sample + 1] * sign); });
    nearest_pixel_ = pair(as_ints(per_x_ < 0.0F) & (block_size - 1), as_ints(per_y_ < 0.0F) & (block_size - 1));
    nearest_ = nearest_of(triangles, sign);
  }

  /// The blocks of a vector in which the triangle in `lane` is hidden. `corners` are the blocks' top-left pixels.
  SMALTI_INLINE LaneSet hidden(std::size_t lane, const std::int32_t* blocks, const Int16x2Lanes& corners) const {
    // Rounding keeps order, so the rasterizers' own formula is least at a block's nearest pixel, and needs no margin.
    const Int16x2Lanes pixels = corners + Int16x2Lanes{nearest_pixel_.bits[lane]};
    const Floats depth =
        (to_floats(low_half(pixels)) * per_x_[lane] + at_middle_[lane]) + to_floats(high_half(pixels)) * per_y_[lane];
    return lanes_of(max(depth, nearest_[lane]) > bounds_.of(blocks));
  }

 private:
  /// A depth that no fragment of each triangle is nearer than, with margins for the rounding of its plane.
  SMALTI_INLINE static Floats nearest_of(const Triangles<Samples>& triangles, const Floats& sign) {
    const auto& [a, b, c] = triangles.corner_depths;
    const Floats low = min(min(a, b), c);
    const Floats high = max(max(a, b), c);
    const auto& [first, second, third] = triangles.edges;
    const Floats width =
        to_floats(max(max(abs(first.per_y), abs(second.per_y)), abs(third.per_y)) + subpixels * tile_size);
    const Floats height =
        to_floats(max(max(abs(first.per_x), abs(second.per_x)), abs(third.per_x)) + subpixels * tile_size);
    // The slopes of a sliver are differences of far larger products.
    const Floats margin = (abs(high) + (high - low) * (width * height * triangles.inverse_area)) * 0x1p-20F;
    return min(low * sign, high * sign) - margin;
  }

  const DepthBounds& bounds_;
  Floats per_x_;
  Floats per_y_;
  Floats at_middle_;
  Int16x2Lanes nearest_pixel_;  ///< The corner of a block at which the triangle's plane is nearest.
  Floats nearest_;
};

/// Replaces Occlusion on the ordered path, where a fragment behind the stored depth may still have an effect.
struct NoOcclusion {
  SMALTI_INLINE static LaneSet hidden(std::size_t /*lane*/, const std::int32_t* /*blocks*/,
                                      const Int16x2Lanes& /*corners*/) {
    return 0;
  }
};

}  // namespace smalti::kernel::SMALTI_ISA
