// The processor is asked directly, because GCC's __builtin_cpu_supports reports nothing for vendors that it does not
// know. The bits are those of CPUID and XCR0 in the Intel Software Developer's Manual.

#include "platform/cpu_features.hpp"

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace smalti::platform {

#if defined(__x86_64__)

namespace {

struct CpuidLeaf {
  unsigned eax = 0;
  unsigned ebx = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
};

/// All zeros for a leaf that the processor lacks.
CpuidLeaf cpuid(unsigned number) {
  CpuidLeaf leaf;
  __get_cpuid_count(number, 0, &leaf.eax, &leaf.ebx, &leaf.ecx, &leaf.edx);
  return leaf;
}

/// The sets of registers that the operating system saves when it switches threads. It needs OSXSAVE.
unsigned saved_registers() {
  unsigned low = 0;
  asm volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
  return low;
}

bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

Isa ask_processor() {
  constexpr unsigned ymm_registers = 0x06;
  constexpr unsigned zmm_and_mask_registers = 0xe0;
  const unsigned extended = cpuid(7).ebx;
  if (!has_all(cpuid(1).ecx, bit_OSXSAVE | bit_AVX | bit_FMA | bit_POPCNT) ||
      !has_all(extended, bit_AVX2 | bit_BMI | bit_BMI2) || !has_all(saved_registers(), ymm_registers)) {
    return Isa::sse2;
  }
  const bool avx512 = has_all(extended, bit_AVX512F | bit_AVX512CD | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL);
  return avx512 && has_all(saved_registers(), zmm_and_mask_registers) ? Isa::avx512 : Isa::avx2;
}

}  // namespace

Isa best_isa() {
  static const Isa best = ask_processor();  // In a virtual machine each CPUID traps to the hypervisor.
  return best;
}

#else

Isa best_isa() { return Isa::neon; }

#endif

}  // namespace smalti::platform
