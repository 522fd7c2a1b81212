#pragma once

// The lanes of one of the processor's vectors: 4, 8 or 16. Unless its comment says otherwise, an operation gives the
// same bits in a lane on every instruction set.

#include <cstring>

#include "kernel/simd/scalar.hpp"

#if defined(__AVX512BW__)
#include "kernel/simd/native_avx512.hpp"
#elif defined(__AVX2__)
#include "kernel/simd/native_avx2.hpp"
#elif defined(__SSE2__)
#include "kernel/simd/native_sse2.hpp"
#else
#include "kernel/simd/native_neon.hpp"
#endif

namespace smalti::kernel::SMALTI_ISA {

inline constexpr std::size_t lane_count = native::width;

/// A set of lanes, with lane 0 as the lowest bit.
using LaneSet = unsigned;
inline constexpr LaneSet all_lanes = (1U << lane_count) - 1;

template <class Value>
struct Lanes {
  Lanes() = default;
  SMALTI_INLINE Lanes(native::Batch<Value> values) : batch(values) {}

  /// The same value in every lane.
  SMALTI_INLINE Lanes(Value value) : batch(value) {}

  // Copied as plain bytes, GCC would move several vectors in 16-byte pieces, and a wide load of such pieces stalls.
  SMALTI_INLINE Lanes(const Lanes& other) : batch(other.batch.data) {}
  SMALTI_INLINE Lanes& operator=(const Lanes& other) {
    batch.data = other.batch.data;
    return *this;
  }

  /// Reads one lane through memory. If this vector is part of an array, `lane` may reach on into later elements.
  SMALTI_INLINE Value operator[](std::size_t lane) const {
    Value value;
    std::memcpy(&value, reinterpret_cast<const std::byte*>(this) + lane * sizeof value, sizeof value);
    return value;
  }

  /// Writes one lane through memory.
  SMALTI_INLINE void set(std::size_t lane, Value value) {
    std::memcpy(reinterpret_cast<std::byte*>(this) + lane * sizeof value, &value, sizeof value);
  }

  native::Batch<Value> batch;
};

using Floats = Lanes<float>;
using Ints = Lanes<std::int32_t>;  ///< Their arithmetic wraps around.

/// A truth value in each lane.
struct Mask {
  native::MaskBatch batch;
};

/// A copy of lanes that are about to be read one by one. Left to itself, the compiler would extract them from the
/// register, which takes the vector units twice as long as it takes the idle load units.
template <class Vector>
class InMemory {
 public:
  SMALTI_INLINE explicit InMemory(const Vector& values) : values_(values) { SMALTI_KEEP_IN_MEMORY(values_.batch.data); }
  SMALTI_INLINE auto operator[](std::size_t lane) const { return values_[lane]; }

