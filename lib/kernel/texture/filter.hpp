#pragma once

// Bilinear and trilinear filtering, with one filter for each ChannelType. A filter gives the channels that a texel
// holds from x on, in multiples of its `unit`. Its other results are arbitrary.

#include "kernel/texture/footprints.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Filters in 16-bit fixed point. Texels stay as they lie in memory until the end, so they are transposed once and not
/// eight times.
template <std::size_t Count>
class Unorm15Filter {
 public:
  static constexpr float unit = 1.0F / unorm15_one;
  static constexpr std::size_t most_channels = Count;

  SMALTI_INLINE static std::size_t texel_bytes(const TexelFormat& /*format*/) { return 2 * Count; }

  SMALTI_INLINE static Vec4Lanes bilinear(const Texels& texels, const Footprint& footprint) {
    return channels_of(filter_two<0>(texels, footprint), filter_two<2>(texels, footprint));
  }

  SMALTI_INLINE static Vec4Lanes trilinear(const Texels& texels, const Footprint& fine, const Footprint& coarse,
                                           const Int16x2Lanes& share) {
    return channels_of(mix(filter_two<0>(texels, fine), filter_two<0>(texels, coarse), shares_of_two<0>(share)),
                       mix(filter_two<2>(texels, fine), filter_two<2>(texels, coarse), shares_of_two<2>(share)));
  }

 private:
  /// A load begins this many bytes early, so that the right texel begins at its middle.
  static constexpr int early_bytes = 8 - 2 * Count;

  SMALTI_INLINE static Int16x2Lanes mix(const Int16x2Lanes& from, const Int16x2Lanes& to, const Ints& share) {
    return from + scale(to - from, {share});
  }

  /// For one of each four pixels, its left and right texels, filtered downward.
  template <std::size_t Pixel>
  SMALTI_INLINE static Ints filter_down(const Texels& texels, const Footprint& footprint) {
    const auto both = [&](FootprintRow row) {
      return Int16x2Lanes{
          load_fours([&](std::size_t lane) { return texels.left_in(row, footprint, lane + Pixel) - early_bytes; })};
    };
    const Ints& downward = footprint.downward.bits;
    return mix(both(FootprintRow::upper), both(FootprintRow::lower),
               pick<Pixel, Pixel, Pixel, Pixel>(downward, downward))
        .bits;
  }

  /// The shares of two of each four pixels, each under all channels of its pixel.
  template <std::size_t First>
  SMALTI_INLINE static Ints shares_of_two(const Int16x2Lanes& shares) {
    return pick<First, First, First + 1, First + 1>(shares.bits, shares.bits);
  }

  /// Two of each four pixels, with 64 bits for the channels of each.
  template <std::size_t First>
  SMALTI_INLINE static Int16x2Lanes filter_two(const Texels& texels, const Footprint& footprint) {
    const Ints first = filter_down<First>(texels, footprint);
    const Ints second = filter_down<First + 1>(texels, footprint);
    return mix({shift_down<std::uint64_t>(pick<0, 1, 4, 5>(first, second), 8 * early_bytes)},
               {pick<2, 3, 6, 7>(first, second)}, shares_of_two<First>(footprint.rightward));
  }

  SMALTI_INLINE static Vec4Lanes channels_of(const Int16x2Lanes& front, const Int16x2Lanes& back) {
    const Ints red_green = pick<0, 2, 4, 6>(front.bits, back.bits);
    const Ints blue_alpha = pick<1, 3, 5, 7>(front.bits, back.bits);
    return {to_floats(red_green & 0xFFFF), to_floats(red_green >> 16), to_floats(blue_alpha & 0xFFFF),
            to_floats(blue_alpha >> 16)};
  }
};

/// Sums each channel in 32 bits, two texels at a time, with whole weights that add up to exactly `total_weight`.
template <std::size_t Count>
class Unorm8Filter {
 public:
  static constexpr int total_weight = 1 << 14;
  static constexpr float unit = 1.0F / 255 / total_weight;
  static constexpr std::size_t most_channels = Count;

  SMALTI_INLINE static std::size_t texel_bytes(const TexelFormat& /*format*/) { return Count; }

  SMALTI_INLINE static Vec4Lanes bilinear(const Texels& texels, const Footprint& footprint) {
    Sums sums{0, 0, 0, 0};
    add_level(texels, footprint, pair(total_weight, total_weight), sums);
    return channels_of(sums);
  }

