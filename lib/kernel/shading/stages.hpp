#pragma once

// The stages of shading, each in a source file of its own. shade() runs those of a batch of fragments in turn.

#include "kernel/data/pass_data.hpp"
#include "kernel/data/program.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/raster/tile_window.hpp"
#include "kernel/shading/fragment_batch.hpp"
#include "kernel/shading/triangle_fetch.hpp"

namespace smalti::kernel::SMALTI_ISA {

// The stages that shade a batch of fragments. Each is in the source file of its name, and shade() runs them in turn.

/// Takes a batch from its triangles' records to colours, and removes the fragments that are discarded. The stages are
/// interpolation, base colour, alpha test, the other maps, lighting or a Shader, the tone curve, and fog.
void shade(const PassData& pass, const Program& program, const FragmentPlan& plan, const TileWindow& window,
           FragmentBatch& batch);

/// Evaluates the records of a batch's triangles at its pixel centres. `color` becomes base colour × vertex colour,
/// unless that is constant.
void interpolate(const Program& program, const RecordLayout& layout, FragmentBatch& batch);

/// Whether all that a record says is the same at every pixel.
bool is_constant(const RecordLayout& layout, const Vec4* record);

/// Turns the base colours of a batch into lit ones, by the program's built-in shading. Its maps must have been sampled.
void apply_shading(const PassData& pass, const Program& program, const TileWindow& window, FragmentBatch& batch);

/// Hands a batch to the program's Shader, and drops the fragments that it discards.
void call_shader(const Program& program, const TileWindow& window, FragmentBatch& batch);

// A triangle's record has one Vec4 (a, b, c, d) for each component that is interpolated. At the pixel (x, y), counted
// from the tile's middle, that component is d + (a·x + b·y + c)·w, where 1/w is a·x + b·y + c of the record's
// `inverse_w`. A normal is normalized anyway, so it leaves out w: it is along a·x + b·y + c.

/// Writes the records of the triangles with these serial numbers one after another, and up to a vector more.
void write_records(const PassData& pass, const Program& program, const RecordLayout& layout, const TileWindow& window,
                   const TriangleTable& table, std::span<const std::int32_t> serials, Vec4* records);

}  // namespace smalti::kernel::SMALTI_ISA
