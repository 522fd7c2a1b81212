#include "frame/isa.hpp"

#include <algorithm>
#include <array>

#include "base/checks.hpp"

namespace smalti {

std::vector<Isa> supported_isas() {
#if defined(__x86_64__)
  __builtin_cpu_init();
  std::vector isas{Isa::sse2};
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    isas.push_back(Isa::avx2);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl")) {
      isas.push_back(Isa::avx512);
    }
  }
  return isas;
#else
  return {Isa::neon};
#endif
}

std::string_view to_string(Isa isa) {
  constexpr std::array<std::string_view, 5> names{"best", "sse2", "avx2", "avx512", "neon"};
  return static_cast<std::size_t>(isa) < names.size() ? names[static_cast<std::size_t>(isa)] : "unknown";
}

namespace frame {

Isa available_isa(Isa isa) {
  require_known(isa, Isa::neon, "RendererOptions::isa");
  const std::vector<Isa> isas = supported_isas();
  if (isa != Isa::best && std::find(isas.begin(), isas.end(), isa) == isas.end()) {
    reject("RendererOptions::isa", "is " + std::string(to_string(isa)) + ", which this processor lacks",
           ErrorCode::unsupported);
  }
  return isa == Isa::best ? isas.back() : isa;
}

const kernel::Kernels& kernels_for([[maybe_unused]] Isa isa) {
#if defined(__x86_64__)
  if (isa == Isa::avx512) {
    return kernel::avx512::kernels;
  }
  return isa == Isa::avx2 ? kernel::avx2::kernels : kernel::sse2::kernels;
#else
  return kernel::neon::kernels;
#endif
}

}  // namespace frame

}  // namespace smalti
