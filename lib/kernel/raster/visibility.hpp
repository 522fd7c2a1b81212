#pragma once

#include <span>

#include "kernel/raster/occlusion.hpp"
#include "kernel/raster/visibility_planes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The most triangles that are rasterized together.
inline constexpr std::size_t max_rasterized = 192;

/// Writes depth and id to the samples where the active triangles pass the depth test of a deferred program.
void rasterize_visibility(std::span<const Triangles<1>> triangles, const Program& program, const TileWindow& window,
                          VisibilityPlanes& planes, DepthBounds& bounds);
void rasterize_visibility(std::span<const Triangles<max_samples>> triangles, const Program& program,
                          const TileWindow& window, VisibilityPlanes& planes, DepthBounds& bounds);

}  // namespace smalti::kernel::SMALTI_ISA
