#pragma once

// Moving values between lanes, and between lanes and scattered memory.

#include "kernel/simd/lanes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Four floats in each lane: a homogeneous point, a plane or a colour.
struct Quads {
  Floats x;
  Floats y;
  Floats z;
  Floats w;
};

/// table[index mod Size] for each lane, from a table of 16 or 64 values.
template <std::size_t Size>
SMALTI_INLINE Ints look_up(const std::array<std::int32_t, Size>& table, const Ints& index) {
  static_assert(Size == 16 || Size == 64);
  return by_parts<Ints>([&](auto part) { return native::look_up<Size>(table.data(), part); }, index);
}

/// Writes the values of the lanes in `set` one after another, and returns their number. `out` needs room for sixteen.
SMALTI_INLINE std::size_t compress(std::int32_t* out, const Ints& values, LaneSet set) {
  std::size_t count = 0;
#pragma GCC unroll 4
  for (std::size_t part = 0; part < part_count; ++part) {
    count +=
        native::compress(out + count, values.parts[part], (set >> (part * native::width)) & first_lanes(native::width));
  }
  return count;
}

/// Reads 16 bytes for each lane from `address(lane)`, a pointer at any alignment.
template <class Address>
[[gnu::flatten]] SMALTI_INLINE Quads load_quads(const Address& address) {
  Quads quads;
#pragma GCC unroll 4
  for (std::size_t part = 0; part < part_count; ++part) {
    const std::size_t lane = part * native::width;
    const native::FourBatches columns = native::transpose_sections(
        {native::load_sections(address, lane), native::load_sections(address, lane + 1),
         native::load_sections(address, lane + 2), native::load_sections(address, lane + 3)});
    quads.x.parts[part] = columns[0];
    quads.y.parts[part] = columns[1];
    quads.z.parts[part] = columns[2];
    quads.w.parts[part] = columns[3];
  }
  return quads;
}

/// Writes 16 bytes for each lane to `address(lane)`, a pointer at any alignment.
template <class Address>
[[gnu::flatten]] SMALTI_INLINE void store_quads(const Address& address, const Quads& quads) {
#pragma GCC unroll 4
  for (std::size_t part = 0; part < part_count; ++part) {
    const native::FourBatches rows = native::transpose_sections(
        {quads.x.parts[part], quads.y.parts[part], quads.z.parts[part], quads.w.parts[part]});
#pragma GCC unroll 4
    for (std::size_t row = 0; row < rows.size(); ++row) {
      native::store_sections(address, part * native::width + row, rows[row]);
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
