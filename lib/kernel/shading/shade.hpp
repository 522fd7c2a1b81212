#pragma once

#include "kernel/data/pass_data.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/raster/tile_window.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Takes the groups of a batch from their triangles' records to colours, and removes the fragments that are discarded.
void shade(const PassData& pass, const Program& program, const FragmentPlan& surface, const TileWindow& window,
           FragmentBatch& batch);

}  // namespace smalti::kernel::SMALTI_ISA
