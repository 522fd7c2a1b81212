// Triangles are sorted by size into three rasterizers. The two for small ones first list their work in lanes and then
// do it in one flat loop, because a loop for each triangle would end in a mispredicted branch.

#include "kernel/raster/visibility.hpp"

#include "kernel/raster/depth_order.hpp"
#include "kernel/raster/walk.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The samples that triangles within boxes of 2 × 2 pixels cover. Their four candidates are tested in lanes.
class TinyFragments {
 public:
  template <std::size_t Samples>
  SMALTI_INLINE void add(const Triangles<Samples>& triangles, LaneSet lanes, std::size_t sample) {
    const Pairs& first = triangles.first;
    std::array<Ints, 3> at_first;
    unrolled<3>([&](std::size_t edge) {
      at_first[edge] = triangles.edges[edge].at_middle[sample] + dot(triangles.steps[edge], first);
    });
    const Floats x = to_floats(low_half(first));
    const Floats y = to_floats(high_half(first));
    const std::array rise_across{x * triangles.depth_per_x, (x + 1.0F) * triangles.depth_per_x};
    const std::array rise_down{y * triangles.depth_per_y, (y + 1.0F) * triangles.depth_per_y};
    const Ints size = (triangles.last - first).bits;
    const std::array columns{lanes, negative_lanes(size << 31)};
    const std::array rows{lanes, negative_lanes(size << 15)};
    const std::array column_places{offset_of(first, 0), offset_of(first + pair(1, 0), 0)};
    const Ints plane_start = static_cast<int>(sample * sizeof(VisibilityPlane) + middle_block * sizeof(Visibility));
    const std::array row_places{offset_of(first, 1) + plane_start, offset_of(first + pair(0, 1), 1) + plane_start};

    std::size_t count = count_;
    const std::size_t used = used_;
    unrolled<4>([&](std::size_t candidate) {
      const std::size_t column = candidate % 2;
      const std::size_t row = candidate / 2;
      const auto edge = [&](std::size_t number) {
        return at_first[number] + (column == 0 ? 0 : triangles.edges[number].per_x) +
               (row == 0 ? 0 : triangles.edges[number].per_y);
      };
      const LaneSet covered = lanes & columns[column] & rows[row] & ~negative_lanes(edge(0) | edge(1) | edge(2));
      depths_[used + candidate] = as_ints((rise_across[column] + rise_down[row]) + triangles.depth_at_middle[sample]);
      offsets_[used + candidate] = column_places[column] + row_places[row];
      ids_[used + candidate] = triangles.ids;
      count += list_lanes(&covered_[count], static_cast<int>((used + candidate) * lane_count), covered);
    });
    count_ = count;
    used_ = used + 4;
  }

  bool is_full() const { return used_ == depths_.size(); }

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
  static constexpr std::size_t capacity = 256;
  using Candidates = std::array<Ints, capacity / lane_count>;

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

/// The blocks that triangles within boxes of a few blocks may cover. All lanes step through their boxes together.
template <std::size_t Samples>
class SmallBlocks {
 public:
  static constexpr int most_across = 4;

  explicit SmallBlocks(const Triangles<Samples>* all) : all_(all) {}

  SMALTI_INLINE void add(const Triangles<Samples>& triangles, LaneSet lanes) {
    const std::array<Ints, 3> peaks{peak_of<Samples>(triangles.edges[0]), peak_of<Samples>(triangles.edges[1]),
                                    peak_of<Samples>(triangles.edges[2])};
    const auto offset = static_cast<int>(static_cast<std::size_t>(&triangles - all_) * sizeof triangles);
    const Ints first_job = (((lane_numbers() << 2) + offset) << 8) + middle_block;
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
    const auto* const all = reinterpret_cast<const std::byte*>(all_);
    for (std::size_t number = 0, count = count_; number < count; ++number) {
      const auto job = static_cast<std::uint32_t>(jobs_[number]);
      const std::size_t block = job % block_count;
      const std::size_t offset = job / block_count;
      const auto& triangles = *reinterpret_cast<const Triangles<Samples>*>(all + offset / sizeof(Ints) * sizeof(Ints));
      const std::size_t lane = offset % sizeof(Ints) / sizeof(std::int32_t);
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
      write_block(order, BlockCoverage(triangles, lane, block, outside), triangles.ids[lane], planes);
    }
  }

