#pragma once

#include "kernel/data/texture.hpp"
#include "kernel/shading/fragment_batch.hpp"
#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The four texels around a point in one level.
struct Footprint {
  Ints upper;  ///< The place of the top-left one: in the level, or in the texture if the lanes differ in their level.
  Int16x2Lanes rightward;
  Int16x2Lanes downward;
  Ints lower;  ///< Of the one below it, if they do.
};

/// All that the filter needs for the fragments of one group.
struct Lookup {
  BlockOf<Footprint> fine;
  BlockOf<Footprint> coarse;
  BlockOf<Int16x2Lanes> coarse_share;
  const LevelData* level;  ///< The fine one, or null if the lanes differ in it.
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

SMALTI_INLINE FootprintRows rows_together(const Texel* texels, const LevelData& level, const Footprint& footprint) {
  const Texel* const start = texels + level.start;
  return {start, footprint.upper, start + (level.steps >> 16), footprint.upper, footprint};
}

SMALTI_INLINE FootprintRows rows_apart(const Texel* texels, const Footprint& footprint) {
  return {texels, footprint.upper, texels, footprint.lower, footprint};
}

}  // namespace smalti::kernel::SMALTI_ISA
