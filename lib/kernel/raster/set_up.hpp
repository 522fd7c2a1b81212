#pragma once

// Triangle set-up: from corners to the edge functions and depth planes that all rasterizers read.
// Pineda, "A parallel algorithm for polygon rasterization" (1988), with one triangle a lane.
//
// An edge function is exact in square subpixels, and changes by whole multiples of 256 from pixel to pixel. So its
// floor over 256 has the same sign, and steps by just the edge's coordinate differences.

#include "kernel/geometry/pixel_box.hpp"
#include "kernel/geometry/transform.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/raster/tile_window.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// A vector of triangles, ready for one tile. A sample is covered where no edge is negative.
template <std::size_t Samples>
struct Triangles {
  struct Edge {
    Ints per_x;
    Ints per_y;
    std::array<Ints, Samples> at_middle;
  };

  std::array<Edge, 3> edges;
  std::array<Int16x2Lanes, 3> steps;  ///< Each edge's `per_x` and `per_y` in 16 bits. Valid only in `narrow` lanes.
  std::array<Floats, 3> corner_depths;
  Floats inverse_area;
  Floats depth_per_x;
  Floats depth_per_y;
  std::array<Floats, Samples> depth_at_middle;
  Int16x2Lanes first;  ///< The corner pixels of the bounding box within the window.
  Int16x2Lanes last;
  Int16x2Lanes
      low;  ///< With multisampling, the corners of the bounding box in subpixels, cut somewhere beyond the tile.
  Int16x2Lanes high;
  Ints ids;
  LaneSet active;
  LaneSet narrow;  ///< The triangles whose edges' steps fit 16 bits.
};

/// A sample's position, in subpixels from its pixel's centre.
struct SampleOffset {
  int x;
  int y;
};

/// The standard pattern of Vulkan and Direct3D.
inline constexpr std::array<SampleOffset, max_samples> sample_offsets{{{-32, -96}, {96, -32}, {-96, 32}, {32, 96}}};

template <std::size_t Samples>
SMALTI_INLINE SampleOffset offset_of_sample(std::size_t sample) {
  return Samples == 1 ? SampleOffset{0, 0} : sample_offsets[sample];
}

template <std::size_t Samples>
inline constexpr int reach_of = Samples > 1 ? sample_reach : 0;

/// −1 for the edges that do not own the samples exactly on them, by the top-left rule, and 0 for those that do.
SMALTI_INLINE Ints fill_bias(const Ints& per_x, const Ints& per_y) { return (per_x - 1 - (-per_y >> 31)) >> 31; }

/// Sets an edge's value at each sample of the middle pixel.
/// The edge's function at the middle pixel's centre is `coarse` · 256 + `fine`.
template <std::size_t Samples>
SMALTI_INLINE void place_edge(typename Triangles<Samples>::Edge& edge, const Ints& coarse, const Ints& fine) {
  const Ints biased = fine + fill_bias(edge.per_x, edge.per_y);
  const Ints at_centre = coarse + (biased >> subpixel_bits);
  if constexpr (Samples == 1) {
    edge.at_middle[0] = at_centre;
  } else {
    // The offsets are odd multiples of 32, up to three.
    const auto times = [](const Ints& step, int offset) {
      const Ints magnitude = offset == 32 || offset == -32 ? step << 5 : (step << 5) + (step << 6);
      return offset > 0 ? magnitude : -magnitude;
    };
    SMALTI_UNROLL(4)
    for (std::size_t sample = 0; sample < Samples; ++sample) {
      const Ints shift = times(edge.per_x, sample_offsets[sample].x) + times(edge.per_y, sample_offsets[sample].y);
      edge.at_middle[sample] = at_centre + (((biased & (subpixels - 1)) + shift) >> subpixel_bits);
    }
  }
}

