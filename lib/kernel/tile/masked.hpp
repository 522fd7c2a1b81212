#pragma once

// The masked path, for opaque draws with an alpha test. Only alpha is computed here. Fragments that pass write depth
// and id to the visibility planes, and are shaded later with those of the deferred path.

#include "kernel/tile/fragment_queue.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Rasterizes the active triangles into the queue.
template <std::size_t Samples>
void rasterize_masked(const Triangles<Samples>& triangles, FragmentQueue& queue, const Program& program, Tile& tile);

/// Runs the alpha and depth tests on all that is queued.
void drain_masked(FragmentQueue& queue, const Program& program, Tile& tile);

}  // namespace smalti::kernel::SMALTI_ISA
