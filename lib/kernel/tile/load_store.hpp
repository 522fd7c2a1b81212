#pragma once

#include "kernel/data/pass_data.hpp"
#include "kernel/kernels.hpp"
#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// As the functions of these names in Kernels.
void begin_tile(const PassData& pass, TilePlace place, const TileMemory& memory);
void end_tile(const TileMemory& memory);

/// Fills the tile's colour for an untouched block, with the clear colour or from the target.
void begin_color(Tile& tile, std::size_t block);

/// As Kernels::clear_tiles.
void clear_tiles(const PassData& pass, const PixelBox& pixels);

}  // namespace smalti::kernel::SMALTI_ISA
