#include "kernel/tile/ordered.hpp"

#include "kernel/raster/depth_order.hpp"
#include "kernel/raster/depth_stencil.hpp"
#include "kernel/raster/walk.hpp"
#include "kernel/shading/interpolate.hpp"
#include "kernel/shading/records.hpp"
#include "kernel/shading/shade.hpp"
#include "kernel/tile/merge.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// A triangle of one colour is shaded just once if it has at least this many groups.
constexpr std::size_t least_solid_groups = 4;

SMALTI_INLINE const FragmentPlan& queued_surface(const Program& program) {
  return program.path == Path::masked ? program.cutout : program.surface;
}

/// One vector of a triangle's fragments.
struct FragmentVector {
  Mask covered;
  Floats depth;
  std::int32_t id;
  std::size_t sample;
  std::size_t block;
  std::size_t part;
};

SMALTI_INLINE LaneSet run_tests(FragmentTests& tests, const FragmentVector& fragments, Tile& tile) {
  tests.turn_to(tile.triangles.primitives[serial_in(fragments.id)]);
  return tests(fragments.covered, fragments.depth,
               tile.visibility[fragments.sample][fragments.block].depth[fragments.part],
               tile.stencil[fragments.sample][fragments.block][fragments.part]);
}

}  // namespace

/// `test(fragments)` gives the lanes that go on to be shaded.
template <std::size_t Samples, class Occlusion, class Test>
SMALTI_NOINLINE SMALTI_FLATTEN void OrderedQueue::add_all(const Triangles<Samples>& triangles, const Program& program,
                                                          Tile& tile, const Occlusion& occlusion, Test test) {
  const bool needs_shading = program.tests_late || program.writes_color || program.writes_ids || program.writes_normals;
  const std::size_t record_bytes = static_cast<std::size_t>(queued_surface(program).record.size) * sizeof(Vec4);
  BlockWalker<Samples> walker(triangles, tile.window);
  for_each_lane(triangles.active, [&](std::size_t lane) {
    const std::int32_t id = triangles.ids[lane];
    if (size_ + walker.most_blocks(lane) > capacity) {
      drain(program, tile);
    }
    std::size_t size = size_;
    const auto record = static_cast<std::uint32_t>(triangle_count_ * record_bytes);
    walker.walk(lane, occlusion, [&](const auto& coverage) {
      FragmentBlock& group = groups_[size];
      PixelSet any = 0;
      unrolled<Samples>([&](std::size_t sample) {
        const PixelSet pixels = pixels_where([&](std::size_t part) {
          return test(FragmentVector{coverage.outside(part, sample) > -1, coverage.depth(part, sample), id, sample,
                                     coverage.block, part},
                      size);
        });
        group.samples[sample] = static_cast<std::uint16_t>(pixels);
        any |= pixels;
      });
      group.block = static_cast<std::uint8_t>(coverage.block);
      group.triangle_count = TriangleCount::one;
      group.record = record;
      ids_[size] = id;
      size += any != 0 ? 1 : 0;
    });
    if (needs_shading && size > size_) {
      serials_[triangle_count_] = serial_in(id);
      starts_[triangle_count_++] = size_;
      size_ = size;
    }
  });
}

template <std::size_t Samples>
void OrderedQueue::add_by_path(const Triangles<Samples>& triangles, const Program& program, Tile& tile) {
  const auto keep_depth = [this](const FragmentVector& fragments, std::size_t place) {
    depths_[fragments.sample][place][fragments.part] = fragments.depth;
  };
  if (!program.tests_late) {
    add_all(triangles, program, tile, NoOcclusion(),
            [&tile, tests = FragmentTests(program)](const FragmentVector& fragments, std::size_t) mutable {
              return run_tests(tests, fragments, tile);
            });
  } else if (program.path == Path::ordered) {
    add_all(triangles, program, tile, NoOcclusion(), [&](const FragmentVector& fragments, std::size_t place) {
      keep_depth(fragments, place);
      return lanes_of(fragments.covered);
    });
  } else {
    // On the masked path the stored depth only gets harder to pass, so what is behind it now need not be shaded.
    const Floats sign = program.greater_is_nearer ? -1.0F : 1.0F;
    add_all(triangles, program, tile, Occlusion<Samples>(triangles, program.greater_is_nearer, tile.depth_bounds),
            [&tile, keep_depth, sign](const FragmentVector& fragments, std::size_t place) {
              keep_depth(fragments, place);
              const Floats& stored = tile.visibility[fragments.sample][fragments.block].depth[fragments.part];
              return lanes_of(fragments.covered & ((fragments.depth - stored) * sign <= 0.0F));
            });
  }
}

