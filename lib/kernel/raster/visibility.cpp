// Triangles are sorted by size into three rasterizers. The two for small ones first list their work in lanes and then
// do it in one flat loop, because a loop for each triangle would end in a mispredicted branch.

#include "kernel/raster/visibility.hpp"

#include "kernel/raster/depth_order.hpp"
#include "kernel/raster/walk.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The samples that triangles within boxes of a few pixels cover. Each pixel of the boxes is tested in lanes.
class TinyFragments {
 public:
  static constexpr std::size_t most_across = 3;

  /// The boxes are at most `Side` pixels across.
  template <std::size_t Side, std::size_t Samples>
  SMALTI_INLINE void add(const Triangles<Samples>& triangles, LaneSet lanes, std::size_t sample) {
    const std::array<Line, Side> columns = columns_of<Side>(triangles, sample);
    const std::array<Line, Side> rows = rows_of<Side>(triangles, sample);
    std::size_t count = count_;
    const std::size_t used = used_;
    unrolled<Side * Side>([&](std::size_t candidate) {
      const Line& column = columns[candidate % Side];
      const Line& row = rows[candidate / Side];
      const auto edge = [&](std::size_t number) { return column.edges[number] + row.edges[number]; };
      const LaneSet covered = lanes & column.in_box & row.in_box & ~negative_lanes(edge(0) | edge(1) | edge(2));
      depths_[used + candidate] = as_ints(column.depth + row.depth);
      offsets_[used + candidate] = column.offset + row.offset;
      ids_[used + candidate] = triangles.ids;
      count += list_lanes(&covered_[count], static_cast<int>((used + candidate) * lane_count), covered);
    });
    count_ = count;
    used_ = used + Side * Side;
  }

  bool is_full() const { return used_ + most_across * most_across > depths_.size(); }

  template <class Order>
  [[gnu::noinline]] void write(const Order order, VisibilityPlanes& planes) {
    for (std::size_t number = 0, count = count_; number < count; ++number) {
      const auto candidate = static_cast<std::uint32_t>(covered_[number]);
      std::byte* const stored =
          reinterpret_cast<std::byte*>(&planes) + static_cast<std::uint32_t>(value_at(offsets_, candidate));
      const std::int32_t depth = value_at(depths_, candidate);
      const std::int32_t id = value_at(ids_, candidate);
      std::int32_t old_depth = 0;
      std::int32_t old_id = 0;
      std::memcpy(&old_depth, stored, sizeof old_depth);
      std::memcpy(&old_id, stored + sizeof(Visibility::depth), sizeof old_id);
      // Which surface wins cannot be predicted. A choice of address compiles without a branch.
      std::byte* const target =
          order.passes(depth, id, old_depth, old_id) ? stored : reinterpret_cast<std::byte*>(&losers_);
      std::memcpy(target, &depth, sizeof depth);
      std::memcpy(target + sizeof(Visibility::depth), &id, sizeof id);
    }
    count_ = used_ = 0;
  }

 private:
  static constexpr std::size_t capacity = 320;
  using Candidates = std::array<Ints, capacity / lane_count>;

  /// What one column or one row of the boxes adds to the values at its pixels.
  struct Line {
    std::array<Ints, 3> edges;
    Floats depth;
    Ints offset;
    LaneSet in_box;
  };

  template <std::size_t Side, std::size_t Samples>
  SMALTI_INLINE static std::array<Line, Side> columns_of(const Triangles<Samples>& triangles, std::size_t sample) {
    const Floats x = to_floats(low_half(triangles.first));
    const Ints further = low_half(triangles.last - triangles.first);
    std::array<Line, Side> columns;
    unrolled<Side>([&](std::size_t number) {
      const auto step = static_cast<int>(number);
      Line& column = columns[number];
      unrolled<3>([&](std::size_t edge) {
        column.edges[edge] = number == 0
                                 ? triangles.edges[edge].at_middle[sample] + dot(triangles.steps[edge], triangles.first)
                                 : columns[number - 1].edges[edge] + triangles.edges[edge].per_x;
      });
      column.depth =
          (number == 0 ? x : x + static_cast<float>(step)) * triangles.depth_per_x + triangles.depth_at_middle[sample];
      column.offset = offset_of(triangles.first + pair(step, 0), 0);
      column.in_box = number == 0 ? all_lanes : lanes_of(further > step - 1);
    });
    return columns;
  }

