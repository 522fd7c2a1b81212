#pragma once

// What xsimd lacks for NEON. The contracts are those of the functions on lanes that call these.

#include "kernel/simd/native_four_lanes.hpp"

namespace smalti::kernel::SMALTI_ISA::native {

SMALTI_INLINE unsigned bits(MaskBatch mask) { return vaddvq_u32(vandq_u32(mask.data, uint32x4_t{1, 2, 4, 8})); }
SMALTI_INLINE unsigned sign_bits(IntBatch a) { return bits(a < IntBatch(0)); }

// xsimd 8.1 only estimates these two.
SMALTI_INLINE FloatBatch divide(FloatBatch a, FloatBatch b) { return vdivq_f32(a, b); }
SMALTI_INLINE FloatBatch square_root(FloatBatch a) { return vsqrtq_f32(a); }

// NEON's own minimum and maximum treat zeros and NaN otherwise than x86 does.
SMALTI_INLINE FloatBatch minimum(FloatBatch a, FloatBatch b) { return vbslq_f32(vcltq_f32(a, b), a, b); }
SMALTI_INLINE FloatBatch maximum(FloatBatch a, FloatBatch b) { return vbslq_f32(vcgtq_f32(a, b), a, b); }
SMALTI_INLINE FloatBatch multiply_add(FloatBatch a, FloatBatch b, FloatBatch c) { return vfmaq_f32(c, a, b); }
SMALTI_INLINE IntBatch round_to_int(FloatBatch a) { return vcvtnq_s32_f32(a); }
SMALTI_INLINE IntBatch multiply(IntBatch a, IntBatch b) { return a * b; }

SMALTI_INLINE float largest_lane(FloatBatch a) { return vmaxvq_f32(a); }

SMALTI_INLINE IntBatch pack_bytes(IntBatch a, IntBatch b, IntBatch c, IntBatch d) {
  const auto bytes = [](IntBatch first, IntBatch second) {
    return vqmovun_s16(vcombine_s16(vqmovn_s32(first), vqmovn_s32(second)));
  };
  const uint8x16_t order{0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15};
  return vreinterpretq_s32_u8(vqtbl1q_u8(vcombine_u8(bytes(a, b), bytes(c, d)), order));
}

SMALTI_INLINE void stream(void* address, IntBatch values) {
  __builtin_memcpy(address, &values.data, sizeof values.data);
}
SMALTI_INLINE void finish_streaming() {}

SMALTI_INLINE FloatBatch rough_inverse_root(FloatBatch a) {
  const float32x4_t estimate = vrsqrteq_f32(a);
  return vmulq_f32(estimate, vrsqrtsq_f32(vmulq_f32(a, estimate), estimate));
}

SMALTI_INLINE IntBatch dot_pairs(IntBatch a, IntBatch b) {
  const int16x8_t left = vreinterpretq_s16_s32(a);
  const int16x8_t right = vreinterpretq_s16_s32(b);
  return vpaddq_s32(vmull_s16(vget_low_s16(left), vget_low_s16(right)), vmull_high_s16(left, right));
}

SMALTI_INLINE IntBatch scale_pairs(IntBatch a, IntBatch b) {
  return vreinterpretq_s32_s16(vqrdmulhq_s16(vreinterpretq_s16_s32(a), vreinterpretq_s16_s32(b)));
}

}  // namespace smalti::kernel::SMALTI_ISA::native
