#pragma once

#include <smalti/renderer.hpp>

namespace smalti::platform {

/// The best instruction set whose kernels this processor and its operating system can run. Never Isa::best.
Isa best_isa();

}  // namespace smalti::platform
