#pragma once

#include "kernel/data/program.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/raster/tile_window.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Hands a batch to the program's Shader, and drops the fragments that it discards.
void call_shader(const Program& program, const TileWindow& window, FragmentBatch& batch);

}  // namespace smalti::kernel::SMALTI_ISA
