#pragma once

#include "kernel/data/bins.hpp"
#include "kernel/data/frame.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// As Kernels::bin_chunk.
ChunkCounts bin_chunk(const Frame& frame, const Bins& bins, const Chunk& chunk);

}  // namespace smalti::kernel::SMALTI_ISA
