#pragma once

// A three-dimensional vector, or red, green and blue, in each lane.

#include <smalti/color.hpp>
#include <smalti/math.hpp>

#include "kernel/simd/functions.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

struct Vec3Lanes {
  Floats x;
  Floats y;
  Floats z;
};

SMALTI_INLINE Vec3Lanes broadcast(const Vec3& v) { return {v.x, v.y, v.z}; }
SMALTI_INLINE Vec4Lanes broadcast(const Vec4& v) { return {v.x, v.y, v.z, v.w}; }
SMALTI_INLINE Vec4Lanes broadcast(const Color& c) { return {c.r, c.g, c.b, c.a}; }
SMALTI_INLINE Vec3Lanes splat3(const Floats& level) { return {level, level, level}; }
SMALTI_INLINE Vec3Lanes xyz(const Vec4Lanes& q) { return {q.x, q.y, q.z}; }
SMALTI_INLINE Vec4Lanes join(const Vec3Lanes& v, const Floats& w) { return {v.x, v.y, v.z, w}; }

SMALTI_INLINE Vec3Lanes operator+(const Vec3Lanes& a, const Vec3Lanes& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
SMALTI_INLINE Vec3Lanes operator-(const Vec3Lanes& a, const Vec3Lanes& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
SMALTI_INLINE Vec3Lanes operator*(const Vec3Lanes& a, const Vec3Lanes& b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
SMALTI_INLINE Vec3Lanes operator*(const Vec3Lanes& a, const Floats& b) { return {a.x * b, a.y * b, a.z * b}; }
SMALTI_INLINE Vec3Lanes abs(const Vec3Lanes& a) { return {abs(a.x), abs(a.y), abs(a.z)}; }
SMALTI_INLINE Floats largest(const Vec3Lanes& a) { return max(max(a.x, a.y), a.z); }
SMALTI_INLINE Floats smallest(const Vec3Lanes& a) { return min(min(a.x, a.y), a.z); }
SMALTI_INLINE Floats dot(const Vec3Lanes& a, const Vec3Lanes& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

SMALTI_INLINE Vec3Lanes cross(const Vec3Lanes& a, const Vec3Lanes& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

SMALTI_INLINE Vec3Lanes select(const Mask& mask, const Vec3Lanes& if_set, const Vec3Lanes& if_clear) {
  return {select(mask, if_set.x, if_clear.x), select(mask, if_set.y, if_clear.y), select(mask, if_set.z, if_clear.z)};
}

SMALTI_INLINE Vec4Lanes operator+(const Vec4Lanes& a, const Vec4Lanes& b) { return join(xyz(a) + xyz(b), a.w + b.w); }
SMALTI_INLINE Vec4Lanes operator-(const Vec4Lanes& a, const Vec4Lanes& b) { return join(xyz(a) - xyz(b), a.w - b.w); }
SMALTI_INLINE Vec4Lanes operator*(const Vec4Lanes& a, const Vec4Lanes& b) { return join(xyz(a) * xyz(b), a.w * b.w); }
SMALTI_INLINE Vec4Lanes operator*(const Vec4Lanes& a, const Floats& b) { return join(xyz(a) * b, a.w * b); }
SMALTI_INLINE Floats dot(const Vec4Lanes& a, const Vec4Lanes& b) { return dot(xyz(a), xyz(b)) + a.w * b.w; }
SMALTI_INLINE Vec4Lanes saturate(const Vec4Lanes& a) {
  return {saturate(a.x), saturate(a.y), saturate(a.z), saturate(a.w)};
}

SMALTI_INLINE Vec4Lanes select(const Mask& mask, const Vec4Lanes& if_set, const Vec4Lanes& if_clear) {
  return join(select(mask, xyz(if_set), xyz(if_clear)), select(mask, if_set.w, if_clear.w));
}

// The rest may differ in the last bits between instruction sets, and is only for colour.

SMALTI_INLINE Vec3Lanes multiply_add(const Vec3Lanes& a, const Floats& b, const Vec3Lanes& c) {
  return {multiply_add(a.x, b, c.x), multiply_add(a.y, b, c.y), multiply_add(a.z, b, c.z)};
}

SMALTI_INLINE Vec3Lanes multiply_add(const Vec3Lanes& a, const Vec3Lanes& b, const Vec3Lanes& c) {
  return {multiply_add(a.x, b.x, c.x), multiply_add(a.y, b.y, c.y), multiply_add(a.z, b.z, c.z)};
}

SMALTI_INLINE Vec3Lanes mix(const Vec3Lanes& a, const Vec3Lanes& b, const Floats& share) {
  return multiply_add(b - a, share, a);
}

SMALTI_INLINE Floats fused_dot(const Vec3Lanes& a, const Vec3Lanes& b) {
  return multiply_add(a.x, b.x, multiply_add(a.y, b.y, a.z * b.z));
}

/// The squared length, plus just enough that it can be divided by.
SMALTI_INLINE Floats safe_square(const Vec3Lanes& a) {
  return multiply_add(a.x, a.x, multiply_add(a.y, a.y, multiply_add(a.z, a.z, 1e-36F)));
}

/// The unit vector, or zero for zero. Lengths must lie between 10^−15 and 10^15.
SMALTI_INLINE Vec3Lanes normalize(const Vec3Lanes& a) { return a * inverse_root(safe_square(a)); }

/// The same direction with a length near 1, whatever the length was.
SMALTI_INLINE Vec3Lanes rescale(const Vec3Lanes& a) { return a * (1.0F / max(largest(abs(a)), 1e-37F)); }

}  // namespace smalti::kernel::SMALTI_ISA
