#pragma once

// Two signed 16-bit numbers in each lane: an x and a y, or two colour channels. Their arithmetic wraps around.

#include "kernel/simd/lanes.hpp"

namespace smalti::kernel::SMALTI_ISA {

struct Int16x2Lanes {
  Ints bits;
};

using HalfBatch = native::Batch<std::int16_t>;
SMALTI_INLINE HalfBatch halves_of(const Int16x2Lanes& a) { return native::reinterpret<HalfBatch>(a.bits.batch); }
SMALTI_INLINE Int16x2Lanes pairs_of(const HalfBatch& halves) { return {native::reinterpret<native::IntBatch>(halves)}; }

/// Pairs the low 16 bits of both arguments.
SMALTI_INLINE Int16x2Lanes pair(const Ints& low, const Ints& high) {
  return {native::join_halves(low.batch, (high << 16).batch)};
}
SMALTI_INLINE Int16x2Lanes pair(int low, int high) { return {Ints((low & 0xFFFF) | (high << 16))}; }

/// Pairs the high 16 bits of both arguments.
SMALTI_INLINE Int16x2Lanes pair_of_highs(const Ints& low, const Ints& high) {
  return {native::join_halves((low >> 16).batch, high.batch)};
}

/// The low halves of one argument with the high halves of the other.
SMALTI_INLINE Int16x2Lanes join_halves(const Int16x2Lanes& low, const Int16x2Lanes& high) {
  return {native::join_halves(low.bits.batch, high.bits.batch)};
}

/// Takes the lanes' bits as numbers of an `Unsigned` type of any width, and shifts each of those to the right.
template <class Unsigned>
SMALTI_INLINE Ints shift_down(const Ints& a, int count) {
  // NOLINTNEXTLINE(modernize-use-using): GCC drops a dependent attribute from an alias.
  typedef SMALTI_VECTOR(Unsigned, sizeof a / sizeof(Unsigned)) Numbers;
  return native::IntBatch(
      __builtin_bit_cast(native::IntBatch::register_type, __builtin_bit_cast(Numbers, a.batch.data) >> count));
}

SMALTI_INLINE Ints low_half(const Int16x2Lanes& a) { return (a.bits << 16) >> 16; }
SMALTI_INLINE Ints high_half(const Int16x2Lanes& a) { return a.bits >> 16; }

/// The low 16 bits of each lane as a fraction of 32768, in both halves.
SMALTI_INLINE Int16x2Lanes fraction_of(const Ints& fixed) { return {native::halve_low_into_both(fixed.batch)}; }

SMALTI_INLINE Int16x2Lanes operator+(const Int16x2Lanes& a, const Int16x2Lanes& b) {
  return pairs_of(halves_of(a) + halves_of(b));
}
SMALTI_INLINE Int16x2Lanes operator-(const Int16x2Lanes& a, const Int16x2Lanes& b) {
  return pairs_of(halves_of(a) - halves_of(b));
}
SMALTI_INLINE Int16x2Lanes operator<<(const Int16x2Lanes& a, int count) { return pairs_of(halves_of(a) << count); }
SMALTI_INLINE Int16x2Lanes operator>>(const Int16x2Lanes& a, int count) { return pairs_of(halves_of(a) >> count); }
SMALTI_INLINE Int16x2Lanes min(const Int16x2Lanes& a, const Int16x2Lanes& b) {
  return pairs_of(xsimd::min(halves_of(a), halves_of(b)));
}
SMALTI_INLINE Int16x2Lanes max(const Int16x2Lanes& a, const Int16x2Lanes& b) {
  return pairs_of(xsimd::max(halves_of(a), halves_of(b)));
}
SMALTI_INLINE Int16x2Lanes select(const Mask& mask, const Int16x2Lanes& if_set, const Int16x2Lanes& if_clear) {
  return {select(mask, if_set.bits, if_clear.bits)};
}

/// The lanes in which neither half is negative.
SMALTI_INLINE Mask none_negative(const Int16x2Lanes& a) { return (a.bits & pair(INT16_MIN, INT16_MIN).bits) == 0; }

/// low·low + high·high, in 32 bits.
SMALTI_INLINE Ints dot(const Int16x2Lanes& a, const Int16x2Lanes& b) {
  return native::dot_pairs(a.bits.batch, b.bits.batch);
}

/// a·fraction / 32768 in each half, rounded with ties upward. The fractions must not be negative.
SMALTI_INLINE Int16x2Lanes scale(const Int16x2Lanes& a, const Int16x2Lanes& fraction) {
  return {native::scale_pairs(a.bits.batch, fraction.bits.batch)};
}

}  // namespace smalti::kernel::SMALTI_ISA
