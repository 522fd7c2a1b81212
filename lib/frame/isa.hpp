#pragma once

#include <smalti/renderer.hpp>

#include "kernel/kernels.hpp"

namespace smalti::frame {

/// Returns `isa`, with Isa::best resolved for this processor. Throws Error if the processor cannot run it.
Isa available_isa(Isa isa);

/// The kernel table of an instruction set that available_isa has returned.
const kernel::Kernels& kernels_for(Isa isa);

}  // namespace smalti::frame
