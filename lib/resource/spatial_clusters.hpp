#pragma once

// The thorough preparation: finding primitives that lie close together.

#include <span>
#include <vector>

#include "parallel/threads.hpp"
#include "resource/cluster_cutter.hpp"

namespace smalti::resource {

/// The numbers of all primitives, along a space-filling curve.
std::vector<std::uint32_t> in_spatial_order(const GeometryReader& reader, parallel::Threads& threads);

/// Adds triangles to `cutter` as meshoptimizer's meshlets, which are compact and face one way. Each becomes a cluster.
void add_as_meshlets(const GeometryReader& reader, std::span<const std::uint32_t> triangles, ClusterCutter& cutter);

}  // namespace smalti::resource
