#pragma once

// Two signed 16-bit numbers in each lane: an x and a y, or two colour channels. Their arithmetic wraps around.

#include "kernel/simd/lanes.hpp"

namespace smalti::kernel::SMALTI_ISA {

struct Pairs {
  Ints bits;
};

using HalfBatch = native::Batch<std::int16_t>;
SMALTI_INLINE HalfBatch halves_of(const Pairs& a) { return native::reinterpret<HalfBatch>(a.bits.batch); }
SMALTI_INLINE Pairs pairs_of(const HalfBatch& halves) { return {native::reinterpret<native::IntBatch>(halves)}; }

/// Keeps the low 16 bits of each.
SMALTI_INLINE Pairs pair(const Ints& low, const Ints& high) {
  return {native::join_halves(low.batch, (high << 16).batch)};
}
SMALTI_INLINE Pairs pair(int low, int high) { return {Ints((low & 0xFFFF) | (high << 16))}; }

/// Keeps the high 16 bits of each.
SMALTI_INLINE Pairs pair_of_highs(const Ints& low, const Ints& high) {
  return {native::join_halves((low >> 16).batch, high.batch)};
}

SMALTI_INLINE Ints low_half(const Pairs& a) { return (a.bits << 16) >> 16; }
SMALTI_INLINE Ints high_half(const Pairs& a) { return a.bits >> 16; }

/// The low 16 bits of each lane as a fraction of 32768, in both halves.
SMALTI_INLINE Pairs fraction_of(const Ints& fixed) { return {native::halve_low_into_both(fixed.batch)}; }

SMALTI_INLINE Pairs operator+(const Pairs& a, const Pairs& b) { return pairs_of(halves_of(a) + halves_of(b)); }
SMALTI_INLINE Pairs operator-(const Pairs& a, const Pairs& b) { return pairs_of(halves_of(a) - halves_of(b)); }
SMALTI_INLINE Pairs operator<<(const Pairs& a, int count) { return pairs_of(halves_of(a) << count); }
SMALTI_INLINE Pairs operator>>(const Pairs& a, int count) { return pairs_of(halves_of(a) >> count); }
SMALTI_INLINE Pairs min(const Pairs& a, const Pairs& b) { return pairs_of(xsimd::min(halves_of(a), halves_of(b))); }
SMALTI_INLINE Pairs max(const Pairs& a, const Pairs& b) { return pairs_of(xsimd::max(halves_of(a), halves_of(b))); }
SMALTI_INLINE Pairs select(const Mask& mask, const Pairs& if_set, const Pairs& if_clear) {
  return {select(mask, if_set.bits, if_clear.bits)};
}

/// Where neither half is negative.
SMALTI_INLINE Mask none_negative(const Pairs& a) { return (a.bits & pair(INT16_MIN, INT16_MIN).bits) == 0; }

/// low·low + high·high, in 32 bits.
SMALTI_INLINE Ints dot(const Pairs& a, const Pairs& b) { return native::dot_pairs(a.bits.batch, b.bits.batch); }

/// a·fraction / 32768 in each half, rounded with ties upward. The fractions must not be negative.
SMALTI_INLINE Pairs scale(const Pairs& a, const Pairs& fraction) {
  return {native::scale_pairs(a.bits.batch, fraction.bits.batch)};
}

}  // namespace smalti::kernel::SMALTI_ISA
