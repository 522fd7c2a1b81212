#pragma once

// The rasterizer for the smallest triangles. It keeps one triangle in each lane, and tests every pixel of their
// bounding boxes as a candidate. The covered candidates are listed, and then take the depth test one by one.

#include "kernel/raster/set_up.hpp"
#include "kernel/raster/visibility_planes.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The covered samples of tiny triangles, until they are written to the visibility planes.
class TinyFragments {
 public:
  static constexpr std::size_t most_across = 3;

  /// Adds one sample's fragments of the triangles in `lanes`, whose boxes hold at most `Side` of it across.
  template <std::size_t Side, std::size_t Samples>
  SMALTI_INLINE void add(const Triangles<Samples>& triangles, LaneSet lanes, std::size_t sample) {
    const PixelSpan span = span_of_sample(triangles, sample);
    lanes &= Samples > 1 ? span.not_empty() : all_lanes;
    const std::array<AxisTerms, Side> columns = columns_of<Side>(triangles, span, sample);
    const std::array<AxisTerms, Side> rows = rows_of<Side>(triangles, span, sample);
    std::size_t count = count_;
    const std::size_t used = used_;
    SMALTI_ASSERT(used + Side * Side <= depths_.size());
    unrolled<Side * Side>([&](std::size_t candidate) {
      const AxisTerms& column = columns[candidate % Side];
      const AxisTerms& row = rows[candidate / Side];
      const auto edge = [&](std::size_t number) { return column.edges[number] + row.edges[number]; };
      const LaneSet covered = lanes & column.in_box & row.in_box & ~negative_lanes(edge(0) | edge(1) | edge(2));
      depths_[used + candidate] = as_ints(column.depth + row.depth);
      offsets_[used + candidate] = column.offset + row.offset;
      ids_[used + candidate] = triangles.ids;
      count += list_lanes(vector_at(covered_, count), static_cast<int>((used + candidate) * lane_count), covered);
    });
    count_ = count;
    used_ = used + Side * Side;
  }

  bool is_full() const { return used_ + most_across * most_across > depths_.size(); }

  template <class Test>
  SMALTI_NOINLINE void write(const Test test, VisibilityPlanes& planes) {
    for (std::size_t number = 0, count = count_; number < count; ++number) {
      const auto candidate = static_cast<std::uint32_t>(covered_[number]);
      SMALTI_ASSERT(static_cast<std::uint32_t>(value_at(offsets_, candidate)) + sizeof(Visibility::depth) <
                    sizeof planes);
      std::byte* const stored =
          reinterpret_cast<std::byte*>(&planes) + static_cast<std::uint32_t>(value_at(offsets_, candidate));
      const std::int32_t depth = value_at(depths_, candidate);
      const std::int32_t id = value_at(ids_, candidate);
      std::int32_t old_depth = 0;
      std::int32_t old_id = 0;
      std::memcpy(&old_depth, stored, sizeof old_depth);
      std::memcpy(&old_id, stored + sizeof(Visibility::depth), sizeof old_id);
      if (test.passes(depth, id, old_depth, old_id)) {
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
  struct AxisTerms {
    std::array<Ints, 3> edges;
    Floats depth;
    Ints offset;
    LaneSet in_box;
  };

  template <std::size_t Side, std::size_t Samples>
  SMALTI_INLINE static std::array<AxisTerms, Side> columns_of(const Triangles<Samples>& triangles, const PixelSpan& span, std::size_t sample) {
    const Floats x = to_floats(low_half(span.first));
    const Ints extent = low_half(span.last - span.first);
    std::array<AxisTerms, Side> columns;
    unrolled<Side>([&](std::size_t number) {
      const auto step = static_cast<int>(number);
      AxisTerms& column = columns[number];
      unrolled<3>([&](std::size_t edge) {
        column.edges[edge] = number == 0
                                 ? triangles.edges[edge].at_middle[sample] + dot(triangles.steps[edge], span.first)
                                 : columns[number - 1].edges[edge] + triangles.edges[edge].per_x;
      });
      column.depth =
          (number == 0 ? x : x + static_cast<float>(step)) * triangles.depth_per_x + triangles.depth_at_middle[sample];
      column.offset = offset_of(span.first + pair(step, 0), 0);
      column.in_box = number == 0 ? all_lanes : lanes_of(extent > step - 1);
    });
    return columns;
  }

  template <std::size_t Side, std::size_t Samples>
  SMALTI_INLINE static std::array<AxisTerms, Side> rows_of(const Triangles<Samples>& triangles, const PixelSpan& span, std::size_t sample) {
    const Floats y = to_floats(high_half(span.first));
    const Ints extent = high_half(span.last - span.first);
    const Ints plane_start = static_cast<int>(sample * sizeof(VisibilityPlane) + middle_block * sizeof(Visibility));
    std::array<AxisTerms, Side> rows;
    unrolled<Side>([&](std::size_t number) {
      const auto step = static_cast<int>(number);
      AxisTerms& row = rows[number];
      unrolled<3>([&](std::size_t edge) {
        row.edges[edge] = number == 0 ? Ints(0) : rows[number - 1].edges[edge] + triangles.edges[edge].per_y;
      });
      row.depth = (number == 0 ? y : y + static_cast<float>(step)) * triangles.depth_per_y;
      row.offset = offset_of(span.first + pair(0, step), 1) + plane_start;
      row.in_box = number == 0 ? all_lanes : lanes_of(extent > step - 1);
    });
    return rows;
  }

  /// What a pixel's x (`axis` 0) or y adds to the byte offset of its depth from the middle block. For x that is
  /// (x >> 2) · per_block + (x & 3) · per_pixel, which equals x · (per_block / 4) + (x & 3) · (per_pixel − per_block /
  /// 4) and so takes two 16-bit products. For y, the steps are those of a row of blocks and of a block's row of pixels.
  SMALTI_INLINE static Ints offset_of(const Int16x2Lanes& pixel, int axis) {
    constexpr int per_block = sizeof(Visibility);
    constexpr int per_pixel = sizeof(float);
    static_assert(per_block % block_size == 0 && per_block * blocks_across / block_size <= INT16_MAX);
    const Int16x2Lanes block_steps =
        axis == 0 ? pair(per_block / block_size, 0) : pair(0, per_block * blocks_across / block_size);
    const Int16x2Lanes corrections = axis == 0 ? pair(per_pixel, 0) : pair(0, per_pixel * block_size);
    return dot(pixel, block_steps) + dot({pixel.bits & pair(3, 3).bits}, corrections - block_steps);
  }

  Candidates depths_;
  Candidates offsets_;
  Candidates ids_;
  std::array<std::int32_t, capacity + lane_count> covered_;  ///< Places among the candidates' lanes.
  std::size_t used_ = 0;                                     ///< Vectors of candidates.
  std::size_t count_ = 0;                                    ///< Elements of `covered_`.
};

}  // namespace smalti::kernel::SMALTI_ISA
