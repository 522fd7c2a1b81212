#pragma once

#include <span>

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Writes the colours, ids and normals of the tile's shaded batch to the samples of its groups, in order.
/// If nothing can be drawn over them, they are `final`, and may go straight to the target.
void merge_batch(const Program& program, Tile& tile, bool final);

/// Writes the colours of the tile's scattered batch. The targets are those of Strays::take.
void merge_scattered(const Program& program, Tile& tile, std::span<const std::int32_t> targets);

/// Writes the first colour of the tile's batch to the samples of all these groups.
void merge_solid(const Program& program, Tile& tile, std::span<const FragmentBlock> groups);

/// Asks for the pixels that merge_batch() will write to the target if the batch is final.
void prefetch_target(const Tile& tile);

}  // namespace smalti::kernel::SMALTI_ISA
