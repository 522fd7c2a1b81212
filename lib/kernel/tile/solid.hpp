#pragma once

// The ordered path's shortcut for a triangle of one colour, as user interfaces draw many: it is shaded just once.

#include "kernel/shading/stages.hpp"
#include "kernel/tile/color_merger.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Whether the triangle whose record has this number is of one colour, and has enough fragment blocks for the shortcut
/// to pay. The plan must have `may_be_solid`.
SMALTI_INLINE bool is_solid(const FragmentPlan& plan, const Tile& tile, std::size_t record, std::size_t blocks) {
  constexpr std::size_t least_blocks = 4;
  return blocks >= least_blocks &&
         is_constant(plan.record, tile.batch.records + record * static_cast<std::size_t>(plan.record.size));
}

/// Shades the first fragment block of such a triangle, and merges that colour into all of its blocks.
inline void draw_solid(const Program& program, Tile& tile, std::span<const FragmentBlock> blocks) {
  tile.batch.size = 1;
  tile.batch.blocks[0] = blocks.front();
  shade(*tile.pass, program, program.surface, tile.window, tile.batch);
  with_merger(program, tile, [&](const auto& merger) {
    const Vec4Lanes color = merger.incoming(tile.batch.color[0]);
    for (const FragmentBlock& fragments : blocks) {
      merger.merge(fragments, [&](std::size_t) -> const Vec4Lanes& { return color; });
    }
  });
}

}  // namespace smalti::kernel::SMALTI_ISA
