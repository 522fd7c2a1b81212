#pragma once

// The ordered path, for blending, stencil and all else that depends on the order of fragments. Each fragment is tested,
// shaded and merged in submission order. If shading may discard it, the tests come after shading.

#include "kernel/tile/fragment_queue.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Rasterizes the active triangles into the queue.
template <std::size_t Samples>
void rasterize_ordered(const Triangles<Samples>& triangles, FragmentQueue& queue, const Program& program, Tile& tile);

/// Shades and merges all that is queued.
void drain_ordered(FragmentQueue& queue, const Program& program, Tile& tile);

}  // namespace smalti::kernel::SMALTI_ISA