void OrderedQueue::add(const Triangles<1>& triangles, const Program& program, Tile& tile) {
  add_by_path(triangles, program, tile);
}
void OrderedQueue::add(const Triangles<max_samples>& triangles, const Program& program, Tile& tile) {
  add_by_path(triangles, program, tile);
}

/// Tests what shading has left of the batch that starts at `first` in the queue.
void OrderedQueue::test_late(std::size_t first, const Program& program, Tile& tile) const {
  const auto test_each = [&](const auto& test) {
    for (std::size_t number = 0; number < tile.batch.size; ++number) {
      FragmentBlock& group = tile.batch.blocks[number];
      for (std::size_t sample = 0; sample < tile.pass->samples; ++sample) {
        group.samples[sample] = static_cast<std::uint16_t>(pixels_where([&](std::size_t part) {
          return test(FragmentVector{mask_of_part(group.samples[sample], part), depths_[sample][first + number][part],
                                     ids_[first + number], sample, group.block, part});
        }));
      }
    }
  };
  if (program.path == Path::ordered) {
    FragmentTests tests(program);
    test_each([&](const FragmentVector& fragments) { return run_tests(tests, fragments, tile); });
    return;
  }
  with_depth_order(program, [&](const auto& order) {
    test_each([&](const FragmentVector& fragments) {
      order.write(as_ints(fragments.covered) ^ -1, fragments.depth, fragments.id,
                  tile.visibility[fragments.sample][fragments.block], fragments.part);
      return LaneSet{0};
    });
  });
}

void OrderedQueue::shade_groups(std::size_t first, std::size_t end, const Program& program, Tile& tile) const {
  for (; first < end; first += batch_size) {
    tile.batch.size = end - first < batch_size ? end - first : batch_size;
    std::memcpy(tile.batch.blocks.data(), &groups_[first], sizeof tile.batch.blocks);
    shade(*tile.pass, program, queued_surface(program), tile.window, tile.batch);
    if (program.tests_late) {
      test_late(first, program, tile);
    }
    if (program.path == Path::ordered) {
      merge_batch(program, tile, false);
    }
  }
}

SMALTI_NOINLINE void OrderedQueue::drain(const Program& program, Tile& tile) {
  if (size_ == 0) {
    return;
  }
  const FragmentPlan& surface = queued_surface(program);
  write_records(*tile.pass, program, surface.record, tile.window, tile.triangles, {serials_.data(), triangle_count_},
                tile.batch.records);
  starts_[triangle_count_] = size_;
  std::size_t done = 0;
  for (std::size_t triangle = 0; surface.may_be_solid && triangle < triangle_count_; ++triangle) {
    const std::span groups(groups_.data() + starts_[triangle], groups_.data() + starts_[triangle + 1]);
    if (groups.size() >= least_solid_groups &&
        is_constant(surface.record, tile.batch.records + triangle * static_cast<std::size_t>(surface.record.size))) {
      shade_groups(done, starts_[triangle], program, tile);
      tile.batch.size = 1;
      tile.batch.blocks[0] = groups.front();
      shade(*tile.pass, program, surface, tile.window, tile.batch);
      merge_solid(program, tile, groups);
      done = starts_[triangle + 1];
    }
  }
  shade_groups(done, size_, program, tile);
  clear();
}

}  // namespace smalti::kernel::SMALTI_ISA
