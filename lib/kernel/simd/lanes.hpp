#pragma once

// Sixteen lanes, as one, two or four of the processor's vectors. Unless its comment says otherwise, an operation gives
// the same bits on every instruction set.

#include <cstring>
#include <functional>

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

inline constexpr std::size_t lane_count = 16;
inline constexpr std::size_t part_count = lane_count / native::width;

/// A set of lanes, with lane 0 as the lowest bit.
using LaneSet = unsigned;
inline constexpr LaneSet all_lanes = 0xFFFF;

/// Builds lanes from `part(number)`.
template <class Result, class Part>
[[gnu::flatten]] SMALTI_INLINE Result from_parts(const Part& part) {
  Result result;
#pragma GCC unroll 4
  for (std::size_t number = 0; number < part_count; ++number) {
    result.parts[number].data = part(number).data;
  }
  return result;
}

/// Applies an operation on batches to each part of its operands.
template <class Result, class Operation, class... Operands>
[[gnu::flatten]] SMALTI_INLINE Result by_parts(const Operation& operation, const Operands&... operands) {
  return from_parts<Result>([&](std::size_t number) { return operation(operands.parts[number]...); });
}

/// The batches of sixteen lanes. They are copied one by one: as plain bytes, GCC would move them in 16-byte pieces,
/// and a wide load of such pieces stalls.
template <class Batch>
class Parts {
 public:
  Parts() = default;
  SMALTI_INLINE Parts(const Parts& other) { *this = other; }

  SMALTI_INLINE Parts& operator=(const Parts& other) {  // NOLINT(bugprone-unhandled-self-assignment)
#pragma GCC unroll 4
    for (std::size_t part = 0; part < part_count; ++part) {
      batches_[part].data = other.batches_[part].data;
    }
    return *this;
  }

  SMALTI_INLINE Batch& operator[](std::size_t part) { return batches_[part]; }
  SMALTI_INLINE const Batch& operator[](std::size_t part) const { return batches_[part]; }

 private:
  std::array<Batch, part_count> batches_;
};

template <class Value>
struct Lanes {
  Lanes() = default;

  /// The same value in every lane.
  SMALTI_INLINE Lanes(Value value)
      : Lanes(from_parts<Lanes>([value](std::size_t) { return native::Batch<Value>(value); })) {}

  /// One lane, read through memory.
  SMALTI_INLINE Value operator[](std::size_t lane) const {
    Value value;
    std::memcpy(&value, reinterpret_cast<const std::byte*>(this) + lane * sizeof value, sizeof value);
    return value;
  }

  /// Writes one lane through memory.
  SMALTI_INLINE void set(std::size_t lane, Value value) {
    std::memcpy(reinterpret_cast<std::byte*>(this) + lane * sizeof value, &value, sizeof value);
  }

  Parts<native::Batch<Value>> parts;
};

using Floats = Lanes<float>;
using Ints = Lanes<std::int32_t>;  ///< Their arithmetic wraps around.

/// A truth value in each lane.
struct Mask {
  Parts<native::MaskBatch> parts;
};

/// Reads sixteen values at any alignment.
template <class Value>
SMALTI_INLINE Lanes<Value> load(const Value* values) {
  return from_parts<Lanes<Value>>(
      [values](std::size_t part) { return native::Batch<Value>::load_unaligned(values + part * native::width); });
}

/// Writes sixteen values at any alignment.
template <class Value>
SMALTI_INLINE void store(Value* values, const Lanes<Value>& lanes) {
#pragma GCC unroll 4
  for (std::size_t part = 0; part < part_count; ++part) {
    lanes.parts[part].store_unaligned(values + part * native::width);
  }
}