  template <class Order, class Coverage>
  SMALTI_INLINE static void write_block(const Order& order, const Coverage& coverage, const Ints& id,
                                        VisibilityPlanes& planes) {
    unrolled<Samples>([&](std::size_t sample) {
      BlockOf<Ints> outside;
      unrolled<block_parts>([&](std::size_t part) { outside[part] = coverage.outside(part, sample); });
      unrolled<block_parts>([&](std::size_t part) {
        order.write(outside[part], coverage.depth(part, sample), id, planes[sample][coverage.block], part);
      });
    });
  }

 private:
  const Triangles<Samples>* all_;
  /// The block, plus block_count times the byte offset of the triangle's lane from `all_`.
  std::array<std::int32_t, max_rasterized * most_across * most_across + lane_count> jobs_;
  std::size_t count_ = 0;
};

template <std::size_t Samples, class Order>
[[gnu::noinline, gnu::flatten]] void rasterize_large(const Order order, const Triangles<Samples>& triangles,
                                                     LaneSet lanes, const TileWindow& window,
                                                     VisibilityPlanes& planes) {
  BlockWalker<Samples> walker(triangles, window);
  const Floats nearest = Order::nearest_of(triangles);
  for_each_lane(lanes, [&](std::size_t lane) {
    const Ints id = triangles.ids[lane];
    const auto may_show = [&planes, depth = Floats(nearest[lane])](std::size_t block) {
      return Order::template may_pass<Samples>(depth, planes, block);
    };
    walker.walk(lane, may_show,
                [&](const auto& coverage) { SmallBlocks<Samples>::write_block(order, coverage, id, planes); });
  });
}

template <std::size_t Samples>
[[gnu::flatten]] void rasterize_by_size(std::span<const Triangles<Samples>> all, const Program& program,
                                        const TileWindow& window, VisibilityPlanes& planes) {
  TinyFragments fragments;
  SmallBlocks<Samples> blocks(all.data());
  const auto write_fragments = [&] {
    with_depth_order(program, [&](const auto& order) { fragments.write(order, planes); });
  };
  for (const Triangles<Samples>& triangles : all) {
    constexpr int further = SmallBlocks<Samples>::most_across - 1;
    const LaneSet narrow = triangles.active & triangles.narrow;
    const LaneSet tiny = narrow & lanes_of(none_negative(pair(1, 1) - (triangles.last - triangles.first)));
    const LaneSet few_blocks =
        lanes_of(none_negative(pair(further, further) - ((triangles.last >> 2) - (triangles.first >> 2))));
    const LaneSet listed = window.cuts ? 0 : narrow & few_blocks;
    // Testing the candidates in lanes only pays if a good share of the lanes need it.
    const LaneSet small = static_cast<std::size_t>(__builtin_popcount(tiny)) * 4 > lane_count ? listed & ~tiny : listed;
    for (std::size_t sample = 0; (tiny & ~small) != 0 && sample < Samples; ++sample) {
      fragments.add(triangles, tiny & ~small, sample);
      if (fragments.is_full()) {
        write_fragments();
      }
    }
    if (small != 0) {
      blocks.add(triangles, small);
    }
    if (const LaneSet large = triangles.active & ~tiny & ~small; large != 0) {
      with_depth_order(program, [&](const auto& order) { rasterize_large(order, triangles, large, window, planes); });
    }
  }
  write_fragments();
  with_depth_order(program, [&](const auto& order) { blocks.write(order, planes); });
}

}  // namespace

void rasterize_visibility(std::span<const Triangles<1>> triangles, const Program& program, const TileWindow& window,
                          VisibilityPlanes& planes) {
  rasterize_by_size(triangles, program, window, planes);
}

void rasterize_visibility(std::span<const Triangles<max_samples>> triangles, const Program& program,
                          const TileWindow& window, VisibilityPlanes& planes) {
  rasterize_by_size(triangles, program, window, planes);
}

}  // namespace smalti::kernel::SMALTI_ISA
