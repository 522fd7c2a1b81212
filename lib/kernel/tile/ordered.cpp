#include "kernel/tile/ordered.hpp"

#include "kernel/raster/depth_stencil.hpp"
#include "kernel/shading/records.hpp"
#include "kernel/shading/shade.hpp"
#include "kernel/tile/merge.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE const Surface& queued_surface(const Program& program) {
  return program.path == Path::masked ? program.cutout : program.surface;
}

SMALTI_INLINE LaneSet test_sample(const Program& program, Tile& tile, std::int32_t id, std::size_t sample,
                                  std::size_t block, LaneSet covered, const Floats& depth) {
  const bool is_back =
      program.uses_stencil && (tile.triangles.primitives[static_cast<std::size_t>(id >> slot_bits)] & back_facing) != 0;
  return test_depth_and_stencil(program, is_back, covered, depth, tile.visibility[sample][block].depth,
                                tile.stencil[sample][block]);
}

}  // namespace

template <std::size_t Samples>
SMALTI_INLINE void OrderedQueue::add_block(const BlockCoverage<Samples>& coverage, std::int32_t id,
                                           const Program& program, Tile& tile) {
  Group& group = groups_[size_];
  LaneSet pixels = 0;
  for (std::size_t sample = 0; sample < Samples; ++sample) {
    LaneSet lanes = lanes_of(coverage.covered[sample]);
    if (!program.tests_late) {
      lanes = test_sample(program, tile, id, sample, coverage.block, lanes, coverage.depth[sample]);
    } else {
      depths_[sample][size_] = coverage.depth[sample];
      // On the masked path the stored depth only gets harder to pass, so what fails now need not be shaded.
      if (program.path == Path::masked) {
        lanes &= passing(program.state->depth_compare, coverage.depth[sample],
                         tile.visibility[sample][coverage.block].depth);
      }
    }
    group.samples[sample] = static_cast<std::uint16_t>(lanes);
    pixels |= lanes;
  }
  if (pixels == 0 || !(program.tests_late || program.writes_color || program.writes_ids || program.writes_normals)) {
    return;
  }
  if (size_ == 0 || ids_[size_ - 1] != id) {
    serials_[serial_count_++] = id >> slot_bits;
  }
  group.block = static_cast<std::uint16_t>(coverage.block);
  group.uniform = true;
  group.record = static_cast<std::uint32_t>(
      (serial_count_ - 1) * static_cast<std::size_t>(queued_surface(program).record.size) * sizeof(Vec4));
  ids_[size_] = id;
  if (++size_ == capacity) {
    drain(program, tile);
  }
}

template <std::size_t Samples>
[[gnu::flatten]] void OrderedQueue::add_all(const Triangles<Samples>& triangles, const Program& program, Tile& tile) {
  BlockWalker<Samples> walker(triangles, tile.window);
  for_each_lane(triangles.active, [&](std::size_t lane) {
    walker.walk(
        lane, [&](const BlockCoverage<Samples>& coverage) { add_block(coverage, triangles.ids[lane], program, tile); });
  });
}

void OrderedQueue::add(const Triangles<1>& triangles, const Program& program, Tile& tile) {
  add_all(triangles, program, tile);
}
void OrderedQueue::add(const Triangles<max_samples>& triangles, const Program& program, Tile& tile) {
  add_all(triangles, program, tile);
}

/// Tests what shading has left of the batch that starts at `first` in the queue.
void OrderedQueue::test_late(std::size_t first, const Program& program, Tile& tile) const {
  for (std::size_t number = 0; number < tile.batch.size; ++number) {
    Group& group = tile.batch.groups[number];
    const std::int32_t id = ids_[first + number];
    for (std::size_t sample = 0; sample < tile.frame->samples; ++sample) {
      const LaneSet passed =
          test_sample(program, tile, id, sample, group.block, group.samples[sample], depths_[sample][first + number]);
      group.samples[sample] = static_cast<std::uint16_t>(passed);
      if (program.path == Path::masked) {
        Ints& stored = tile.visibility[sample][group.block].triangle;
        stored = select(mask_of(passed), Ints(id), stored);
      }
    }
  }
}

[[gnu::noinline]] void OrderedQueue::drain(const Program& program, Tile& tile) {
  if (size_ == 0) {
    return;
  }
  const Surface& surface = queued_surface(program);
  Sources sources(*tile.frame, program, tile.window, tile.triangles);
  write_records(*tile.frame, program, surface.record, sources, {serials_.data(), serial_count_}, tile.records);
  for (std::size_t first = 0; first < size_; first += batch_size) {
    tile.batch.size = size_ - first < batch_size ? size_ - first : batch_size;
    std::memcpy(tile.batch.groups.data(), &groups_[first], sizeof tile.batch.groups);
    shade(*tile.frame, program, surface, tile.window, tile.records, tile.batch);
    if (program.tests_late) {
      test_late(first, program, tile);
    }
    if (program.path == Path::ordered) {
      merge_batch(program, tile);
    }
  }
  clear();
}

}  // namespace smalti::kernel::SMALTI_ISA
