#pragma once

#include "kernel/kernels.hpp"
#include "kernel/tile/deferred.hpp"
#include "kernel/tile/ordered.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// What TileMemory::tile points to.
struct TileWorkspace {
  Tile tile;
  DeferredScratch deferred;
  OrderedQueue ordered;
};

/// As Kernels::draw_tile.
void draw_tile(const Bins& bins, bool final, const TileMemory& memory);

}  // namespace smalti::kernel::SMALTI_ISA
