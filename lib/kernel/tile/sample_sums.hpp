#pragma once

// The shortcut for final multisampled colours: a pixel is resolved as its fragments arrive, and its samples are never
// stored. It begins as the clear colour, and each fragment moves it by its share of the samples. All these colours are
// multiples of `sample_color_step`, so the sum is exact in any order, and equals the resolve of stored samples.
// The sums are kept transposed, with a pixel's channels side by side, so that one addition serves an edge fragment.

#include "kernel/simd/matrix.hpp"
#include "kernel/tile/color_merger.hpp"

namespace smalti::kernel::SMALTI_ISA {

class SampleSums {
 public:
  /// `final` is as for merge_batch.
  SMALTI_INLINE SampleSums(Tile& tile, bool final)
      : clear_(broadcast(tile.pass->target.clear_color)),
        tile_(tile),
        is_possible_(final && rounds_samples(*tile.pass) && !tile.pass->target.color.loaded) {}

  SMALTI_INLINE bool is_possible() const { return is_possible_; }

  /// Whether a block holds sums. An untouched one begins to, if that is possible.
  SMALTI_INLINE bool open(std::size_t block) const {
    SMALTI_ASSERT(block < block_count);
    ColorState& state = tile_.color_states[block];
    if (state == ColorState::summed) [[likely]] {
      return true;
    }
    if (state != ColorState::untouched || !is_possible_) {
      return false;
    }
    unrolled<block_parts>([&](std::size_t part) { tile_.color[0][block][part] = transpose_sections(clear_); });
    state = ColorState::summed;
    return true;
  }

  /// What a colour from ColorMerger::incoming() adds to a pixel of which it has so many samples.
  SMALTI_INLINE Vec4Lanes change_by(const Vec4Lanes& color, const Ints& samples) const {
    return (color - clear_) * (to_floats(samples) * (1.0F / max_samples));
  }

  /// Adds one part of a fragment block to its open block.
  SMALTI_INLINE void add(const FragmentBlock& fragments, std::size_t part, const Vec4Lanes& color) const {
    Ints samples = 0;
    unrolled<max_samples>(
        [&](std::size_t sample) { samples = samples - as_ints(mask_of_part(fragments.samples[sample], part)); });
    Vec4Lanes& sum = tile_.color[0][fragments.block][part];
    sum = sum + transpose_sections(change_by(color, samples));
  }

  /// The byte offsets of the sums of the pixels `block * block_pixels + pixel`.
  SMALTI_INLINE static Ints offsets_of(const Ints& pixels) {
    constexpr int last_lane = lane_count - 1;
    constexpr int vector_bits = std::countr_zero(sizeof(Floats));
    return ((pixels & ~last_lane) << 4) | ((pixels & 3) << vector_bits) | ((pixels & (last_lane & ~3)) << 2);
  }

  /// Adds a change to the sum at such an offset, in an open block.
  SMALTI_INLINE void add(std::uint32_t offset, const Float4& change) const {
    SMALTI_ASSERT(offset < sizeof tile_.color[0]);
    std::byte* const stored = reinterpret_cast<std::byte*>(tile_.color[0].data()) + offset;
    Float4 sum;
    std::memcpy(&sum, stored, sizeof sum);
    sum += change;
    std::memcpy(stored, &sum, sizeof sum);
  }

 private:
  Vec4Lanes clear_;
  Tile& tile_;
  bool is_possible_;
};

}  // namespace smalti::kernel::SMALTI_ISA
