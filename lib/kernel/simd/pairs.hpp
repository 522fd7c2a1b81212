#pragma once

// Two signed 16-bit numbers in each lane: an x and a y, or two colour channels. Their arithmetic wraps around.

#include "kernel/simd/lanes.hpp"

namespace smalti::kernel::SMALTI_ISA {

struct Pairs {
  Ints bits;
};

template <class Operation, class... Operands>
SMALTI_INLINE Pairs by_halves(const Operation& operation, const Operands&... operands) {
  using HalfBatch = native::Batch<std::int16_t>;
  const auto on_batches = [&](auto... batches) {
    return native::reinterpret<native::IntBatch>(operation(native::reinterpret<HalfBatch>(batches)...));
  };
  return {by_parts<Ints>(on_batches, operands.bits...)};
}

/// Keeps the low 16 bits of each.
SMALTI_INLINE Pairs pair(const Ints& low, const Ints& high) { return {(low & 0xFFFF) | (high << 16)}; }
SMALTI_INLINE Pairs pair(int low, int high) { return {Ints((low & 0xFFFF) | (high << 16))}; }

SMALTI_INLINE Ints low_half(const Pairs& a) { return (a.bits << 16) >> 16; }
SMALTI_INLINE Ints high_half(const Pairs& a) { return a.bits >> 16; }

SMALTI_INLINE Pairs operator+(const Pairs& a, const Pairs& b) { return by_halves(std::plus{}, a, b); }
SMALTI_INLINE Pairs operator-(const Pairs& a, const Pairs& b) { return by_halves(std::minus{}, a, b); }
SMALTI_INLINE Pairs operator>>(const Pairs& a, int count) {
  return by_halves([count](auto x) { return x >> count; }, a);
}
SMALTI_INLINE Pairs min(const Pairs& a, const Pairs& b) {
  return by_halves([](auto x, auto y) { return xsimd::min(x, y); }, a, b);
}
SMALTI_INLINE Pairs max(const Pairs& a, const Pairs& b) {
  return by_halves([](auto x, auto y) { return xsimd::max(x, y); }, a, b);
}
SMALTI_INLINE Pairs select(const Mask& mask, const Pairs& if_set, const Pairs& if_clear) {
  return {select(mask, if_set.bits, if_clear.bits)};
}

/// Where neither half is negative.
SMALTI_INLINE Mask none_negative(const Pairs& a) { return (a.bits & pair(INT16_MIN, INT16_MIN).bits) == 0; }

/// low·low + high·high, in 32 bits.
SMALTI_INLINE Ints dot(const Pairs& a, const Pairs& b) {
  return by_parts<Ints>([](auto x, auto y) { return native::dot_pairs(x, y); }, a.bits, b.bits);
}

/// a·fraction / 32768 in each half, rounded with ties upward. The fractions must not be negative.
SMALTI_INLINE Pairs scale(const Pairs& a, const Pairs& fraction) {
  return {by_parts<Ints>([](auto x, auto y) { return native::scale_pairs(x, y); }, a.bits, fraction.bits)};
}

}  // namespace smalti::kernel::SMALTI_ISA
