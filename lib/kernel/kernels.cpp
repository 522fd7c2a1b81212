#include "kernel/kernels.hpp"

#include "kernel/geometry/bin.hpp"
#include "kernel/tile/draw.hpp"
#include "kernel/tile/load_store.hpp"

namespace smalti::kernel::SMALTI_ISA {

const Kernels kernels{bin_chunk, sizeof(TileWorkspace), begin_tile, draw_tile, end_tile, clear_tiles};

}  // namespace smalti::kernel::SMALTI_ISA
