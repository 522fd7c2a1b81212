#pragma once

#include "kernel/data/frame.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/shading/batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Takes the groups of a batch from their triangles' records to colours, and removes the fragments that are discarded.
void shade(const Frame& frame, const Program& program, const Surface& surface, const TileWindow& window, Batch& batch);

}  // namespace smalti::kernel::SMALTI_ISA