  template <std::size_t Side, std::size_t Samples>
  SMALTI_INLINE static std::array<Line, Side> rows_of(const Triangles<Samples>& triangles, std::size_t sample) {
    const Floats y = to_floats(high_half(triangles.first));
    const Ints further = high_half(triangles.last - triangles.first);
    const Ints plane_start = static_cast<int>(sample * sizeof(VisibilityPlane) + middle_block * sizeof(Visibility));
    std::array<Line, Side> rows;
    unrolled<Side>([&](std::size_t number) {
      const auto step = static_cast<int>(number);
      Line& row = rows[number];
      unrolled<3>([&](std::size_t edge) {
        row.edges[edge] = number == 0 ? Ints(0) : rows[number - 1].edges[edge] + triangles.edges[edge].per_y;
      });
      row.depth = (number == 0 ? y : y + static_cast<float>(step)) * triangles.depth_per_y;
      row.offset = offset_of(triangles.first + pair(0, step), 1) + plane_start;
      row.in_box = number == 0 ? all_lanes : lanes_of(further > step - 1);
    });
    return rows;
  }

  /// What a pixel's x (`axis` 0) or y adds to the byte offset of its depth.
  SMALTI_INLINE static Ints offset_of(const Pairs& pixel, int axis) {
    constexpr int per_block = sizeof(Visibility);
    constexpr int per_pixel = sizeof(float);
    const Pairs block_steps =
        axis == 0 ? pair(per_block / block_size, 0) : pair(0, per_block * blocks_across / block_size);
    const Pairs corrections = axis == 0 ? pair(per_pixel, 0) : pair(0, per_pixel * block_size);
    return dot(pixel, block_steps) + dot({pixel.bits & pair(3, 3).bits}, corrections - block_steps);
  }

  Candidates depths_;
  Candidates offsets_;
  Candidates ids_;
  std::array<std::int32_t, capacity + lane_count> covered_;
  Visibility losers_;
  std::size_t used_ = 0;
  std::size_t count_ = 0;
};

/// Returns the same as Order::farthest_in() would afterwards.
template <std::size_t Samples, class Order, class Coverage>
SMALTI_INLINE Floats write_block(const Order& order, const Coverage& coverage, const Ints& id,
                                 VisibilityPlanes& planes) {
  Floats farthest;
  unrolled<Samples>([&](std::size_t sample) {
    BlockOf<Ints> outside;
    unrolled<block_parts>([&](std::size_t part) { outside[part] = coverage.outside(part, sample); });
    unrolled<block_parts>([&](std::size_t part) {
      const Floats depth =
          order.write(outside[part], coverage.depth(part, sample), id, planes[sample][coverage.block], part);
      const Floats away = Order::greater_is_nearer ? -depth : depth;
      farthest = sample + part == 0 ? away : max(farthest, away);
    });
  });
  return farthest;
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
    const Pairs first{triangles.first.bits & pair(~3, ~3).bits};
    const Pairs last = triangles.last;
    Pairs corner = first;
    std::size_t count = count_;
    do {
      const auto peak = [&](std::size_t edge) { return peaks[edge] + dot(triangles.steps[edge], corner); };
      count += compress(&jobs_[count], first_job + dot(corner >> 2, pair(1, blocks_across)),
                        lanes & ~negative_lanes(peak(0) | peak(1) | peak(2)));
      const Pairs right = corner + pair(block_size, 0);
      corner = select(none_negative(last - right), right, pair(first.bits, high_half(corner) + block_size));
      lanes &= ~negative_lanes((last - corner).bits);
    } while (lanes != 0);
    count_ = count;
  }

  template <class Order>
  [[gnu::noinline, gnu::flatten]] void write(const Order order, VisibilityPlanes& planes) const {
    const Triangles<Samples>& triangles = *all_;
    for (std::size_t number = 0, count = count_; number < count; ++number) {
      const auto job = static_cast<std::uint32_t>(jobs_[number]);
      const std::size_t block = job % block_count;
      const std::size_t lane = job >> 16U;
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
      write_block<Samples>(order, BlockCoverage(triangles, lane, block, outside), triangles.ids[lane], planes);
    }
  }

 private:
  const Triangles<Samples>* all_;
  /// The block in the low half. In the high half, the lane of the triangle, counted on through the words from `all_`.
  std::array<std::int32_t, max_rasterized * most_across * most_across + lane_count> jobs_;
  std::size_t count_ = 0;
};

