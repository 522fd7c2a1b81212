#pragma once

#include "kernel/data/pass_data.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/raster/tile_window.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Takes a batch from its triangles' records to colours, and removes the fragments that are discarded. The stages are
/// interpolation, base colour, alpha test, the other maps, lighting or a Shader, the tone curve, and fog.
void shade(const PassData& pass, const Program& program, const FragmentPlan& plan, const TileWindow& window,
           FragmentBatch& batch);

}  // namespace smalti::kernel::SMALTI_ISA
