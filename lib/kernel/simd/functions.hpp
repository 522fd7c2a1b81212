#pragma once

// Elementary functions, from polynomials fitted for the least largest error.

#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// A positive float as 2^exponent · (1 + fraction).
struct Binade {
  Floats exponent;
  Floats fraction;
};

SMALTI_INLINE Binade binade_of(const Floats& a) {
  const Ints bits = as_ints(a);
  return {to_floats((bits >> 23) - 127), as_floats((bits & 0x7FFFFF) | 0x3F800000) - 1.0F};
}

inline constexpr int fixed_log2_bits = 15;

/// The logarithm of the magnitude as a fixed-point number: within 0.001, exact at powers of two, and the same on every
/// instruction set. It is −127 for zero, and above 127 for what is not finite.
SMALTI_INLINE Ints fixed_log2(const Floats& a) {
  constexpr int below_one = (1 << fixed_log2_bits) - 1;
  const Ints straight = (as_ints(abs(a)) >> (23 - fixed_log2_bits)) - (127 << fixed_log2_bits);
  const Int16x2Lanes t{straight & below_one};
  const Int16x2Lanes correction = pair(13856, 0) - scale(t, pair(5217, 0));
  return straight + scale(scale(t, {t.bits ^ below_one}), correction).bits;
}

/// c[0] + c[1]·t + …. Only for colour.
template <class... Rest>
SMALTI_INLINE Floats polynomial(const Floats& t, float first, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return first;
  } else {
    return multiply_add(polynomial(t, rest...), t, first);
  }
}

/// The error is below 0.00001 between 2^−64 and 2^64. About −127 for zero. Only for colour.
SMALTI_INLINE Floats log2(const Floats& a) {
  const Binade binade = binade_of(a);
  const Floats& t = binade.fraction;
  const Floats correction = polynomial(t, 0.44254494F, -0.27560029F, 0.18194880F, -0.09595635F, 0.02584140F);
  return multiply_add(t * (1.0F - t), correction, binade.exponent + t);
}

/// The relative error is below 0.00001. Powers are clamped to ±80, which keeps products clear of slow subnormal
/// numbers. Only for colour.
SMALTI_INLINE Floats exp2(const Floats& power) {
  const Floats limited = clamp(power, -80.0F, 80.0F);
  const Floats whole = floor(limited);
  // NOLINTNEXTLINE(modernize-use-std-numbers): a fitted coefficient, which is not ln 2.
  const Floats mantissa = polynomial(limited - whole, 1.0F, 0.69301850F, 0.24144570F, 0.05195016F, 0.01358148F);
  return mantissa * as_floats((round_to_ints(whole) + 127) << 23);
}

/// 1/√a to nearly full precision. Only for colour.
SMALTI_INLINE Floats inverse_root(const Floats& a) {
  const Floats rough = rough_inverse_root(a);
  return rough * multiply_add(a * rough, rough * -0.5F, 1.5F);
}

/// From `a` at 0 to `b` at 1. Only for colour.
SMALTI_INLINE Floats mix(const Floats& a, const Floats& b, const Floats& share) {
  return multiply_add(b - a, share, a);
}

/// The sRGB code from 0 to 255, not yet rounded, of linear light from 0 to 1, within 0.15 of a code.
/// It is negative for negative light, and NaN for NaN. Only for colour.
SMALTI_INLINE Floats srgb_code(const Floats& linear) {
  // The curve is concave, so the straight part of sRGB is simply the lower of the two.
  const Floats bright = max(linear, 0.0031308F);
  const Floats inverse = rough_inverse_root(bright);
  const Floats curve = polynomial(bright * inverse, -5.4373862F, 339.430987F, -155.144067F, 112.327688F, -36.0654434F);
  return min(multiply_add(inverse, -0.157780464F, curve), linear * (12.92F * 255));
}

/// The linear light of an sRGB value from 0 to 1 (IEC 61966-2-1). Only for colour.
SMALTI_INLINE Floats linear_of_srgb(const Floats& encoded) {
  const Floats curve = exp2(log2(multiply_add(encoded, 1 / 1.055F, 0.055F / 1.055F)) * 2.4F);
  return select(encoded > 0.04045F, curve, encoded * (1 / 12.92F));
}

}  // namespace smalti::kernel::SMALTI_ISA
