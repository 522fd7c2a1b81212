#pragma once

// What SSE2 and NEON do alike, with batches of one section. The contracts are those of the functions on lanes.

#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA::native {

SMALTI_INLINE MaskBatch mask_of(unsigned set) {
  const IntBatch places{1, 2, 4, 8};
  return (IntBatch(static_cast<std::int32_t>(set)) & places) == places;
}

SMALTI_INLINE MaskBatch less(IntBatch a, IntBatch b) { return a < b; }
SMALTI_INLINE IntBatch all_bits_where(MaskBatch mask) { return reinterpret<IntBatch>(mask); }
SMALTI_INLINE IntBatch join_halves(IntBatch low, IntBatch high) {
  return (low & IntBatch(0xFFFF)) | (high & IntBatch(~0xFFFF));
}

SMALTI_INLINE IntBatch halve_low_into_both(IntBatch a) {
  const IntBatch half = (a >> 1) & IntBatch(0x7FFF);
  return half | half << 16;
}

template <class Value>
SMALTI_INLINE IntBatch from_lanes(const Value& value) {
  return {value(0), value(1), value(2), value(3)};
}

SMALTI_INLINE std::size_t compress(std::int32_t* out, IntBatch values, unsigned set) {
  std::array<std::int32_t, width> lanes;
  values.store_unaligned(lanes.data());
  std::size_t count = 0;
  SMALTI_UNROLL(4)
  for (std::size_t lane = 0; lane < width; ++lane) {
    out[count] = lanes[lane];
    count += (set >> lane) & 1U;
  }
  return count;
}

template <class Address>
SMALTI_INLINE FloatBatch load_sections(const Address& address, std::size_t lane) {
  FloatBatch values;
  __builtin_memcpy(&values.data, address(lane), sizeof values.data);
  return values;
}

template <class Address>
SMALTI_INLINE void store_sections(const Address& address, std::size_t lane, FloatBatch values) {
  __builtin_memcpy(static_cast<void*>(address(lane)), &values.data, sizeof values.data);
}

}  // namespace smalti::kernel::SMALTI_ISA::native
