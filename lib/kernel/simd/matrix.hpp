#pragma once

// Single matrices, four floats at a time. The operators of the public header are not used in kernels: the linker would
// merge their copies, and could keep one that this processor cannot run.

#include <smalti/math.hpp>

#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// A column or a row.
using Float4 = SMALTI_VECTOR(float, 4);

/// Four columns, or after transposed() four rows.
struct Float4x4 {
  Float4 x;
  Float4 y;
  Float4 z;
  Float4 w;
};

SMALTI_INLINE Float4 float4_of(const Vec4& v) { return __builtin_bit_cast(Float4, v); }

SMALTI_INLINE Float4x4 matrix_of(const Mat4& m) {
  return {float4_of(m.columns[0]), float4_of(m.columns[1]), float4_of(m.columns[2]), float4_of(m.columns[3])};
}

SMALTI_INLINE Float4 operator*(const Float4x4& m, Float4 v) {
  return m.x * v[0] + m.y * v[1] + m.z * v[2] + m.w * v[3];
}
SMALTI_INLINE Float4x4 operator*(const Float4x4& a, const Float4x4& b) { return {a * b.x, a * b.y, a * b.z, a * b.w}; }

SMALTI_INLINE Float4x4 transposed(const Float4x4& m) {
  const Float4 low_xy = SMALTI_SHUFFLE(m.x, m.y, 0, 4, 1, 5);
  const Float4 low_zw = SMALTI_SHUFFLE(m.z, m.w, 0, 4, 1, 5);
  const Float4 high_xy = SMALTI_SHUFFLE(m.x, m.y, 2, 6, 3, 7);
  const Float4 high_zw = SMALTI_SHUFFLE(m.z, m.w, 2, 6, 3, 7);
  return {SMALTI_SHUFFLE(low_xy, low_zw, 0, 1, 4, 5), SMALTI_SHUFFLE(low_xy, low_zw, 2, 3, 6, 7),
          SMALTI_SHUFFLE(high_xy, high_zw, 0, 1, 4, 5), SMALTI_SHUFFLE(high_xy, high_zw, 2, 3, 6, 7)};
}

/// The dot product of the first three components.
SMALTI_INLINE float dot3(Float4 a, Float4 b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

SMALTI_INLINE Float4 cross3(Float4 a, Float4 b) {
  const auto yzx = [](Float4 v) { return SMALTI_SHUFFLE(v, v, 1, 2, 0, 3); };
  return yzx(a * yzx(b) - yzx(a) * b);
}

/// The largest magnitude among the first three components of three vectors, and never zero.
SMALTI_INLINE float magnitude(Float4 a, Float4 b, Float4 c) {
  const auto larger = [](Float4 p, Float4 q) { return p > q ? p : q; };
  const Float4 each = larger(larger(larger(a, -a), larger(b, -b)), larger(larger(c, -c), Float4{} + 1e-37F));
  return larger(larger(each, SMALTI_SHUFFLE(each, each, 1, 1, 1, 1)), SMALTI_SHUFFLE(each, each, 2, 2, 2, 2))[0];
}

SMALTI_INLINE bool is_finite(const Float4x4& m) {
  const Float4 zero_or_nan = (m.x * 0.0F + m.y * 0.0F) + (m.z * 0.0F + m.w * 0.0F);
  return (zero_or_nan[0] + zero_or_nan[1]) + (zero_or_nan[2] + zero_or_nan[3]) == 0;
}

}  // namespace smalti::kernel::SMALTI_ISA
