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

/// The terms of the rows, or else of the columns. The latter include the values at the first pixel.
template <bool OfRows, std::size_t Side, std::size_t Samples>
SMALTI_INLINE std::array<AxisTerms, Side> terms_of(const Triangles<Samples>& triangles, const PixelSpan& span,
                                                   std::size_t sample) {
  const auto along = [](const Int16x2Lanes& pixels) { return OfRows ? high_half(pixels) : low_half(pixels); };
  std::array<AxisTerms, Side> terms;
  unrolled<Side>([&](std::size_t number) {
    const auto step = static_cast<int>(number);
    unrolled<3>([&](std::size_t which) {
      const auto& edge = triangles.edges[which];
      const Ints start = OfRows ? Ints(0) : edge.at_middle[sample] + dot(triangles.steps[which], span.first);
      terms[number].edges[which] =
          number == 0 ? start : terms[number - 1].edges[which] + (OfRows ? edge.per_y : edge.per_x);
    });
    const Floats place = to_floats(along(span.first) + step);
    const Int16x2Lanes on_axis{(span.first + pair(step, step)).bits & (OfRows ? pair(0, -1) : pair(-1, 0)).bits};
    terms[number].depth =
        OfRows ? place * triangles.depth_per_y : place * triangles.depth_per_x + triangles.depth_at_middle[sample];
    terms[number].offset = OfRows ? SampleList::offset_of(on_axis, sample) : SampleList::offset_from_middle(on_axis);
    terms[number].in_box = number == 0 ? all_lanes : lanes_of(along(span.last - span.first) > step - 1);
  });
  return terms;
}

/// Lists one sample's fragments of the triangles in `lanes`, whose boxes hold at most `Side` of it across.
template <std::size_t Side, std::size_t Samples>
SMALTI_INLINE void list_tiny_fragments(const Triangles<Samples>& triangles, LaneSet lanes, std::size_t sample,
                                       SampleList& list) {
  const PixelSpan span = span_of_sample(triangles, sample);
  lanes &= Samples > 1 ? span.not_empty() : all_lanes;
  const std::array<AxisTerms, Side> columns = terms_of<false, Side>(triangles, span, sample);
  const std::array<AxisTerms, Side> rows = terms_of<true, Side>(triangles, span, sample);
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
