#pragma once

#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Calls `body(number)` for each number below `Count`, without a loop.
template <std::size_t Count, class Body>
SMALTI_FLATTEN SMALTI_INLINE void unrolled(const Body& body) {
  SMALTI_UNROLL(16)
  for (std::size_t number = 0; number < Count; ++number) {
    body(number);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
