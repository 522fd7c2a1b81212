#include "kernel/raster/depth_test.hpp"
#include "kernel/tile/fragment_queue.hpp"

namespace smalti::kernel::SMALTI_ISA {

template <std::size_t Samples>
void rasterize_masked(const Triangles<Samples>& triangles, FragmentQueue& queue, const Program& program, Tile& tile) {
  SMALTI_ASSERT(program.tests_late);
  // The stored depth only gets harder to pass, so a fragment that is behind it now needs no alpha.
  const Floats sign = program.greater_is_nearer ? -1.0F : 1.0F;
  queue.add<drain_masked>(triangles, program, program.cutout, tile,
                          Occlusion<Samples>(triangles, program.greater_is_nearer, tile.depth_bounds),
                          [&tile, &queue, sign](const FragmentVector& fragments, std::size_t place) {
                            queue.keep_depth(fragments, place);
                            const Floats& stored =
                                tile.visibility[fragments.sample][fragments.block].depth[fragments.part];
                            return lanes_of(fragments.covered & ((fragments.depth - stored) * sign <= 0.0F));
                          });
}

template void rasterize_masked(const Triangles<1>&, FragmentQueue&, const Program&, Tile&);
template void rasterize_masked(const Triangles<max_samples>&, FragmentQueue&, const Program&, Tile&);

SMALTI_NOINLINE void drain_masked(FragmentQueue& queue, const Program& program, Tile& tile) {
  queue.write_all_records(program, program.cutout, tile);
  queue.shade_range(0, queue.size(), program, program.cutout, tile, [&](std::size_t place) {
    with_depth_test(program, [&](const auto& test) {
      queue.test_late(place, tile, [&](const FragmentVector& fragments) {
        test.write(as_ints(fragments.covered) ^ -1, fragments.depth, fragments.id,
                   tile.visibility[fragments.sample][fragments.block], fragments.part);
        return LaneSet{0};
      });
    });
  });
  queue.clear();
}

}  // namespace smalti::kernel::SMALTI_ISA
