#include "kernel/tile/merge.hpp"

#include "kernel/tile/color_merger.hpp"
#include "kernel/tile/data_outputs.hpp"
#include "kernel/tile/direct_store.hpp"

namespace smalti::kernel::SMALTI_ISA {

void merge_batch(const Program& program, Tile& tile, bool final) {
  const FragmentBatch& batch = tile.batch;
  if (program.writes_color && final && can_store_directly(tile)) {
    store_directly(program, tile);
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
