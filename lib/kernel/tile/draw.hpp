#pragma once

#include "kernel/kernels.hpp"
#include "kernel/tile/deferred.hpp"
#include "kernel/tile/fragment_queue.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// What TileMemory::tile points to. begin_tile() and end_tile() rely on the Tile coming first.
struct TileWorkspace {
  Tile tile;
  DeferredScratch deferred;
  FragmentQueue fragments;
};

/// As Kernels::draw_tile.
void draw_tile(const Bins& bins, bool final, const TileMemory& memory);

}  // namespace smalti::kernel::SMALTI_ISA