/// 0 to 15.
SMALTI_INLINE Ints lane_numbers() {
  static constexpr std::array<std::int32_t, lane_count> numbers{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(numbers.data());
}

// Sets of lanes

SMALTI_INLINE Mask operator&(const Mask& a, const Mask& b) { return by_parts<Mask>(std::bit_and{}, a, b); }
SMALTI_INLINE Mask operator|(const Mask& a, const Mask& b) { return by_parts<Mask>(std::bit_or{}, a, b); }

template <class Vector, class BitsOfPart>
[[gnu::flatten]] SMALTI_INLINE LaneSet join_bits(const Vector& vector, const BitsOfPart& bits_of_part) {
  LaneSet set = 0;
#pragma GCC unroll 4
  for (std::size_t part = 0; part < part_count; ++part) {
    set |= bits_of_part(vector.parts[part]) << (part * native::width);
  }
  return set;
}

SMALTI_INLINE LaneSet lanes_of(const Mask& mask) {
  return join_bits(mask, [](auto part) { return native::bits(part); });
}
SMALTI_INLINE LaneSet negative_lanes(const Ints& a) {
  return join_bits(a, [](auto part) { return native::sign_bits(part); });
}

SMALTI_INLINE Mask mask_of(LaneSet set) {
  return from_parts<Mask>([set](std::size_t part) { return native::mask_of(set >> (part * native::width)); });
}

/// The lanes below `count`, which may be more than sixteen.
SMALTI_INLINE LaneSet first_lanes(std::size_t count) { return count >= lane_count ? all_lanes : (1U << count) - 1; }

/// The lowest lane of a set that is not empty.
SMALTI_INLINE std::size_t first_lane(LaneSet set) { return static_cast<std::size_t>(__builtin_ctz(set)); }

SMALTI_INLINE bool has_lane(LaneSet set, std::size_t lane) { return ((set >> lane) & 1U) != 0; }

/// Calls `body(lane)` for each lane of the set, in order.
template <class Body>
SMALTI_INLINE void for_each_lane(LaneSet set, const Body& body) {
  for (; set != 0; set &= set - 1) {
    body(first_lane(set));
  }
}

// Integers

SMALTI_INLINE Ints operator+(const Ints& a, const Ints& b) { return by_parts<Ints>(std::plus{}, a, b); }
SMALTI_INLINE Ints operator-(const Ints& a, const Ints& b) { return by_parts<Ints>(std::minus{}, a, b); }
SMALTI_INLINE Ints operator&(const Ints& a, const Ints& b) { return by_parts<Ints>(std::bit_and{}, a, b); }
SMALTI_INLINE Ints operator|(const Ints& a, const Ints& b) { return by_parts<Ints>(std::bit_or{}, a, b); }
SMALTI_INLINE Ints operator^(const Ints& a, const Ints& b) { return by_parts<Ints>(std::bit_xor{}, a, b); }
SMALTI_INLINE Ints operator*(const Ints& a, const Ints& b) {
  return by_parts<Ints>([](auto x, auto y) { return native::multiply(x, y); }, a, b);
}
SMALTI_INLINE Ints operator-(const Ints& a) { return Ints(0) - a; }
SMALTI_INLINE Ints operator<<(const Ints& a, int count) {
  return by_parts<Ints>([count](auto x) { return x << count; }, a);
}
SMALTI_INLINE Ints operator>>(const Ints& a, int count) {
  return by_parts<Ints>([count](auto x) { return x >> count; }, a);
}
SMALTI_INLINE Mask operator==(const Ints& a, const Ints& b) { return by_parts<Mask>(std::equal_to{}, a, b); }
SMALTI_INLINE Mask operator<(const Ints& a, const Ints& b) { return by_parts<Mask>(std::less{}, a, b); }
SMALTI_INLINE Mask operator>(const Ints& a, const Ints& b) { return b < a; }
SMALTI_INLINE Ints min(const Ints& a, const Ints& b) {
  return by_parts<Ints>([](auto x, auto y) { return xsimd::min(x, y); }, a, b);
}
SMALTI_INLINE Ints max(const Ints& a, const Ints& b) {
  return by_parts<Ints>([](auto x, auto y) { return xsimd::max(x, y); }, a, b);
}
SMALTI_INLINE Ints abs(const Ints& a) {
  return by_parts<Ints>([](auto x) { return xsimd::abs(x); }, a);
}

SMALTI_INLINE Ints select(const Mask& mask, const Ints& if_set, const Ints& if_clear) {
  return by_parts<Ints>([](auto m, auto x, auto y) { return xsimd::select(m, x, y); }, mask, if_set, if_clear);
}

// Conversions

SMALTI_INLINE Ints as_ints(const Floats& a) {
  return by_parts<Ints>([](auto x) { return native::reinterpret<native::IntBatch>(x); }, a);
}
SMALTI_INLINE Floats as_floats(const Ints& a) {
  return by_parts<Floats>([](auto x) { return native::reinterpret<native::FloatBatch>(x); }, a);
}
SMALTI_INLINE Floats to_floats(const Ints& a) {
  return by_parts<Floats>([](auto x) { return xsimd::to_float(x); }, a);
}

/// To the nearest, and ties to even. What comes of a value that does not fit depends on the instruction set.
SMALTI_INLINE Ints round_to_ints(const Floats& a) {
  return by_parts<Ints>([](auto x) { return native::round_to_int(x); }, a);
}

// Floats

template <class Comparison>
SMALTI_INLINE Mask compare_floats(const Comparison& comparison, const Floats& a, const Floats& b) {
  return by_parts<Mask>([&](auto x, auto y) { return native::reinterpret<native::MaskBatch>(comparison(x, y)); }, a, b);
}

SMALTI_INLINE Floats operator+(const Floats& a, const Floats& b) { return by_parts<Floats>(std::plus{}, a, b); }
SMALTI_INLINE Floats operator-(const Floats& a, const Floats& b) { return by_parts<Floats>(std::minus{}, a, b); }
SMALTI_INLINE Floats operator*(const Floats& a, const Floats& b) { return by_parts<Floats>(std::multiplies{}, a, b); }
SMALTI_INLINE Floats operator/(const Floats& a, const Floats& b) { return by_parts<Floats>(std::divides{}, a, b); }
SMALTI_INLINE Floats operator-(const Floats& a) { return as_floats(as_ints(a) ^ INT32_MIN); }
SMALTI_INLINE Mask operator==(const Floats& a, const Floats& b) { return compare_floats(std::equal_to{}, a, b); }
SMALTI_INLINE Mask operator<(const Floats& a, const Floats& b) { return compare_floats(std::less{}, a, b); }
SMALTI_INLINE Mask operator<=(const Floats& a, const Floats& b) { return compare_floats(std::less_equal{}, a, b); }
SMALTI_INLINE Mask operator>(const Floats& a, const Floats& b) { return b < a; }
SMALTI_INLINE Mask operator>=(const Floats& a, const Floats& b) { return b <= a; }
SMALTI_INLINE Floats abs(const Floats& a) { return as_floats(as_ints(a) & INT32_MAX); }
SMALTI_INLINE Floats sqrt(const Floats& a) {
  return by_parts<Floats>([](auto x) { return xsimd::sqrt(x); }, a);
}
SMALTI_INLINE Floats floor(const Floats& a) {
  return by_parts<Floats>([](auto x) { return xsimd::floor(x); }, a);
}

SMALTI_INLINE Floats select(const Mask& mask, const Floats& if_set, const Floats& if_clear) {
  using FloatMask = native::FloatBatch::batch_bool_type;
  return by_parts<Floats>([](auto m, auto x, auto y) { return xsimd::select(native::reinterpret<FloatMask>(m), x, y); },
                          mask, if_set, if_clear);
}

/// `b` where either is not a number.
SMALTI_INLINE Floats min(const Floats& a, const Floats& b) {
  return by_parts<Floats>([](auto x, auto y) { return native::minimum(x, y); }, a, b);
}
SMALTI_INLINE Floats max(const Floats& a, const Floats& b) {
  return by_parts<Floats>([](auto x, auto y) { return native::maximum(x, y); }, a, b);
}

/// `low` where `a` is not a number.
SMALTI_INLINE Floats clamp(const Floats& a, const Floats& low, const Floats& high) { return min(max(a, low), high); }
SMALTI_INLINE Floats saturate(const Floats& a) { return clamp(a, 0.0F, 1.0F); }

/// `a`, negated where `sign` is negative.
SMALTI_INLINE Floats times_sign(const Floats& a, const Floats& sign) {
  return as_floats(as_ints(a) ^ (as_ints(sign) & INT32_MIN));
}

/// a·b + c, rounded once or twice as the instruction set allows. Only for colour.
SMALTI_INLINE Floats multiply_add(const Floats& a, const Floats& b, const Floats& c) {
  return by_parts<Floats>([](auto x, auto y, auto z) { return native::multiply_add(x, y, z); }, a, b, c);
}

/// 1/√a to 11 bits or more, as the instruction set allows. Only for colour.
SMALTI_INLINE Floats rough_inverse_root(const Floats& a) {
  return by_parts<Floats>([](auto x) { return native::rough_inverse_root(x); }, a);
}

}  // namespace smalti::kernel::SMALTI_ISA
