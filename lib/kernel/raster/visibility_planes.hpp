#pragma once

// A tile's visibility buffer. The rasterizers write it, and deferred shading reads it.

#include "kernel/raster/blocks.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The nearest triangle so far, for one sample of each pixel of a block.
struct Visibility {
  BlockOf<Floats> depth;
  BlockOf<Ints> triangle;  ///< The triangle's id in the tile.
};

/// The spare blocks keep the samples of one block from lying a multiple of 4 KiB apart. They would then share one set
/// of the cache, and loads from each would wait for the stores to the others.
using VisibilityPlane = std::array<Visibility, block_count + 5>;
using VisibilityPlanes = std::array<VisibilityPlane, max_samples>;

}  // namespace smalti::kernel::SMALTI_ISA
