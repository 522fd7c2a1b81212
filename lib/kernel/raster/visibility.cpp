// Rasterizes the deferred path into the visibility planes. Triangles are sorted by size into four rasterizers. All but
// the one for large triangles first list their work and then do it in one flat loop, because a loop for each triangle
// would end in a mispredicted branch.

#include "kernel/raster/visibility.hpp"

#include "kernel/raster/depth_test.hpp"
#include "kernel/raster/tiny_fragments.hpp"
#include "kernel/raster/walk.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Depth-tests and writes a triangle's fragments in one block. Returns what DepthTest::farthest_in() would afterwards.
template <std::size_t Samples, class Test, class Coverage>
SMALTI_INLINE Floats write_block(const Test& test, const Coverage& coverage, const Ints& id, VisibilityPlanes& planes) {
  Floats farthest;
  unrolled<Samples>([&](std::size_t sample) {
    BlockOf<Ints> outside;
    unrolled<block_parts>([&](std::size_t part) { outside[part] = coverage.outside(part, sample); });
    unrolled<block_parts>([&](std::size_t part) {
      const Floats depth =
          test.write(outside[part], coverage.depth(part, sample), id, planes[sample][coverage.block], part);
      const Floats away = Test::greater_is_nearer ? -depth : depth;
      farthest = sample + part == 0 ? away : max(farthest, away);
    });
  });
  return farthest;
}

/// One block of a narrow triangle: `lane << job_lane_shift | block`.
using BlockJob = std::uint32_t;
constexpr int job_lane_shift = 16;

template <std::size_t Samples, class Test>
SMALTI_INLINE Floats write_job(const Test& test, const Triangles<Samples>& triangles, BlockJob job,
                               VisibilityPlanes& planes) {
  const std::size_t block = job % block_count;
  const std::size_t lane = job >> job_lane_shift;
  std::array<BlockOf<Ints>, 3> moved;
  unrolled<3 * block_parts>([&](std::size_t place) {
    moved[place % 3][place / 3] = dot(pixels_of(block, place / 3), {triangles.steps[place % 3].bits[lane]});
  });
  const auto outside = [&](std::size_t part, std::size_t sample) {
    const auto edge = [&](std::size_t which) {
      return moved[which][part] + triangles.edges[which].at_middle[sample][lane];
    };
    return edge(0) | edge(1) | edge(2);
  };
  return write_block<Samples>(test, BlockCoverage(triangles, lane, block, outside), triangles.ids[lane], planes);
}

/// The blocks that triangles within boxes of a few blocks may cover. All lanes step through their boxes together.
template <std::size_t Samples>
class SmallBlocks {
 public:
  static constexpr int most_across = 4;

  explicit SmallBlocks(const Triangles<Samples>* all) : all_(all) {}

  SMALTI_INLINE void add(const Triangles<Samples>& triangles, LaneSet lanes) {
    const std::array<Ints, 3> peaks{peak_of<Samples>(triangles.edges[0]), peak_of<Samples>(triangles.edges[1]),
                                    peak_of<Samples>(triangles.edges[2])};
    const auto start = static_cast<int>(static_cast<std::size_t>(&triangles - all_) * sizeof triangles / sizeof(int));
    const Ints first_job = pair(Ints(middle_block), lane_numbers() + start).bits;
    const Int16x2Lanes first{triangles.first.bits & pair(~3, ~3).bits};
    const Int16x2Lanes last = triangles.last;
    Int16x2Lanes corner = first;
    std::size_t count = count_;
    do {
      const auto peak = [&](std::size_t edge) { return peaks[edge] + dot(triangles.steps[edge], corner); };
      count += compress(vector_at(jobs_, count), first_job + dot(corner >> 2, pair(1, blocks_across)),
                        lanes & ~negative_lanes(peak(0) | peak(1) | peak(2)));
      const Int16x2Lanes right = corner + pair(block_size, 0);
      corner = select(none_negative(last - right), right, pair(first.bits, high_half(corner) + block_size));
      lanes &= ~negative_lanes((last - corner).bits);
    } while (lanes != 0);
    count_ = count;
  }

  template <class Test>
  SMALTI_NOINLINE SMALTI_FLATTEN void write(const Test test, VisibilityPlanes& planes) const {
    for (std::size_t number = 0, count = count_; number < count; ++number) {
      write_job(test, *all_, static_cast<BlockJob>(jobs_[number]), planes);
    }
  }

 private:
  const Triangles<Samples>* all_;
  /// A job's lane is counted in 32-bit words from `all_`, so it picks both a Triangles of the array and a lane of that.
  static_assert(max_rasterized / lane_count * sizeof(Triangles<Samples>) / sizeof(int) <= 1U << job_lane_shift);
  std::array<std::int32_t, max_rasterized * most_across * most_across + lane_count> jobs_;
  std::size_t count_ = 0;
};

