#pragma once

#include "kernel/raster/cluster_projector.hpp"
#include "kernel/raster/visibility_planes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Rasterizes a projected cluster of a program with `small_points` into the visibility planes. Each point covers the
/// same samples as its two triangles would. Those that reach the window take ids from `first_id` on, and are written to
/// `primitives`, which has room for a whole cluster and a vector more. Returns their number.
std::size_t rasterize_points(const PassData& pass, const ClusterInstance& cluster_instance,
                             const ClusterProjector& projector, const TileWindow& window, std::int32_t first_id,
                             Primitive* primitives, VisibilityPlanes& planes);

}  // namespace smalti::kernel::SMALTI_ISA