/// Sets the depth planes. `origin` is the first corner, from the tile's middle. Depth there is known, so the
/// barycentric weights of the other two corners suffice. They are the functions of the two edges that meet at `origin`.
template <std::size_t Samples>
SMALTI_INLINE void place_depth(Triangles<Samples>& triangles, const ScreenPoints& origin, const Floats& second_z,
                               const Floats& third_z, const Floats& area) {
  triangles.corner_depths = {origin.z, second_z, third_z};
  const Floats rise_second = second_z - origin.z;
  const Floats rise_third = third_z - origin.z;
  const Floats inverse_area = 1.0F / area;
  triangles.inverse_area = inverse_area;
  const auto& toward_third = triangles.edges[0];
  const auto& toward_second = triangles.edges[2];
  const Floats per_x =
      (rise_second * to_floats(toward_second.per_x) + rise_third * to_floats(toward_third.per_x)) * inverse_area;
  const Floats per_y =
      (rise_second * to_floats(toward_second.per_y) + rise_third * to_floats(toward_third.per_y)) * inverse_area;
  SMALTI_UNROLL(4)
  for (std::size_t sample = 0; sample < Samples; ++sample) {
    const SampleOffset offset = offset_of_sample<Samples>(sample);
    triangles.depth_at_middle[sample] =
        origin.z - (per_x * to_floats(origin.x - offset.x) + per_y * to_floats(origin.y - offset.y));
  }
  triangles.depth_per_x = per_x * static_cast<float>(subpixels);
  triangles.depth_per_y = per_y * static_cast<float>(subpixels);
}

/// The corner pixels of the part of the window in which a triangle's bounding box may hold a sample.
struct PixelSpan {
  Int16x2Lanes first;
  Int16x2Lanes last;

  SMALTI_INLINE LaneSet not_empty() const { return lanes_of(none_negative(last - first)); }
};

template <std::size_t Samples>
SMALTI_INLINE PixelSpan span_of(const Int16x2Lanes& a, const Int16x2Lanes& b, const Int16x2Lanes& c,
                                const TileWindow& window) {
  constexpr int reach = reach_of<Samples>;
  return {max((min(min(a, b), c) + pair(subpixels - 1 - reach, subpixels - 1 - reach)) >> subpixel_bits, window.first),
          min((max(max(a, b), c) + pair(reach, reach)) >> subpixel_bits, window.last)};
}

/// The part of the triangles' span in which their bounding boxes hold this sample.
template <std::size_t Samples>
SMALTI_INLINE PixelSpan span_of_sample(const Triangles<Samples>& triangles, std::size_t sample) {
  if constexpr (Samples == 1) {
    return {triangles.first, triangles.last};
  } else {
    const auto [x, y] = sample_offsets[sample];
    return {max((triangles.low + pair(subpixels - 1 - x, subpixels - 1 - y)) >> subpixel_bits, triangles.first),
            min((triangles.high - pair(x, y)) >> subpixel_bits, triangles.last)};
  }
}

/// (−y, x). For the vector along an edge, these are the steps of the edge's function.
SMALTI_INLINE Int16x2Lanes perpendicular(const Int16x2Lanes& a) { return pair(-high_half(a), a.bits); }

/// A corner of a triangle whose coordinates from the tile's middle, and their differences, fit 16 bits.
struct SmallCorners {
  Int16x2Lanes xy;
  Floats z;
};

/// Sets up clockwise triangles that have an area and reach a pixel of the window.
template <std::size_t Samples>
SMALTI_INLINE void set_up_small(const std::array<SmallCorners, 3>& corners, const TileWindow& window,
                                Triangles<Samples>& triangles) {
  const auto& [a, b, c] = corners;
  const auto set_edge = [&triangles](std::size_t number, const Int16x2Lanes& from, const Int16x2Lanes& to) {
    const Int16x2Lanes along = to - from;
    auto& edge = triangles.edges[number];
    edge.per_x = -high_half(along);
    edge.per_y = low_half(along);
    triangles.steps[number] = pair(edge.per_x, along.bits);
    place_edge<Samples>(edge, 0, -dot(triangles.steps[number], from));
  };
  set_edge(0, a.xy, b.xy);
  set_edge(1, b.xy, c.xy);
  set_edge(2, c.xy, a.xy);
  const Floats area = to_floats(dot(triangles.steps[0], c.xy - a.xy));
  place_depth(triangles, {low_half(a.xy), high_half(a.xy), a.z}, b.z, c.z, area);
  const PixelSpan span = span_of<Samples>(a.xy, b.xy, c.xy, window);
  triangles.first = span.first;
  triangles.last = span.last;
  triangles.narrow = all_lanes;
  if constexpr (Samples > 1) {
    triangles.low = min(min(a.xy, b.xy), c.xy);
    triangles.high = max(max(a.xy, b.xy), c.xy);
  }
}