template <std::size_t Samples, class Order>
[[gnu::noinline, gnu::flatten]] void rasterize_large(const Order order, const Triangles<Samples>& triangles,
                                                     LaneSet lanes, const TileWindow& window, VisibilityPlanes& planes,
                                                     DepthBounds& bounds) {
  BlockWalker<Samples> walker(triangles, window);
  const Occlusion<Samples> occlusion(triangles, Order::greater_is_nearer, bounds);
  for_each_lane(lanes, [&](std::size_t lane) {
    const Ints id = triangles.ids[lane];
    walker.walk(lane, occlusion, [&](const auto& coverage) {
      bounds.set(coverage.block, largest_lane(write_block<Samples>(order, coverage, id, planes)));
    });
  });
}

template <std::size_t Samples>
[[gnu::flatten]] void rasterize_by_size(std::span<const Triangles<Samples>> all, const Program& program,
                                        const TileWindow& window, VisibilityPlanes& planes, DepthBounds& bounds) {
  TinyFragments fragments;
  SmallBlocks<Samples> blocks(all.data());
  const auto write_fragments = [&] {
    with_depth_order(program, [&](const auto& order) { fragments.write(order, planes); });
  };
  for (const Triangles<Samples>& triangles : all) {
    constexpr int further = SmallBlocks<Samples>::most_across - 1;
    const LaneSet narrow = triangles.active & triangles.narrow;
    const auto within = [&](int side) {
      return narrow & lanes_of(none_negative(pair(side - 1, side - 1) - (triangles.last - triangles.first)));
    };
    const LaneSet few_blocks =
        lanes_of(none_negative(pair(further, further) - ((triangles.last >> 2) - (triangles.first >> 2))));
    const LaneSet listed = window.cuts ? 0 : narrow & few_blocks;
    // Testing the candidates in lanes only pays if a good share of the lanes need it.
    const LaneSet tiny = within(TinyFragments::most_across);
    const LaneSet small = static_cast<std::size_t>(__builtin_popcount(tiny)) * 4 > lane_count ? listed & ~tiny : listed;
    for (std::size_t sample = 0; (tiny & ~small) != 0 && sample < Samples; ++sample) {
      if (within(2) == tiny) {
        fragments.add<2>(triangles, tiny & ~small, sample);
      } else {
        fragments.add<TinyFragments::most_across>(triangles, tiny & ~small, sample);
      }
      if (fragments.is_full()) {
        write_fragments();
      }
    }
    if (small != 0) {
      blocks.add(triangles, small);
    }
    if (const LaneSet large = triangles.active & ~tiny & ~small; large != 0) {
      with_depth_order(program,
                       [&](const auto& order) { rasterize_large(order, triangles, large, window, planes, bounds); });
    }
  }
  write_fragments();
  with_depth_order(program, [&](const auto& order) { blocks.write(order, planes); });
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
