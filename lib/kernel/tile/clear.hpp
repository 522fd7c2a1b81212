#pragma once

#include "kernel/data/pass_data.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// As Kernels::clear_tiles.
void clear_tiles(const PassData& pass, const PixelBox& pixels);

}  // namespace smalti::kernel::SMALTI_ISA
