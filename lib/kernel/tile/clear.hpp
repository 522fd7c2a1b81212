#pragma once

#include "kernel/data/frame.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// As Kernels::clear_tiles.
void clear_tiles(const Frame& frame, const PixelBox& pixels);

}  // namespace smalti::kernel::SMALTI_ISA
