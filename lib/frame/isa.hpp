#pragma once

#include <smalti/renderer.hpp>

#include "kernel/kernels.hpp"

namespace smalti::frame {

/// What Isa::best stands for, or else `isa` itself. Throws Error if this processor cannot run it.
Isa available_isa(Isa isa);

/// For an instruction set that is available.
const kernel::Kernels& kernels_for(Isa isa);

}  // namespace smalti::frame
