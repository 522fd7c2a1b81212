#include "kernel/tile/merge.hpp"

#include "kernel/tile/data_outputs.hpp"
#include "kernel/tile/sample_sums.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Blocks that one fragment block fills need no sums, and those that hold earlier colours cannot take them.
SMALTI_NOINLINE SMALTI_FLATTEN void sum_batch(const Program& program, Tile& tile) {
  const ColorMerger<Merge::replace> merger(program, tile);
  const SampleSums sums(tile, true);
  for (std::size_t number = 0, size = tile.batch.size; number < size; ++number) {
    const FragmentBlock& fragments = tile.batch.blocks[number];
    const auto color_of = [&](std::size_t part) {
      return merger.incoming(tile.batch.color[number * block_parts + part]);
    };
    if (!merger.is_whole(fragments) && sums.open(fragments.block)) {
      unrolled<block_parts>([&](std::size_t part) { sums.add(fragments, part, color_of(part)); });
    } else {
      merger.merge(fragments, color_of);
    }
  }
}

}  // namespace

void merge_batch(const Program& program, Tile& tile, bool final) {
  const FragmentBatch& batch = tile.batch;
  if (program.writes_color && final && can_store_directly(tile)) {
    store_directly(program, tile);
  } else if (program.writes_color && SampleSums(tile, final).is_possible()) {
    sum_batch(program, tile);
  } else if (program.writes_color) {
    with_merger(program, tile, [&](const auto& merger) {
      for (std::size_t number = 0; number < batch.size; ++number) {
        merger.merge(batch.blocks[number],
                     [&](std::size_t part) { return merger.incoming(batch.color[number * block_parts + part]); });
      }
    });
  }
  if (program.writes_ids || program.writes_normals) {
    merge_data(program, tile);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
