#pragma once

// What xsimd lacks for AVX-512. The contracts are those of the functions on lanes that call these.

#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA::native {

SMALTI_INLINE unsigned bits(MaskBatch mask) { return mask.data; }
SMALTI_INLINE unsigned sign_bits(IntBatch a) { return _mm512_movepi32_mask(a); }
SMALTI_INLINE MaskBatch mask_of(unsigned set) { return static_cast<__mmask16>(set); }

SMALTI_INLINE FloatBatch divide(FloatBatch a, FloatBatch b) { return a / b; }
SMALTI_INLINE FloatBatch square_root(FloatBatch a) { return xsimd::sqrt(a); }
SMALTI_INLINE FloatBatch minimum(FloatBatch a, FloatBatch b) { return _mm512_min_ps(a, b); }
SMALTI_INLINE FloatBatch maximum(FloatBatch a, FloatBatch b) { return _mm512_max_ps(a, b); }
SMALTI_INLINE FloatBatch multiply_add(FloatBatch a, FloatBatch b, FloatBatch c) { return _mm512_fmadd_ps(a, b, c); }
SMALTI_INLINE FloatBatch rough_inverse_root(FloatBatch a) { return _mm512_rsqrt14_ps(a); }
SMALTI_INLINE IntBatch round_to_int(FloatBatch a) { return _mm512_cvtps_epi32(a); }
SMALTI_INLINE IntBatch multiply(IntBatch a, IntBatch b) { return a * b; }
SMALTI_INLINE IntBatch dot_pairs(IntBatch a, IntBatch b) { return _mm512_madd_epi16(a, b); }
SMALTI_INLINE IntBatch scale_pairs(IntBatch a, IntBatch b) { return _mm512_mulhrs_epi16(a, b); }

SMALTI_INLINE MaskBatch less(IntBatch a, IntBatch b) { return a < b; }
SMALTI_INLINE IntBatch all_bits_where(MaskBatch mask) { return _mm512_movm_epi32(mask.data); }
SMALTI_INLINE IntBatch join_halves(IntBatch low, IntBatch high) {
  return _mm512_mask_blend_epi16(0xAAAAAAAA, low, high);
}

SMALTI_INLINE IntBatch halve_low_into_both(IntBatch a) {
  return _mm512_srli_epi16(_mm512_shuffle_epi8(a, _mm512_set4_epi32(0x0D0C0D0C, 0x09080908, 0x05040504, 0x01000100)),
                           1);
}

SMALTI_INLINE float largest_lane(FloatBatch a) { return _mm512_reduce_max_ps(a); }

SMALTI_INLINE IntBatch pack_bytes(IntBatch a, IntBatch b, IntBatch c, IntBatch d) {
  return _mm512_shuffle_epi8(_mm512_packus_epi16(_mm512_packs_epi32(a, b), _mm512_packs_epi32(c, d)),
                             _mm512_set4_epi32(0x0F0B0703, 0x0E0A0602, 0x0D090501, 0x0C080400));
}

SMALTI_INLINE void stream(void* address, IntBatch values) {
  _mm512_stream_si512(static_cast<__m512i*>(address), values);
}
SMALTI_INLINE void finish_streaming() { _mm_sfence(); }

SMALTI_INLINE IntBatch look_up_byte(const std::int32_t* table, const std::int32_t* words, int byte) {
  const auto row = [table](std::size_t number) { return _mm512_loadu_si512(table + number * width); };
  const IntBatch index = IntBatch::load_unaligned(words) >> (8 * byte);
  return _mm512_mask_blend_epi32(_mm512_test_epi32_mask(index, _mm512_set1_epi32(32)),
                                 _mm512_permutex2var_epi32(row(0), index, row(1)),
                                 _mm512_permutex2var_epi32(row(2), index, row(3)));
}

SMALTI_INLINE std::size_t compress(std::int32_t* out, IntBatch values, unsigned set) {
  // Compressing straight to memory is many times slower on AMD processors.
  _mm512_storeu_si512(out, _mm512_mask_compress_epi32(values, static_cast<__mmask16>(set), values));
  return static_cast<std::size_t>(std::popcount(set));
}

template <class Address>
SMALTI_INLINE FloatBatch load_sections(const Address& address, std::size_t lane) {
  const auto section = [&](std::size_t step) {
    return _mm_loadu_ps(reinterpret_cast<const float*>(address(lane + step)));
  };
  const __m512 half = _mm512_insertf32x4(_mm512_castps128_ps512(section(0)), section(4), 1);
  return _mm512_insertf32x4(_mm512_insertf32x4(half, section(8), 2), section(12), 3);
}

template <class Address>
SMALTI_INLINE void store_sections(const Address& address, std::size_t lane, FloatBatch values) {
  _mm_storeu_ps(reinterpret_cast<float*>(address(lane)), _mm512_castps512_ps128(values));
  _mm_storeu_ps(reinterpret_cast<float*>(address(lane + 4)), _mm512_extractf32x4_ps(values, 1));
  _mm_storeu_ps(reinterpret_cast<float*>(address(lane + 8)), _mm512_extractf32x4_ps(values, 2));
  _mm_storeu_ps(reinterpret_cast<float*>(address(lane + 12)), _mm512_extractf32x4_ps(values, 3));
}

}  // namespace smalti::kernel::SMALTI_ISA::native
