#pragma once

// The shortcut for final colours: a batch is encoded and stored straight into the target, and not kept in the tile.

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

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
