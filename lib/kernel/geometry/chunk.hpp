#pragma once

#include "kernel/data/bins.hpp"
#include "kernel/data/pass_data.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// As Kernels::bin_chunk.
ChunkCounts bin_chunk(const PassData& pass, const Bins& bins, const Chunk& chunk);

}  // namespace smalti::kernel::SMALTI_ISA