  SMALTI_INLINE static Vec4Lanes trilinear(const Texels& texels, const Footprint& fine, const Footprint& coarse,
                                           const Int16x2Lanes& share) {
    const Int16x2Lanes total = pair(total_weight, total_weight);
    const Int16x2Lanes of_coarse = scale(total, share);
    Sums sums{0, 0, 0, 0};
    add_level(texels, fine, total - of_coarse, sums);
    add_level(texels, coarse, of_coarse, sums);
    return channels_of(sums);
  }

 private:
  using Sums = std::array<Ints, 4>;

  /// Two channels of the left texel in the low half of each lane, and the same of the right texel in its high half.
  SMALTI_INLINE static std::array<Ints, 2> channel_pairs(const Texels& texels, const Footprint& footprint,
                                                         FootprintRow row) {
    // A load begins early enough for the right texel to begin at its second word. Texels of two bytes need no help.
    constexpr int early_bytes = Count == 2 ? 0 : 4 - Count;
    const Vec4Lanes words =
        load_vec4s([&](std::size_t lane) { return texels.left_in(row, footprint, lane) - early_bytes; });
    const Ints left = shift_down<std::uint32_t>(as_ints(words.x), 8 * early_bytes);
    const Ints right = as_ints(words.y);
    return {Count == 2 ? left : pair(left, right).bits, pair_of_highs(left, right).bits};
  }

  SMALTI_INLINE static void add_row(const std::array<Ints, 2>& pairs, const Int16x2Lanes& weight,
                                    const Int16x2Lanes& rightward, Sums& sums) {
    const Int16x2Lanes of_right = scale(weight, rightward);
    const Int16x2Lanes weights = join_halves(weight - of_right, of_right);
    unrolled<Count>([&](std::size_t channel) {
      const Ints& both = pairs[channel / 2];
      sums[channel] =
          sums[channel] + dot({channel % 2 == 0 ? both & 0x00FF00FF : shift_down<std::uint16_t>(both, 8)}, weights);
    });
  }

  SMALTI_INLINE static void add_level(const Texels& texels, const Footprint& footprint, const Int16x2Lanes& weight,
                                      Sums& sums) {
    const Int16x2Lanes of_lower = scale(weight, footprint.downward);
    add_row(channel_pairs(texels, footprint, FootprintRow::upper), weight - of_lower, footprint.rightward, sums);
    add_row(channel_pairs(texels, footprint, FootprintRow::lower), of_lower, footprint.rightward, sums);
  }

  SMALTI_INLINE static Vec4Lanes channels_of(const Sums& sums) {
    return {to_floats(sums[0]), to_floats(sums[1]), to_floats(sums[2]), to_floats(sums[3])};
  }
};

/// Filters floats of any number of channels. Nothing is fused, so a depth is the same on every instruction set.
class Float32Filter {
 public:
  static constexpr float unit = 1;
  static constexpr std::size_t most_channels = 4;

  SMALTI_INLINE static std::size_t texel_bytes(const TexelFormat& format) { return format.bytes(); }

  SMALTI_NOINLINE SMALTI_FLATTEN static Vec4Lanes bilinear(const Texels& texels, const Footprint& footprint) {
    const auto across = [&](FootprintRow row) {
      return mix(load_vec4s([&](std::size_t lane) { return texels.left_in(row, footprint, lane); }),
                 load_vec4s([&](std::size_t lane) { return texels.left_in(row, footprint, lane) + texels.bytes_each; }),
                 footprint.rightward);
    };
    return mix(across(FootprintRow::upper), across(FootprintRow::lower), footprint.downward);
  }

  SMALTI_INLINE static Vec4Lanes trilinear(const Texels& texels, const Footprint& fine, const Footprint& coarse,
                                           const Int16x2Lanes& share) {
    return mix(bilinear(texels, fine), bilinear(texels, coarse), share);
  }

 private:
  SMALTI_INLINE static Vec4Lanes mix(const Vec4Lanes& from, const Vec4Lanes& to, const Int16x2Lanes& share) {
    const Floats t = to_floats(high_half(share)) * 0x1p-15F;
    return {from.x + (to.x - from.x) * t, from.y + (to.y - from.y) * t, from.z + (to.z - from.z) * t,
            from.w + (to.w - from.w) * t};
  }
};

/// Calls `use(part, channels)` for each part of a fragment block.
template <class Filter, class Use>
SMALTI_INLINE void filter(const Texels& texels, const Lookup& lookup, const Use& use) {
  if (lookup.needs_coarse) {
    unrolled<block_parts>([&](std::size_t part) {
      use(part, Filter::trilinear(texels, lookup.fine[part], lookup.coarse[part], lookup.coarse_share[part]));
    });
  } else {
    unrolled<block_parts>([&](std::size_t part) { use(part, Filter::bilinear(texels, lookup.fine[part])); });
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
