#pragma once

// The last stage of a fragment, which OpenGL calls the per-fragment operations and Direct3D the output merger.

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Writes the colours, ids and normals of the tile's shaded batch to the samples of its fragment blocks, in order.
/// `final` says that nothing will be drawn over them, so that they may go straight to the target.
void merge_batch(const Program& program, Tile& tile, bool final);

}  // namespace smalti::kernel::SMALTI_ISA
