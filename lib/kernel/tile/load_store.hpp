#pragma once

#include "kernel/kernels.hpp"
#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// As the functions of these names in Kernels.
void begin_tile(const PassData& pass, TilePlace place, const TileMemory& memory);
void end_tile(const TileMemory& memory);

/// Gives a block that nothing has been drawn to its colour: the clear colour, or what the target has.
void begin_color(Tile& tile, std::size_t block);

}  // namespace smalti::kernel::SMALTI_ISA
