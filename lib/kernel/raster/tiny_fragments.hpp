#pragma once

#include "kernel/raster/set_up.hpp"
#include "kernel/raster/visibility_planes.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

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
  SMALTI_NOINLINE void write(const Order order, VisibilityPlanes& planes) {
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
      if (order.passes(depth, id, old_depth, old_id)) {
        std::memcpy(stored, &depth, sizeof depth);
        std::memcpy(stored + sizeof(Visibility::depth), &id, sizeof id);
      }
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
  SMALTI_INLINE static Ints offset_of(const Int16x2Lanes& pixel, int axis) {
    constexpr int per_block = sizeof(Visibility);
    constexpr int per_pixel = sizeof(float);
    const Int16x2Lanes block_steps =
        axis == 0 ? pair(per_block / block_size, 0) : pair(0, per_block * blocks_across / block_size);
    const Int16x2Lanes corrections = axis == 0 ? pair(per_pixel, 0) : pair(0, per_pixel * block_size);
    return dot(pixel, block_steps) + dot({pixel.bits & pair(3, 3).bits}, corrections - block_steps);
  }

  Candidates depths_;
  Candidates offsets_;
  Candidates ids_;
  std::array<std::int32_t, capacity + lane_count> covered_;
  std::size_t used_ = 0;
  std::size_t count_ = 0;
};

}  // namespace smalti::kernel::SMALTI_ISA
