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

/// All that the filter needs for the fragments of one fragment block. It holds for any texture of the same size.
struct Lookup {
  BlockOf<Footprint> fine;
  BlockOf<Footprint> coarse;
  BlockOf<Int16x2Lanes> coarse_share;
  const LevelData* level;  ///< The fine level, or null if the lanes' levels differ.
  bool needs_coarse;
};

/// Texels that lie side by side.
struct Texels {
  const std::byte* start;
  std::size_t bytes_each;

  SMALTI_INLINE const std::byte* at(std::int32_t index) const {
    return start + static_cast<std::uint32_t>(index) * bytes_each;
  }
  SMALTI_INLINE Texels from(std::int32_t index) const { return {at(index), bytes_each}; }
};

/// The upper or the lower two texels of a vector's footprints.
struct FootprintRow {
  Texels texels;
  const Ints& indices;

  SMALTI_INLINE const std::byte* left_texel(std::size_t lane) const { return texels.at(indices[lane]); }
};

/// Where a vector's footprints lie in one texture.
struct FootprintRows {
  FootprintRow upper;
  FootprintRow lower;
  const Footprint& footprint;
};

SMALTI_INLINE FootprintRows rows_in_one_level(const Texels& texels, const LevelData& level,
                                              const Footprint& footprint) {
  const Texels first_row = texels.from(level.start);
  return {{first_row, footprint.upper}, {first_row.from(level.steps >> 16), footprint.upper}, footprint};
}

SMALTI_INLINE FootprintRows rows_in_mixed_levels(const Texels& texels, const Footprint& footprint) {
  return {{texels, footprint.upper}, {texels, footprint.lower}, footprint};
}

}  // namespace smalti::kernel::SMALTI_ISA
