#pragma once

#include "kernel/data/pass_data.hpp"
#include "kernel/raster/tile_window.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Turns the base colours of a batch into lit ones, by the program's built-in shading. Its maps must have been sampled.
void apply_shading(const PassData& pass, const Program& program, const TileWindow& window, FragmentBatch& batch);

}  // namespace smalti::kernel::SMALTI_ISA
