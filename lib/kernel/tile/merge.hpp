#pragma once

// The last stage of a fragment, which OpenGL calls the per-fragment operations and Direct3D the output merger.

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Writes the colours, ids and normals of the tile's shaded batch to the samples of its fragment blocks, in order.
/// `final` says that nothing will be drawn over them, so that they may go straight to the target.
void merge_batch(const Program& program, Tile& tile, bool final);

// The shortcut for final colours: a batch is encoded and stored straight into the target, and not kept in the tile.

SMALTI_INLINE bool can_store_directly(const Tile& tile) {
  const Attachments& target = tile.pass->target;
  // The way through the tile rounds loaded pixels that are partly transparent, so then no block may bypass it.
  return tile.pass->samples == 1 && target.format != Format::rgba32f &&
         (target.alpha == AlphaMode::as_blended || !target.color.loaded);
}

/// Stores the batch's colours. A block goes to the tile instead if the tile holds its colour already, or if the
/// target's edge cuts it.
void store_directly(const Program& program, Tile& tile);

/// Prefetches the pixels that store_directly() would write for the tile's batch.
void prefetch_target(const Tile& tile);

}  // namespace smalti::kernel::SMALTI_ISA
