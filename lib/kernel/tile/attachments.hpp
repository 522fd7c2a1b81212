#pragma once

#include "kernel/kernels.hpp"
#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// As the functions of these names in Kernels.
void begin_tile(const Frame& frame, TilePlace place, const TileMemory& memory);
void end_tile(const TileMemory& memory);
void clear_tiles(const Frame& frame, const PixelBox& pixels);

/// The colour of a block that nothing has been drawn to.
Quads untouched_color(const Tile& tile, std::size_t block);

}  // namespace smalti::kernel::SMALTI_ISA
