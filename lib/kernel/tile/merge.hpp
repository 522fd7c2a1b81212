#pragma once

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Writes the colours, ids and normals of the tile's shaded batch to the samples of its groups, in order.
void merge_batch(const Program& program, Tile& tile);

}  // namespace smalti::kernel::SMALTI_ISA
