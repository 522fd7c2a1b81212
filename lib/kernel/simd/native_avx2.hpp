#pragma once

// What xsimd lacks for AVX2. The contracts are those of the functions on lanes that call these.

#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA::native {

SMALTI_INLINE unsigned sign_bits(IntBatch a) {
  return static_cast<unsigned>(_mm256_movemask_ps(_mm256_castsi256_ps(a)));
}
SMALTI_INLINE unsigned bits(MaskBatch mask) { return sign_bits(mask.data); }

SMALTI_INLINE MaskBatch mask_of(unsigned set) {
  const IntBatch places{1, 2, 4, 8, 16, 32, 64, 128};
  return (IntBatch(static_cast<std::int32_t>(set)) & places) == places;
}

SMALTI_INLINE FloatBatch divide(FloatBatch a, FloatBatch b) { return a / b; }
SMALTI_INLINE FloatBatch square_root(FloatBatch a) { return xsimd::sqrt(a); }
SMALTI_INLINE FloatBatch minimum(FloatBatch a, FloatBatch b) { return _mm256_min_ps(a, b); }
SMALTI_INLINE FloatBatch maximum(FloatBatch a, FloatBatch b) { return _mm256_max_ps(a, b); }
SMALTI_INLINE FloatBatch multiply_add(FloatBatch a, FloatBatch b, FloatBatch c) { return _mm256_fmadd_ps(a, b, c); }
SMALTI_INLINE FloatBatch rough_inverse_root(FloatBatch a) { return _mm256_rsqrt_ps(a); }
SMALTI_INLINE IntBatch round_to_int(FloatBatch a) { return _mm256_cvtps_epi32(a); }
SMALTI_INLINE IntBatch multiply(IntBatch a, IntBatch b) { return a * b; }
SMALTI_INLINE IntBatch dot_pairs(IntBatch a, IntBatch b) { return _mm256_madd_epi16(a, b); }
SMALTI_INLINE IntBatch scale_pairs(IntBatch a, IntBatch b) { return _mm256_mulhrs_epi16(a, b); }

SMALTI_INLINE MaskBatch less(IntBatch a, IntBatch b) { return _mm256_cmpgt_epi32(b, a); }
SMALTI_INLINE IntBatch all_bits_where(MaskBatch mask) { return mask.data; }
SMALTI_INLINE IntBatch join_halves(IntBatch low, IntBatch high) { return _mm256_blend_epi16(low, high, 0xAA); }

SMALTI_INLINE IntBatch halve_low_into_both(IntBatch a) {
  const IntBatch order{0x01000100, 0x05040504, 0x09080908, 0x0D0C0D0C, 0x01000100, 0x05040504, 0x09080908, 0x0D0C0D0C};
  return _mm256_srli_epi16(_mm256_shuffle_epi8(a, order), 1);
}

SMALTI_INLINE float largest_lane(FloatBatch a) {
  const __m128 four = _mm_max_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
  const __m128 of_pairs = _mm_max_ps(four, _mm_movehl_ps(four, four));
  return _mm_cvtss_f32(_mm_max_ss(of_pairs, _mm_shuffle_ps(of_pairs, of_pairs, 1)));
}

SMALTI_INLINE IntBatch pack_bytes(IntBatch a, IntBatch b, IntBatch c, IntBatch d) {
  const IntBatch order{0x0C080400, 0x0D090501, 0x0E0A0602, 0x0F0B0703, 0x0C080400, 0x0D090501, 0x0E0A0602, 0x0F0B0703};
  return _mm256_shuffle_epi8(_mm256_packus_epi16(_mm256_packs_epi32(a, b), _mm256_packs_epi32(c, d)), order);
}

SMALTI_INLINE void stream(void* address, IntBatch values) {
  _mm256_stream_si256(static_cast<__m256i*>(address), values);
}
SMALTI_INLINE void finish_streaming() { _mm_sfence(); }

/// Broadcasting loads and constant blends are faster than permuting eight rows, and on most processors than a gather.
template <class Value>
SMALTI_INLINE IntBatch from_lanes(const Value& value) {
  const auto two = [&](std::size_t first) SMALTI_ALWAYS_INLINE {
    return _mm256_blend_epi32(_mm256_set1_epi32(value(first)), _mm256_set1_epi32(value(first + 1)), 0xAA);
  };
  return _mm256_blend_epi32(_mm256_blend_epi32(two(0), two(2), 0xCC), _mm256_blend_epi32(two(4), two(6), 0xCC), 0xF0);
}

/// For each set of lanes, the numbers of its lanes in ascending order, one in each byte.
inline constexpr std::array<std::int64_t, 256> lanes_of_set = [] {
  std::array<std::int64_t, 256> table{};
  for (std::size_t set = 1; set < table.size(); ++set) {
    table[set] = table[set & (set - 1)] * 256 + std::countr_zero(set);
  }
  return table;
}();

SMALTI_INLINE IntBatch lanes_in(unsigned set) { return _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(lanes_of_set[set])); }

SMALTI_INLINE std::size_t compress(std::int32_t* out, IntBatch values, unsigned set) {
  IntBatch(_mm256_permutevar8x32_epi32(values, lanes_in(set))).store_unaligned(out);
  return static_cast<std::size_t>(std::popcount(set));
}

template <class Address>
SMALTI_INLINE FloatBatch load_sections(const Address& address, std::size_t lane) {
  return _mm256_loadu2_m128(reinterpret_cast<const float*>(address(lane + 4)),
                            reinterpret_cast<const float*>(address(lane)));
}

template <class Address>
SMALTI_INLINE void store_sections(const Address& address, std::size_t lane, FloatBatch values) {
  _mm256_storeu2_m128(reinterpret_cast<float*>(address(lane + 4)), reinterpret_cast<float*>(address(lane)), values);
}

}  // namespace smalti::kernel::SMALTI_ISA::native