/// For narrow triangles. They fill few blocks wholly, so every block that is not hidden takes the edge tests.
template <std::size_t Samples, class Test>
SMALTI_NOINLINE SMALTI_FLATTEN void rasterize_medium(const Test test, const Triangles<Samples>& triangles,
                                                     LaneSet lanes, VisibilityPlanes& planes, DepthBounds& bounds) {
  const RowSpans<Samples> spans(triangles);
  const Occlusion<Samples> occlusion(triangles, Test::greater_is_nearer, bounds);
  alignas(64) BlockList blocks;
  std::array<std::int32_t, (block_count + 1) * lane_count> jobs;
  std::size_t count = 0;
  for_each_lane(lanes, [&](std::size_t lane) {
    const std::size_t listed = spans.list(lane, blocks);
    for (std::size_t first = 0; first < listed; first += lane_count) {
      const Ints some = load(vector_at(blocks, first));
      count += compress(vector_at(jobs, count), some | static_cast<int>(lane << job_lane_shift),
                        first_lanes(listed - first) & ~occlusion.hidden(lane, &blocks[first], corners_of(some)));
    }
  });
  for (std::size_t number = 0; number < count; ++number) {
    const auto job = static_cast<BlockJob>(jobs[number]);
    bounds.set(job % block_count, largest_lane(write_job(test, triangles, job, planes)));
  }
}

template <std::size_t Samples, class Test>
SMALTI_NOINLINE SMALTI_FLATTEN void rasterize_large(const Test test, const Triangles<Samples>& triangles, LaneSet lanes,
                                                    const TileWindow& window, VisibilityPlanes& planes,
                                                    DepthBounds& bounds) {
  BlockWalker<Samples> walker(triangles, window);
  const Occlusion<Samples> occlusion(triangles, Test::greater_is_nearer, bounds);
  for_each_lane(lanes, [&](std::size_t lane) {
    const Ints id = triangles.ids[lane];
    walker.walk(lane, occlusion, [&](const auto& coverage) {
      bounds.set(coverage.block, largest_lane(write_block<Samples>(test, coverage, id, planes)));
    });
  });
}

/// The lanes that go to each rasterizer.
struct SizeClasses {
  LaneSet tiny;
  LaneSet small;
  LaneSet medium;
  LaneSet large;
  int tiny_side;  ///< The most pixels across that any tiny triangle has as candidates for one sample.
};

template <std::size_t Samples>
SMALTI_INLINE SizeClasses classify_sizes(const Triangles<Samples>& triangles, const TileWindow& window) {
  const auto within = [](int side, const Int16x2Lanes& extent) {
    return lanes_of(none_negative(pair(side - 1, side - 1) - extent));
  };
  const Int16x2Lanes span = triangles.last - triangles.first;
  const Int16x2Lanes pixels = Samples == 1 ? span : min(span, (triangles.high - triangles.low) >> subpixel_bits);
  const LaneSet narrow = triangles.active & triangles.narrow;
  const LaneSet listed = window.cuts ? 0 : narrow;
  const LaneSet few_blocks =
      listed & within(SmallBlocks<Samples>::most_across, (triangles.last >> 2) - (triangles.first >> 2));
  const LaneSet few_pixels = narrow & within(most_tiny_side, pixels);
  // Testing the candidates in lanes only pays if a good share of the lanes need it.
  const bool pays = count_lanes(few_pixels) * 4 > lane_count;
  const LaneSet tiny = pays ? few_pixels : few_pixels & ~few_blocks;
  return {tiny, few_blocks & ~tiny, listed & ~few_blocks & ~tiny, triangles.active & ~listed & ~tiny,
          (tiny & ~within(2, pixels)) != 0   ? 3
          : (tiny & ~within(1, pixels)) != 0 ? 2
                                             : 1};
}

template <std::size_t Samples>
SMALTI_FLATTEN void rasterize_by_size(std::span<const Triangles<Samples>> all, const Program& program,
                                      const TileWindow& window, VisibilityPlanes& planes, DepthBounds& bounds) {
  SMALTI_ASSERT(all.size() * lane_count <= max_rasterized);
  SampleList fragments;
  SmallBlocks<Samples> blocks(all.data());
  const auto write_fragments = [&] {
    with_depth_test(program, [&](const auto& test) { fragments.write(test, planes); });
  };
  for (const Triangles<Samples>& triangles : all) {
    const SizeClasses sizes = classify_sizes(triangles, window);
    for (std::size_t sample = 0; sizes.tiny != 0 && sample < Samples; ++sample) {
      if (!fragments.has_room_for(most_tiny_side * most_tiny_side)) {
        write_fragments();
      }
      if (sizes.tiny_side == 1) {
        list_tiny_fragments<1>(triangles, sizes.tiny, sample, fragments);
      } else if (sizes.tiny_side == 2) {
        list_tiny_fragments<2>(triangles, sizes.tiny, sample, fragments);
      } else {
        list_tiny_fragments<most_tiny_side>(triangles, sizes.tiny, sample, fragments);
      }
    }
    if (sizes.small != 0) {
      blocks.add(triangles, sizes.small);
    }
    if (sizes.medium != 0) {
      with_depth_test(program,
                      [&](const auto& test) { rasterize_medium(test, triangles, sizes.medium, planes, bounds); });
    }
    if (sizes.large != 0) {
      with_depth_test(program,
                      [&](const auto& test) { rasterize_large(test, triangles, sizes.large, window, planes, bounds); });
    }
  }
  write_fragments();
  with_depth_test(program, [&](const auto& test) { blocks.write(test, planes); });
}

}  // namespace

void rasterize_visibility(std::span<const Triangles<1>> triangles, const Program& program, const TileWindow& window,
                          VisibilityPlanes& planes, DepthBounds& bounds) {
  rasterize_by_size(triangles, program, window, planes, bounds);
}

void rasterize_visibility(std::span<const Triangles<max_samples>> triangles, const Program& program,
                          const TileWindow& window, VisibilityPlanes& planes, DepthBounds& bounds) {
  rasterize_by_size(triangles, program, window, planes, bounds);
}

}  // namespace smalti::kernel::SMALTI_ISA
