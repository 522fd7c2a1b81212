#pragma once

// Functions on single numbers. Kernels call these and not the standard library's, which are inline functions that the
// linker could share between instruction sets.

#include <limits>

#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA::scalar {

inline constexpr float infinity = std::numeric_limits<float>::infinity();

template <class To, class From>
SMALTI_INLINE To bit_cast(const From& from) {
  return __builtin_bit_cast(To, from);
}

SMALTI_INLINE int abs(int a) { return __builtin_abs(a); }
SMALTI_INLINE float abs(float a) { return __builtin_fabsf(a); }
SMALTI_INLINE double abs(double a) { return __builtin_fabs(a); }
SMALTI_INLINE double sqrt(double a) { return __builtin_sqrt(a); }
SMALTI_INLINE double ceil(double a) { return __builtin_ceil(a); }

/// Rounds to the nearest integer, and ties to the even one.
SMALTI_INLINE int round_to_int(double a) { return static_cast<int>(__builtin_lrint(a)); }

/// The place of the lowest set bit. `bits` must not be 0.
SMALTI_INLINE std::size_t lowest_bit(std::uint64_t bits) { return static_cast<std::size_t>(__builtin_ctzll(bits)); }

}  // namespace smalti::kernel::SMALTI_ISA::scalar
