#pragma once

#include "kernel/data/texture.hpp"
#include "kernel/shading/fragment_batch.hpp"
#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The four texels around a point in one level.
struct Footprint {
  Ints top_left;           ///< That texel's index.
  Int16x2Lanes rightward;  ///< The share of the right texels, in both halves.
  Int16x2Lanes downward;   ///< The share of the lower texels, in both halves.
};

/// All that the filter needs for the fragments of one fragment block. It holds for any texture of the same size.
struct Lookup {
  BlockOf<Footprint> fine;
  BlockOf<Footprint> coarse;  ///< Set only if it is needed.
  BlockOf<Int16x2Lanes> coarse_share;
  bool needs_coarse;
};

enum class FootprintRow { upper, lower };

/// The texels of one texture.
struct Texels {
  const std::byte* start;
  std::size_t bytes_each;

  /// The left one of the two texels in a row of one lane's footprint.
  SMALTI_INLINE const std::byte* left_in(FootprintRow row, const Footprint& footprint, std::size_t lane) const {
    const std::byte* const top_left = start + static_cast<std::uint32_t>(footprint.top_left[lane]) * bytes_each;
    return row == FootprintRow::upper ? top_left : top_left + strip_pitch * bytes_each;
  }
};

}  // namespace smalti::kernel::SMALTI_ISA
