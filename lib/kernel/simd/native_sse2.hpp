#pragma once

// What xsimd lacks for SSE2. The contracts are those of the functions on lanes that call these.

#include "kernel/simd/native_four_lanes.hpp"

namespace smalti::kernel::SMALTI_ISA::native {

SMALTI_INLINE unsigned sign_bits(IntBatch a) { return static_cast<unsigned>(_mm_movemask_ps(_mm_castsi128_ps(a))); }
SMALTI_INLINE unsigned bits(MaskBatch mask) { return sign_bits(mask.data); }

SMALTI_INLINE FloatBatch divide(FloatBatch a, FloatBatch b) { return a / b; }
SMALTI_INLINE FloatBatch square_root(FloatBatch a) { return xsimd::sqrt(a); }
SMALTI_INLINE FloatBatch minimum(FloatBatch a, FloatBatch b) { return _mm_min_ps(a, b); }
SMALTI_INLINE FloatBatch maximum(FloatBatch a, FloatBatch b) { return _mm_max_ps(a, b); }
SMALTI_INLINE FloatBatch multiply_add(FloatBatch a, FloatBatch b, FloatBatch c) { return a * b + c; }
SMALTI_INLINE FloatBatch rough_inverse_root(FloatBatch a) { return _mm_rsqrt_ps(a); }
SMALTI_INLINE IntBatch round_to_int(FloatBatch a) { return _mm_cvtps_epi32(a); }
SMALTI_INLINE IntBatch dot_pairs(IntBatch a, IntBatch b) { return _mm_madd_epi16(a, b); }

SMALTI_INLINE float largest_lane(FloatBatch four) {
  const __m128 of_pairs = _mm_max_ps(four, _mm_movehl_ps(four, four));
  return _mm_cvtss_f32(_mm_max_ss(of_pairs, _mm_shuffle_ps(of_pairs, of_pairs, 1)));
}

SMALTI_INLINE IntBatch pack_bytes(IntBatch a, IntBatch b, IntBatch c, IntBatch d) {
  const __m128i planes = _mm_packus_epi16(_mm_packs_epi32(a, c), _mm_packs_epi32(b, d));
  const __m128i pairs = _mm_unpacklo_epi8(planes, _mm_unpackhi_epi64(planes, planes));
  return _mm_unpacklo_epi16(pairs, _mm_unpackhi_epi64(pairs, pairs));
}

SMALTI_INLINE void stream(void* address, IntBatch values) { _mm_stream_si128(static_cast<__m128i*>(address), values); }
SMALTI_INLINE void finish_streaming() { _mm_sfence(); }

SMALTI_INLINE IntBatch multiply(IntBatch a, IntBatch b) {
  const __m128i even = _mm_mul_epu32(a, b);
  const __m128i odd = _mm_mul_epu32(_mm_srli_epi64(a, 32), _mm_srli_epi64(b, 32));
  return _mm_unpacklo_epi32(_mm_shuffle_epi32(even, 0x08), _mm_shuffle_epi32(odd, 0x08));
}

SMALTI_INLINE IntBatch scale_pairs(IntBatch a, IntBatch b) {
  // Bits 16 and up of the product, doubled, and its bits 15 and 14, halved with rounding.
  const __m128i high = _mm_slli_epi16(_mm_mulhi_epi16(a, b), 1);
  return _mm_add_epi16(high, _mm_avg_epu16(_mm_srli_epi16(_mm_mullo_epi16(a, b), 14), _mm_setzero_si128()));
}

}  // namespace smalti::kernel::SMALTI_ISA::native
