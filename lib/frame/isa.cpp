#include "frame/isa.hpp"

#include <algorithm>
#include <array>

#include "base/checks.hpp"
#include "platform/cpu_features.hpp"

namespace smalti {

std::vector<Isa> supported_isas() {
  const Isa best = platform::best_isa();
  std::vector isas{Isa::sse2, Isa::avx2, Isa::avx512};  // A processor that has one of these has those before it.
  std::erase_if(isas, [&](Isa isa) { return isa > best; });
  return best == Isa::neon ? std::vector{best} : isas;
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