 private:
  Vector values_;
};

/// One lane of an array of vectors, whose lanes are numbered on from one vector to the next.
template <class Value, std::size_t Size>
SMALTI_INLINE Value value_at(const std::array<Lanes<Value>, Size>& vectors, std::size_t place) {
  SMALTI_ASSERT(place < Size * lane_count);
  Value value;
  std::memcpy(&value, reinterpret_cast<const std::byte*>(&vectors) + place * sizeof value, sizeof value);
  return value;
}

/// The low 16 bits of one lane, read through memory.
SMALTI_INLINE std::uint16_t low_half_at(const Ints& values, std::size_t lane) {
  std::uint16_t half = 0;
  std::memcpy(&half, reinterpret_cast<const std::byte*>(&values) + lane * sizeof(std::int32_t), sizeof half);
  return half;
}

/// Reads a value for each lane, at any alignment.
template <class Value>
SMALTI_INLINE Lanes<Value> load(const Value* values) {
  return native::Batch<Value>::load_unaligned(values);
}

/// Writes the value of each lane, at any alignment.
template <class Value>
SMALTI_INLINE void store(Value* values, const Lanes<Value>& lanes) {
  lanes.batch.store_unaligned(values);
}

/// The address of `values[first]`, for loading or storing a whole vector there. Kernels let a list's last vector reach
/// into the padding of its array. AddressSanitizer cannot see an overrun within a struct, so this asserts the room.
template <class Array>
SMALTI_INLINE auto* vector_at(Array& values, std::size_t first) {
  SMALTI_ASSERT(first + lane_count <= values.size());
  return &values[first];
}

/// Each lane's own number: 0, 1, 2 and so on.
SMALTI_INLINE Ints lane_numbers() {
  static constexpr std::array<std::int32_t, 16> numbers{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(numbers.data());
}

// Sets of lanes

SMALTI_INLINE Mask operator&(const Mask& a, const Mask& b) { return {a.batch & b.batch}; }
SMALTI_INLINE Mask operator|(const Mask& a, const Mask& b) { return {a.batch | b.batch}; }
SMALTI_INLINE LaneSet lanes_of(const Mask& mask) { return native::bits(mask.batch); }
SMALTI_INLINE LaneSet negative_lanes(const Ints& a) { return native::sign_bits(a.batch); }

/// Bits beyond the last lane are ignored.
SMALTI_INLINE Mask mask_of(LaneSet set) { return {native::mask_of(set)}; }

/// The lanes below `count`, which may be more than there are.
SMALTI_INLINE LaneSet first_lanes(std::size_t count) { return count >= lane_count ? all_lanes : (1U << count) - 1; }

/// The lowest lane of a set that is not empty.
SMALTI_INLINE std::size_t first_lane(LaneSet set) {
  SMALTI_ASSERT(set != 0);
  return static_cast<std::size_t>(__builtin_ctz(set));
}

SMALTI_INLINE std::size_t count_lanes(LaneSet set) { return static_cast<std::size_t>(__builtin_popcount(set)); }
SMALTI_INLINE bool has_lane(LaneSet set, std::size_t lane) { return ((set >> lane) & 1U) != 0; }

/// Calls `body(lane)` for each lane of the set, in order.
template <class Body>
SMALTI_INLINE void for_each_lane(LaneSet set, const Body& body) {
  for (; set != 0; set &= set - 1) {
    body(first_lane(set));
  }
}

// Integers

SMALTI_INLINE Ints operator+(const Ints& a, const Ints& b) { return a.batch + b.batch; }
SMALTI_INLINE Ints operator-(const Ints& a, const Ints& b) { return a.batch - b.batch; }
SMALTI_INLINE Ints operator&(const Ints& a, const Ints& b) { return a.batch & b.batch; }
SMALTI_INLINE Ints operator|(const Ints& a, const Ints& b) { return a.batch | b.batch; }
SMALTI_INLINE Ints operator^(const Ints& a, const Ints& b) { return a.batch ^ b.batch; }
SMALTI_INLINE Ints operator*(const Ints& a, const Ints& b) { return native::multiply(a.batch, b.batch); }
SMALTI_INLINE Ints operator-(const Ints& a) { return Ints(0) - a; }
SMALTI_INLINE Ints operator<<(const Ints& a, int count) { return a.batch << count; }
SMALTI_INLINE Ints operator>>(const Ints& a, int count) { return a.batch >> count; }
SMALTI_INLINE Mask operator==(const Ints& a, const Ints& b) { return {a.batch == b.batch}; }
SMALTI_INLINE Mask operator<(const Ints& a, const Ints& b) { return {native::less(a.batch, b.batch)}; }
SMALTI_INLINE Mask operator>(const Ints& a, const Ints& b) { return b < a; }
SMALTI_INLINE Ints min(const Ints& a, const Ints& b) { return xsimd::min(a.batch, b.batch); }
SMALTI_INLINE Ints max(const Ints& a, const Ints& b) { return xsimd::max(a.batch, b.batch); }
SMALTI_INLINE Ints abs(const Ints& a) { return xsimd::abs(a.batch); }

SMALTI_INLINE Ints select(const Mask& mask, const Ints& if_set, const Ints& if_clear) {
  return xsimd::select(mask.batch, if_set.batch, if_clear.batch);
}

/// −1 where the mask is set, and 0 elsewhere.
SMALTI_INLINE Ints as_ints(const Mask& mask) { return native::all_bits_where(mask.batch); }

// Conversions

SMALTI_INLINE Ints as_ints(const Floats& a) { return native::reinterpret<native::IntBatch>(a.batch); }
SMALTI_INLINE Floats as_floats(const Ints& a) { return native::reinterpret<native::FloatBatch>(a.batch); }
SMALTI_INLINE Floats to_floats(const Ints& a) { return xsimd::to_float(a.batch); }

/// To the nearest, and ties to even. What comes of a value that does not fit depends on the instruction set.
SMALTI_INLINE Ints round_to_ints(const Floats& a) { return native::round_to_int(a.batch); }

// Floats

using FloatMask = native::FloatBatch::batch_bool_type;
SMALTI_INLINE Mask as_mask(const FloatMask& mask) { return {native::reinterpret<native::MaskBatch>(mask)}; }

SMALTI_INLINE Floats operator+(const Floats& a, const Floats& b) { return a.batch + b.batch; }
SMALTI_INLINE Floats operator-(const Floats& a, const Floats& b) { return a.batch - b.batch; }
SMALTI_INLINE Floats operator*(const Floats& a, const Floats& b) { return a.batch * b.batch; }
SMALTI_INLINE Floats operator/(const Floats& a, const Floats& b) { return native::divide(a.batch, b.batch); }
SMALTI_INLINE Floats operator-(const Floats& a) { return as_floats(as_ints(a) ^ INT32_MIN); }
SMALTI_INLINE Mask operator==(const Floats& a, const Floats& b) { return as_mask(a.batch == b.batch); }
SMALTI_INLINE Mask operator<(const Floats& a, const Floats& b) { return as_mask(a.batch < b.batch); }
SMALTI_INLINE Mask operator<=(const Floats& a, const Floats& b) { return as_mask(a.batch <= b.batch); }
SMALTI_INLINE Mask operator>(const Floats& a, const Floats& b) { return b < a; }
SMALTI_INLINE Mask operator>=(const Floats& a, const Floats& b) { return b <= a; }
SMALTI_INLINE Floats abs(const Floats& a) { return as_floats(as_ints(a) & INT32_MAX); }
SMALTI_INLINE Floats sqrt(const Floats& a) { return native::square_root(a.batch); }

/// The sign of a zero result depends on the instruction set.
SMALTI_INLINE Floats floor(const Floats& a) { return xsimd::floor(a.batch); }

SMALTI_INLINE Floats select(const Mask& mask, const Floats& if_set, const Floats& if_clear) {
  return xsimd::select(native::reinterpret<FloatMask>(mask.batch), if_set.batch, if_clear.batch);
}

/// Chooses by the sign of `choice`.
SMALTI_INLINE Floats where_negative(const Ints& choice, const Floats& if_negative, const Floats& otherwise) {
#if defined(__AVX2__) && !defined(__AVX512BW__)
  return native::FloatBatch(_mm256_blendv_ps(otherwise.batch, if_negative.batch, as_floats(choice).batch));
#else
  return select(choice < 0, if_negative, otherwise);
#endif
}

/// Both return `b` where either operand is not a number.
SMALTI_INLINE Floats min(const Floats& a, const Floats& b) { return native::minimum(a.batch, b.batch); }
SMALTI_INLINE Floats max(const Floats& a, const Floats& b) { return native::maximum(a.batch, b.batch); }

/// Returns `low` where `a` is not a number.
SMALTI_INLINE Floats clamp(const Floats& a, const Floats& low, const Floats& high) { return min(max(a, low), high); }
SMALTI_INLINE Floats saturate(const Floats& a) { return clamp(a, 0.0F, 1.0F); }

/// `a`, negated where `sign` is negative.
SMALTI_INLINE Floats times_sign(const Floats& a, const Floats& sign) {
  return as_floats(as_ints(a) ^ (as_ints(sign) & INT32_MIN));
}

/// a·b + c, rounded once or twice as the instruction set allows. Only for colour.
SMALTI_INLINE Floats multiply_add(const Floats& a, const Floats& b, const Floats& c) {
  return native::multiply_add(a.batch, b.batch, c.batch);
}

/// 1/√a to 11 bits or more, as the instruction set allows. Only for colour.
SMALTI_INLINE Floats rough_inverse_root(const Floats& a) { return native::rough_inverse_root(a.batch); }

}  // namespace smalti::kernel::SMALTI_ISA
