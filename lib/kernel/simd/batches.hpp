#pragma once

// The xsimd types of one instruction set, on which lanes.hpp builds.
// The build defines SMALTI_ISA as the namespace of one instruction set, and the compiler flags that go with it.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

// GCC 12 takes the deliberately undefined registers in its own AVX-512 header for mistakes (its bug 105593).
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <xsimd/xsimd.hpp>

#include "base/assert.hpp"
#include "platform/compiler.hpp"
#pragma GCC diagnostic pop

/// For functions on lanes, whose operands would otherwise go through memory. A function that is always inlined also
/// leaves no copy that the linker could share between instruction sets.
#define SMALTI_INLINE SMALTI_ALWAYS_INLINE inline

namespace smalti::kernel::SMALTI_ISA::native {

#if defined(__AVX512BW__)
using Architecture = xsimd::avx512bw;
#elif defined(__AVX2__)
using Architecture = xsimd::avx2;
#elif defined(__SSE2__)
using Architecture = xsimd::sse2;
#else
using Architecture = xsimd::neon64;
#endif

template <class Value>
using Batch = xsimd::batch<Value, Architecture>;
using FloatBatch = Batch<float>;
using IntBatch = Batch<std::int32_t>;
using MaskBatch = xsimd::batch_bool<std::int32_t, Architecture>;

inline constexpr std::size_t width = FloatBatch::size;

/// The same bits as another kind of batch or mask. xsimd's own name for this depends on its version.
template <class To, class From>
SMALTI_INLINE To reinterpret(const From& from) {
  return To(__builtin_bit_cast(typename To::register_type, from.data));
}

}  // namespace smalti::kernel::SMALTI_ISA::native
