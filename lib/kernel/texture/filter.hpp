#pragma once

// Bilinear and trilinear filtering in 16-bit fixed point. Texels stay as they lie in memory until the end, so they are
// transposed once and not eight times.

#include "kernel/texture/footprints.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The channels of a vector's pixels, side by side as in a texel. Of each four pixels, two are in front and two at the
/// back.
struct InterleavedColors {
  Int16x2Lanes front;
  Int16x2Lanes back;
};

SMALTI_INLINE Int16x2Lanes mix(const Int16x2Lanes& from, const Int16x2Lanes& to, const Ints& share) {
  return from + scale(to - from, {share});
}

/// For one of each four pixels, its left and right texels, filtered downward.
template <std::size_t Pixel>
SMALTI_INLINE Ints filter_down(const FootprintRows& rows, const Ints& downward) {
  const auto row = [](const Texel* texels, const Ints& places) {
    return Int16x2Lanes{
        load_fours([&](std::size_t lane) { return texels + static_cast<std::uint32_t>(places[lane + Pixel]); })};
  };
  return mix(row(rows.upper_texels, rows.upper), row(rows.lower_texels, rows.lower),
             pick<Pixel, Pixel, Pixel, Pixel>(downward, downward))
      .bits;
}

/// The shares of two of each four pixels, each under all channels of its pixel.
template <std::size_t First>
SMALTI_INLINE Ints shares_of_two(const Int16x2Lanes& shares) {
  return pick<First, First, First + 1, First + 1>(shares.bits, shares.bits);
}

template <std::size_t First>
SMALTI_INLINE Int16x2Lanes filter_two(const FootprintRows& rows) {
  const Footprint& footprint = rows.footprint;
  const Ints first = filter_down<First>(rows, footprint.downward.bits);
  const Ints second = filter_down<First + 1>(rows, footprint.downward.bits);
  return mix({pick<0, 1, 4, 5>(first, second)}, {pick<2, 3, 6, 7>(first, second)},
             shares_of_two<First>(footprint.rightward));
}

SMALTI_INLINE InterleavedColors filter_level(const FootprintRows& rows) {
  return {filter_two<0>(rows), filter_two<2>(rows)};
}

SMALTI_INLINE InterleavedColors mix(const InterleavedColors& from, const InterleavedColors& to,
                                    const Int16x2Lanes& share) {
  return {mix(from.front, to.front, shares_of_two<0>(share)), mix(from.back, to.back, shares_of_two<2>(share))};
}

/// Calls `use(part, colors)` for each part of a fragment block.
template <class Use>
SMALTI_INLINE void filter(const Texel* texels, const Lookup& lookup, const Use& use) {
  if (lookup.level == nullptr) [[unlikely]] {
    for (std::size_t part = 0; part < block_parts; ++part) {
      use(part, mix(filter_level(rows_in_mixed_levels(texels, lookup.fine[part])),
                    filter_level(rows_in_mixed_levels(texels, lookup.coarse[part])), lookup.coarse_share[part]));
    }
    return;
  }
  const LevelData* const levels = lookup.level;
  if (lookup.needs_coarse) {
    unrolled<block_parts>([&](std::size_t part) {
      use(part,
          mix(filter_level(rows_in_one_level(texels, levels[0], lookup.fine[part])),
              filter_level(rows_in_one_level(texels, levels[1], lookup.coarse[part])), lookup.coarse_share[part]));
    });
  } else {
    unrolled<block_parts>(
        [&](std::size_t part) { use(part, filter_level(rows_in_one_level(texels, levels[0], lookup.fine[part]))); });
  }
}

/// In units of 1 / texel_one.
SMALTI_INLINE Vec4Lanes channels_of(const InterleavedColors& colors) {
  const Ints red_green = pick<0, 2, 4, 6>(colors.front.bits, colors.back.bits);
  const Ints blue_alpha = pick<1, 3, 5, 7>(colors.front.bits, colors.back.bits);
  return {to_floats(red_green & 0xFFFF), to_floats(red_green >> 16), to_floats(blue_alpha & 0xFFFF),
          to_floats(blue_alpha >> 16)};
}

}  // namespace smalti::kernel::SMALTI_ISA
