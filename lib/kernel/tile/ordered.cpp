#include "kernel/raster/depth_stencil.hpp"
#include "kernel/tile/fragment_queue.hpp"
#include "kernel/tile/merge.hpp"
#include "kernel/tile/solid.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE LaneSet run_tests(const FragmentTests& tests, const FragmentVector& fragments, Tile& tile) {
  return tests(tile.triangles.primitives[serial_in(fragments.id)], fragments.covered, fragments.depth,
               tile.visibility[fragments.sample][fragments.block].depth[fragments.part],
               tile.stencil[fragments.sample][fragments.block][fragments.part]);
}

void shade_and_merge(const FragmentQueue& queue, std::size_t first, std::size_t end, const Program& program,
                     Tile& tile) {
  queue.shade_range(first, end, program, program.surface, tile, [&](std::size_t place) {
    if (program.tests_late) {
      const FragmentTests tests(program);
      queue.test_late(place, tile, [&](const FragmentVector& fragments) { return run_tests(tests, fragments, tile); });
    }
    merge_batch(program, tile, false);
  });
}

}  // namespace

template <std::size_t Samples>
void rasterize_ordered(const Triangles<Samples>& triangles, FragmentQueue& queue, const Program& program, Tile& tile) {
  if (program.tests_late) {
    queue.add<drain_ordered>(triangles, program, program.surface, tile, NoOcclusion(),
                             [&](const FragmentVector& fragments, std::size_t place) {
                               queue.keep_depth(fragments, place);
                               return lanes_of(fragments.covered);
                             });
  } else if (!program.uses_stencil && !(program.state->depth_test && program.state->depth_write)) {
    // Blended draws mostly just read depth, which takes far fewer choices for each vector.
    const Comparison compare(program.state->depth_compare);
    const Mask untested = Ints(program.state->depth_test ? 0 : 1) > 0;
    queue.add<drain_ordered>(
        triangles, program, program.surface, tile, NoOcclusion(),
        [&tile, compare, untested](const FragmentVector& fragments, std::size_t) SMALTI_ALWAYS_INLINE {
          const Floats& stored = tile.visibility[fragments.sample][fragments.block].depth[fragments.part];
          return lanes_of(fragments.covered & (compare(fragments.depth, stored) | untested));
        });
  } else {
    queue.add<drain_ordered>(triangles, program, program.surface, tile, NoOcclusion(),
                             [&tile, tests = FragmentTests(program)](const FragmentVector& fragments, std::size_t)
                                 SMALTI_ALWAYS_INLINE { return run_tests(tests, fragments, tile); });
  }
}

template void rasterize_ordered(const Triangles<1>&, FragmentQueue&, const Program&, Tile&);
template void rasterize_ordered(const Triangles<max_samples>&, FragmentQueue&, const Program&, Tile&);

SMALTI_NOINLINE void drain_ordered(FragmentQueue& queue, const Program& program, Tile& tile) {
  queue.write_all_records(program, program.surface, tile);
  std::size_t done = 0;
  for (std::size_t triangle = 0; program.surface.may_be_solid && triangle < queue.triangle_count(); ++triangle) {
    if (is_solid(program.surface, tile, triangle, queue.blocks_of(triangle).size())) {
      shade_and_merge(queue, done, queue.start_of(triangle), program, tile);
      draw_solid(program, tile, queue.blocks_of(triangle));
      done = queue.start_of(triangle + 1);
    }
  }
  shade_and_merge(queue, done, queue.size(), program, tile);
  queue.clear();
}

}  // namespace smalti::kernel::SMALTI_ISA
