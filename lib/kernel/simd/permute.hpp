#pragma once

// Moving values between lanes, and between lanes and scattered memory. A section is four neighbouring lanes: 128 bits.

#include <utility>

#include "kernel/simd/lanes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Four floats in each lane: a homogeneous point, a plane or a colour.
struct Vec4Lanes {
  Floats x;
  Floats y;
  Floats z;
  Floats w;
};

/// Fills each section of four lanes from the same section of `a`, whose lanes are 0 to 3, and of `b`, 4 to 7.
template <std::size_t... Choices>
SMALTI_INLINE Floats pick(const Floats& a, const Floats& b) {
  constexpr auto source = [](std::size_t lane) {
    const std::size_t choice = std::array<std::size_t, 4>{Choices...}[lane % 4];
    return static_cast<int>(choice / 4 * lane_count + lane / 4 * 4 + choice % 4);
  };
  return [&]<std::size_t... Lane>(std::index_sequence<Lane...>) SMALTI_ALWAYS_INLINE {
    return native::FloatBatch(
        SMALTI_SHUFFLE(a.batch.data, b.batch.data, std::integral_constant<int, source(Lane)>::value...));
  }
  (std::make_index_sequence<lane_count>());
}

template <std::size_t... Choices>
SMALTI_INLINE Ints pick(const Ints& a, const Ints& b) {
  return as_ints(pick<Choices...>(as_floats(a), as_floats(b)));
}

/// Transposes the 4 × 4 matrix that the four vectors form in each section.
SMALTI_INLINE Vec4Lanes transpose_sections(const Vec4Lanes& rows) {
  const Floats front_of_xy = pick<0, 4, 1, 5>(rows.x, rows.y);
  const Floats front_of_zw = pick<0, 4, 1, 5>(rows.z, rows.w);
  const Floats back_of_xy = pick<2, 6, 3, 7>(rows.x, rows.y);
  const Floats back_of_zw = pick<2, 6, 3, 7>(rows.z, rows.w);
  return {pick<0, 1, 4, 5>(front_of_xy, front_of_zw), pick<2, 3, 6, 7>(front_of_xy, front_of_zw),
          pick<0, 1, 4, 5>(back_of_xy, back_of_zw), pick<2, 3, 6, 7>(back_of_xy, back_of_zw)};
}

/// The largest of all lanes. It is arbitrary if one is not a number.
SMALTI_INLINE float largest_lane(const Floats& values) { return native::largest_lane(values.batch); }

/// A table that any byte can index.
using ByteTable = std::array<std::int32_t, 256>;

/// For each lane, the table's value at one byte of that lane's word. It is arbitrary where the byte is 64 or more.
SMALTI_INLINE Ints look_up(const ByteTable& table, const std::int32_t* words, int byte) {
#if defined(__AVX512BW__)
  return native::look_up_byte(table.data(), words, byte);
#else
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(words) + byte;
  return native::from_lanes([&](std::size_t lane) SMALTI_ALWAYS_INLINE { return table[bytes[lane * sizeof *words]]; });
#endif
}

/// As look_up() for the lowest byte, which may have any value. With AVX-512 it is slower than look_up().
SMALTI_INLINE Ints gather(const ByteTable& table, const std::int32_t* words) {
#if defined(__AVX512BW__)
  return native::IntBatch(_mm512_i32gather_epi32((load(words) & 0xFF).batch, table.data(), sizeof(std::int32_t)));
#else
  return look_up(table, words, 0);
#endif
}

/// For each lane, the 32 bits at its offset in bytes from `base`. No offset may be negative.
SMALTI_INLINE Ints gather(const std::byte* base, const Ints& offsets) {
#if defined(__AVX512BW__)
  return native::IntBatch(_mm512_i32gather_epi32(offsets.batch, base, 1));
#else
  const InMemory<Ints> places(offsets);
  const auto word = [&](std::size_t lane) SMALTI_ALWAYS_INLINE {
    std::int32_t value = 0;
    std::memcpy(&value, base + static_cast<std::uint32_t>(places[lane]), sizeof value);
    return value;
  };
  return native::from_lanes(word);
#endif
}

/// Writes the values of the lanes in `set` one after another, and returns their number. `out` needs room for all lanes.
SMALTI_INLINE std::size_t compress(std::int32_t* out, const Ints& values, LaneSet set) {
  return native::compress(out, values.batch, set);
}

/// As compress(), for the values `first` + lane_numbers().
SMALTI_INLINE std::size_t list_lanes(std::int32_t* out, const Ints& first, LaneSet set) {
#if defined(__AVX2__) && !defined(__AVX512BW__)
  store(out, first + native::lanes_in(set));
  return count_lanes(set);
#else
  return compress(out, first + lane_numbers(), set);
#endif
}

/// Reads 16 bytes for each lane from `address(lane)`, a pointer at any alignment.
template <class Address>
SMALTI_FLATTEN SMALTI_INLINE Vec4Lanes load_vec4s(const Address& address) {
  return transpose_sections({native::load_sections(address, 0), native::load_sections(address, 1),
                             native::load_sections(address, 2), native::load_sections(address, 3)});
}

/// Writes 16 bytes for each lane to `address(lane)`, a pointer at any alignment.
template <class Address>
SMALTI_FLATTEN SMALTI_INLINE void store_vec4s(const Address& address, const Vec4Lanes& values) {
  const Vec4Lanes rows = transpose_sections(values);
  native::store_sections(address, 0, rows.x.batch);
  native::store_sections(address, 1, rows.y.batch);
  native::store_sections(address, 2, rows.z.batch);
  native::store_sections(address, 3, rows.w.batch);
}

/// Four numbers as the bytes of each lane, from the lowest up. Each is first brought into the range from 0 to 255.
SMALTI_INLINE Ints pack_bytes(const Ints& a, const Ints& b, const Ints& c, const Ints& d) {
  return native::pack_bytes(a.batch, b.batch, c.batch, d.batch);
}

/// Reads each section from `address(its first lane)`, a pointer at any alignment.
template <class Address>
SMALTI_FLATTEN SMALTI_INLINE Ints load_fours(const Address& address) {
  return as_ints(Floats(native::load_sections(address, 0)));
}

/// Writes each section to `address(its first lane)`, a pointer at any alignment.
template <class Address>
SMALTI_FLATTEN SMALTI_INLINE void store_fours(const Address& address, const Ints& values) {
  native::store_sections(address, 0, as_floats(values).batch);
}

inline constexpr std::size_t cache_line = 64;

/// Prefetches the cache lines of some items. It takes four lines at a time, and so may fetch a few beyond the items.
template <class Item>
SMALTI_INLINE void prefetch_all(const Item* items, std::size_t count) {
  const auto start = reinterpret_cast<std::uintptr_t>(items);
  for (std::uintptr_t address = start; address < start + count * sizeof(Item); address += 4 * cache_line) {
    SMALTI_UNROLL(4)
    for (std::size_t line = 0; line < 4; ++line) {
      SMALTI_PREFETCH(reinterpret_cast<const void*>(address + line * cache_line));  // NOLINT(performance-no-int-to-ptr)
    }
  }
}

/// Writes to an address that is aligned to the vector, without first reading its cache line where the instruction set
/// can. Other threads may not see the values before finish_streaming().
SMALTI_INLINE void stream(void* address, const Ints& values) { native::stream(address, values.batch); }
SMALTI_INLINE void finish_streaming() { native::finish_streaming(); }

}  // namespace smalti::kernel::SMALTI_ISA