/// An edge of any length. The coarse part of its function can overflow 32 bits, but then only its sign matters, and
/// floats can tell.
template <std::size_t Samples>
SMALTI_INLINE void set_long_edge(typename Triangles<Samples>::Edge& edge, const ScreenPoints& from,
                                 const ScreenPoints& to) {
  // An edge changes by at most one coordinate difference a pixel on each axis. From the middle of a tile, that cannot
  // take it from `limit` to zero, nor past 32 bits.
  constexpr float limit = 0x1p30F;
  static_assert(coordinate_difference_bits + (tile_size_bits - 1) + 1 < 30);
  edge.per_x = from.y - to.y;
  edge.per_y = to.x - from.x;
  const Ints coarse_x = (subpixels / 2 - from.x) >> subpixel_bits;
  const Ints coarse_y = (subpixels / 2 - from.y) >> subpixel_bits;
  const Ints fine =
      edge.per_x * (-from.x - (coarse_x << subpixel_bits)) + edge.per_y * (-from.y - (coarse_y << subpixel_bits));
  const Floats estimate = to_floats(edge.per_x) * to_floats(coarse_x) + to_floats(edge.per_y) * to_floats(coarse_y);
  const Ints coarse = select(abs(estimate) < limit, edge.per_x * coarse_x + edge.per_y * coarse_y,
                             round_to_ints(times_sign(limit, estimate)));
  place_edge<Samples>(edge, coarse, fine);
}

/// Sets up clockwise triangles of any size, and clears the active lanes that reach no pixel of the window.
template <std::size_t Samples>
SMALTI_INLINE void set_up_any(std::array<ScreenPoints, 3> corners, const TileWindow& window,
                              Triangles<Samples>& triangles) {
  auto& [a, b, c] = corners;
  const auto recentre = [&window](ScreenPoints& corner) {
    corner = {corner.x - window.middle_x, corner.y - window.middle_y, corner.z};
  };
  recentre(a);
  recentre(b);
  recentre(c);
  set_long_edge<Samples>(triangles.edges[0], a, b);
  set_long_edge<Samples>(triangles.edges[1], b, c);
  set_long_edge<Samples>(triangles.edges[2], c, a);
  place_depth(triangles, a, b.z, c.z, areas_of(a, b, c));

  SMALTI_UNROLL(3)
  for (std::size_t edge = 0; edge < triangles.edges.size(); ++edge) {
    triangles.steps[edge] = pair(triangles.edges[edge].per_x, triangles.edges[edge].per_y);
  }

  const Extents x = extents_of(a.x, b.x, c.x);
  const Extents y = extents_of(a.y, b.y, c.y);
  const auto first = [](const Extents& along) {
    return (along.low + (subpixels - 1 - reach_of<Samples>)) >> subpixel_bits;
  };
  const auto last = [](const Extents& along) { return (along.high + reach_of<Samples>) >> subpixel_bits; };
  const PixelSpan span{max(pair(first(x), first(y)), window.first), min(pair(last(x), last(y)), window.last)};
  triangles.first = span.first;
  triangles.last = span.last;
  triangles.active &= span.not_empty();
  triangles.narrow = lanes_of(((x.high - x.low) | (y.high - y.low)) < INT16_MAX + 1);
  if constexpr (Samples > 1) {
    const auto cut = [](const Ints& value) { return min(max(value, -INT16_MAX / 2), INT16_MAX / 2); };
    triangles.low = pair(cut(x.low), cut(y.low));
    triangles.high = pair(cut(x.high), cut(y.high));
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
