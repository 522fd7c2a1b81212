#pragma once

// Within a tile, a triangle's id has three fields, from the highest bits down:
// - the rank of its cluster in submission order, so that comparing ids breaks ties in depth;
// - the slot of its program;
// - its serial number, which indexes the TriangleTable and grows within a cluster.
// Slot and serial number are 0 for a sample that has nothing to shade.

#include "kernel/data/program.hpp"
#include "kernel/shading/triangle_fetch.hpp"

namespace smalti::kernel::SMALTI_ISA {

inline constexpr int slot_shift = 16;
inline constexpr int slot_bits = 5;
inline constexpr int rank_shift = slot_shift + slot_bits;
inline constexpr std::size_t slot_count = 1U << slot_bits;
inline constexpr int rank_count = 1 << (31 - rank_shift);
inline constexpr std::int32_t rank_field = (rank_count - 1) << rank_shift;
inline constexpr std::int32_t slot_field = (1 << rank_shift) - (1 << slot_shift);
static_assert(TriangleTable::capacity <= 1U << slot_shift);

SMALTI_INLINE std::uint16_t serial_in(std::int32_t id) { return static_cast<std::uint16_t>(id); }
SMALTI_INLINE std::size_t slot_in(std::int32_t id) { return static_cast<std::size_t>(id & slot_field) >> slot_shift; }

SMALTI_INLINE Mask is_in_slot(const Ints& ids, std::size_t slot) {
  return (ids & slot_field) == static_cast<std::int32_t>(slot << slot_shift);
}

SMALTI_INLINE std::int32_t triangle_id(int rank, std::size_t slot, std::size_t serial) {
  SMALTI_ASSERT(rank < rank_count && slot < slot_count && serial < TriangleTable::capacity);
  return rank << rank_shift | static_cast<std::int32_t>(slot << slot_shift | serial);
}

/// The programs whose triangles wait in the visibility planes, in the slots from 1 up to `end`.
struct ProgramSlots {
  std::array<const Program*, slot_count> programs;
  std::size_t end;

  /// The program's slot, or else `end`.
  std::size_t find(const Program& program) const {
    std::size_t slot = 1;
    while (slot < end && programs[slot] != &program) {
      ++slot;
    }
    return slot;
  }
};

}  // namespace smalti::kernel::SMALTI_ISA
