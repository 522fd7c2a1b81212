#pragma once

#include "kernel/data/texture.hpp"
#include "kernel/shading/fragment_batch.hpp"
#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The four texels around a point in one level.
struct Footprint {
  Ints
      upper;  ///< The index of the top-left texel: within the level, or within the texture if the lanes' levels differ.
  Int16x2Lanes rightward;  ///< The share of the right texels, in both halves.
  Int16x2Lanes downward;   ///< The share of the lower texels, in both halves.
  Ints lower;              ///< The index of the bottom-left texel. It is set only if the lanes' levels differ.
};

/// All that the filter needs for the fragments of one fragment block.
struct Lookup {
  BlockOf<Footprint> fine;
  BlockOf<Footprint> coarse;
  BlockOf<Int16x2Lanes> coarse_share;
  const LevelData* level;  ///< The fine level, or null if the lanes' levels differ.
  bool needs_coarse;
};

/// Where a vector's footprints lie: the upper texels are at `upper` from `upper_texels`, and the lower ones likewise.
struct FootprintRows {
  const Texel* upper_texels;
  const Ints& upper;
  const Texel* lower_texels;
  const Ints& lower;
  const Footprint& footprint;
};

SMALTI_INLINE FootprintRows rows_in_one_level(const Texel* texels, const LevelData& level, const Footprint& footprint) {
  const Texel* const start = texels + level.start;
  return {start, footprint.upper, start + (level.steps >> 16), footprint.upper, footprint};
}

SMALTI_INLINE FootprintRows rows_in_mixed_levels(const Texel* texels, const Footprint& footprint) {
  return {texels, footprint.upper, texels, footprint.lower, footprint};
}

}  // namespace smalti::kernel::SMALTI_ISA
