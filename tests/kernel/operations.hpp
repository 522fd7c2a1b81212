#pragma once

// The operations on lanes, behind plain functions. GoogleTest stays out of the files that are compiled for one
// instruction set, because the linker might keep their copies of its inline functions.

#include <array>
#include <cstdint>
#include <span>

namespace smalti::kernel {

/// The bits of up to sixteen lanes. A mask is 1 or 0 in each.
using Words = std::array<std::int32_t, 16>;

struct Operands {
  Words a{};
  Words b{};
  Words c{};
  std::array<std::int32_t, 64> table{};
};

struct Operation {
  const char* name;
  std::size_t lanes;  ///< How many of the words it works on.
  Words (*apply)(const Operands&);
};

namespace sse2 {
extern const std::span<const Operation> operations;
}
namespace avx2 {
extern const std::span<const Operation> operations;
}
namespace avx512 {
extern const std::span<const Operation> operations;
}
namespace neon {
extern const std::span<const Operation> operations;
}

}  // namespace smalti::kernel
