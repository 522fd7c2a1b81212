#pragma once

// The rasterizer for the smallest triangles. It keeps one triangle in each lane, and tests every pixel of their
// bounding boxes as a candidate.

#include "kernel/raster/sample_list.hpp"
#include "kernel/raster/set_up.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The most candidates across a tiny triangle's box, for one sample.
inline constexpr std::size_t most_tiny_side = 3;

/// What one column or one row of the boxes adds to the values at its pixels.
struct AxisTerms {
  std::array<Ints, 3> edges;
  Floats depth;
  Ints offset;
  LaneSet in_box;
};

template <std::size_t Side, std::size_t Samples>
SMALTI_INLINE std::array<AxisTerms, Side> columns_of(const Triangles<Samples>& triangles, const PixelSpan& span,
                                                     std::size_t sample) {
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
    column.offset = SampleList::offset_from_middle({(span.first + pair(step, 0)).bits & pair(-1, 0).bits});
    column.in_box = number == 0 ? all_lanes : lanes_of(extent > step - 1);
  });
  return columns;
}

template <std::size_t Side, std::size_t Samples>
SMALTI_INLINE std::array<AxisTerms, Side> rows_of(const Triangles<Samples>& triangles, const PixelSpan& span,
                                                  std::size_t sample) {
  const Floats y = to_floats(high_half(span.first));
  const Ints extent = high_half(span.last - span.first);
  std::array<AxisTerms, Side> rows;
  unrolled<Side>([&](std::size_t number) {
    const auto step = static_cast<int>(number);
    AxisTerms& row = rows[number];
    unrolled<3>([&](std::size_t edge) {
      row.edges[edge] = number == 0 ? Ints(0) : rows[number - 1].edges[edge] + triangles.edges[edge].per_y;
    });
    row.depth = (number == 0 ? y : y + static_cast<float>(step)) * triangles.depth_per_y;
    row.offset = SampleList::offset_of({(span.first + pair(0, step)).bits & pair(0, -1).bits}, sample);
    row.in_box = number == 0 ? all_lanes : lanes_of(extent > step - 1);
  });
  return rows;
}

/// Lists one sample's fragments of the triangles in `lanes`, whose boxes hold at most `Side` of it across.
template <std::size_t Side, std::size_t Samples>
SMALTI_INLINE void list_tiny_fragments(const Triangles<Samples>& triangles, LaneSet lanes, std::size_t sample,
                                       SampleList& list) {
  const PixelSpan span = span_of_sample(triangles, sample);
  lanes &= Samples > 1 ? span.not_empty() : all_lanes;
  const std::array<AxisTerms, Side> columns = columns_of<Side>(triangles, span, sample);
  const std::array<AxisTerms, Side> rows = rows_of<Side>(triangles, span, sample);
  SampleList::Writer writer(list);
  unrolled<Side * Side>([&](std::size_t candidate) {
    const AxisTerms& column = columns[candidate % Side];
    const AxisTerms& row = rows[candidate / Side];
    const auto edge = [&](std::size_t number) { return column.edges[number] + row.edges[number]; };
    writer.add(lanes & column.in_box & row.in_box & ~negative_lanes(edge(0) | edge(1) | edge(2)),
               column.offset + row.offset, column.depth + row.depth, triangles.ids);
  });
  writer.close();
}

}  // namespace smalti::kernel::SMALTI_ISA
