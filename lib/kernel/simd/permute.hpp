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

/// A table of 64 values, and room enough that any byte is a safe index.
using ByteTable = std::array<std::int32_t, 256>;

/// For each lane, the table's value at one byte of that lane's word. It is arbitrary where the byte is 64 or more.
SMALTI_INLINE Ints look_up(const ByteTable& table, const std::int32_t* words, int byte) {
  return native::look_up_byte(table.data(), words, byte);
}

/// Writes the values of the lanes in `set` one after another, and returns their number. `out` needs room for all lanes.
SMALTI_INLINE std::size_t compress(std::int32_t* out, const Ints& values, LaneSet set) {
  return native::compress(out, values.batch, set);
}

/// The same for `first` plus the numbers of the lanes.
SMALTI_INLINE std::size_t list_lanes(std::int32_t* out, const Ints& first, LaneSet set) {
#if defined(__AVX2__) && !defined(__AVX512BW__)
  store(out, first + native::lanes_in(set));
  return static_cast<std::size_t>(__builtin_popcount(set));
#else
  return compress(out, first + lane_numbers(), set);
#endif
}

/// Reads 16 bytes for each lane from `address(lane)`, a pointer at any alignment.
template <class Address>
[[gnu::flatten]] SMALTI_INLINE Quads load_quads(const Address& address) {
  const native::FourBatches columns =
      native::transpose_sections({native::load_sections(address, 0), native::load_sections(address, 1),
                                  native::load_sections(address, 2), native::load_sections(address, 3)});
  return {columns[0], columns[1], columns[2], columns[3]};
}

/// Writes 16 bytes for each lane to `address(lane)`, a pointer at any alignment.
template <class Address>
[[gnu::flatten]] SMALTI_INLINE void store_quads(const Address& address, const Quads& quads) {
  const native::FourBatches rows =
      native::transpose_sections({quads.x.batch, quads.y.batch, quads.z.batch, quads.w.batch});
  native::store_sections(address, 0, rows[0]);
  native::store_sections(address, 1, rows[1]);
  native::store_sections(address, 2, rows[2]);
  native::store_sections(address, 3, rows[3]);
}

/// Four numbers as the bytes of each lane, from the lowest up. Each is first brought into the range from 0 to 255.
SMALTI_INLINE Ints pack_bytes(const Ints& a, const Ints& b, const Ints& c, const Ints& d) {
  return native::pack_bytes(a.batch, b.batch, c.batch, d.batch);
}

/// Reads each four lanes from `address(first of them)`, a pointer at any alignment.
template <class Address>
[[gnu::flatten]] SMALTI_INLINE Ints load_fours(const Address& address) {
  return as_ints(Floats(native::load_sections(address, 0)));
}

/// Writes each four lanes to `address(first of them)`, a pointer at any alignment.
template <class Address>
[[gnu::flatten]] SMALTI_INLINE void store_fours(const Address& address, const Ints& values) {
  native::store_sections(address, 0, as_floats(values).batch);
}

/// Asks for the cache lines of some items, four at a time and so perhaps for a few beyond them.
template <class Item>
SMALTI_INLINE void prefetch_all(const Item* items, std::size_t count) {
  constexpr std::size_t cache_line = 64;
  const auto start = reinterpret_cast<std::uintptr_t>(items);
  for (std::uintptr_t address = start; address < start + count * sizeof(Item); address += 4 * cache_line) {
#pragma GCC unroll 4
    for (std::size_t line = 0; line < 4; ++line) {
      __builtin_prefetch(
          reinterpret_cast<const void*>(address + line * cache_line));  // NOLINT(performance-no-int-to-ptr)
    }
  }
}

/// Writes to an address that is aligned to the vector, without first reading its cache line where the instruction set
/// can. Other threads may not see the values before finish_streaming().
SMALTI_INLINE void stream(void* address, const Ints& values) { native::stream(address, values.batch); }
SMALTI_INLINE void finish_streaming() { native::finish_streaming(); }

}  // namespace smalti::kernel::SMALTI_ISA
