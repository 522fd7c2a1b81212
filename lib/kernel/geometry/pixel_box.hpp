#pragma once

// Boxes of pixels, and the pixels that a range of subpixel coordinates may cover.

#include "kernel/data/pass_data.hpp"
#include "kernel/simd/lanes.hpp"

namespace smalti::kernel::SMALTI_ISA {

SMALTI_INLINE int min(int a, int b) { return a < b ? a : b; }
SMALTI_INLINE int max(int a, int b) { return a > b ? a : b; }

SMALTI_INLINE PixelBox intersection(const PixelBox& a, const PixelBox& b) {
  return {max(a.left, b.left), max(a.top, b.top), min(a.right, b.right), min(a.bottom, b.bottom)};
}

SMALTI_INLINE bool same_box(const PixelBox& a, const PixelBox& b) {
  return a.left == b.left && a.top == b.top && a.right == b.right && a.bottom == b.bottom;
}

SMALTI_INLINE bool is_empty(const PixelBox& box) { return box.left >= box.right || box.top >= box.bottom; }

/// How far the samples of a pass lie from their pixel's centre along an axis, in subpixels.
SMALTI_INLINE int reach_of_samples(const PassData& pass) { return pass.samples > 1 ? sample_reach : 0; }

/// Half of a point's size, which is given in pixels.
SMALTI_INLINE int half_in_subpixels(float size) { return scalar::round_to_int(size * (subpixels / 2.0F)); }

/// The first pixel whose centre is at or after a subpixel coordinate.
template <class Coordinate>
SMALTI_INLINE Coordinate first_pixel_from(const Coordinate& coordinate) {
  return (coordinate + (subpixels / 2 - 1)) >> subpixel_bits;
}

/// The pixel after the last whose centre is at or before a subpixel coordinate.
template <class Coordinate>
SMALTI_INLINE Coordinate end_pixel_at(const Coordinate& coordinate) {
  return (coordinate + subpixels / 2) >> subpixel_bits;
}

/// Subpixel coordinates along one axis, from `low` to `high` inclusive.
struct Extents {
  Ints low;
  Ints high;
};

SMALTI_INLINE Extents extents_of(const Ints& a, const Ints& b, const Ints& c) {
  return {min(min(a, b), c), max(max(a, b), c)};
}

/// The lanes whose rectangle comes within `reach` subpixels of a pixel centre in `box`.
SMALTI_INLINE LaneSet reaching_a_pixel(const Extents& x, const Extents& y, int reach, const PixelBox& box) {
  return lanes_of((max(first_pixel_from(x.low - reach), box.left) < min(end_pixel_at(x.high + reach), box.right)) &
                  (max(first_pixel_from(y.low - reach), box.top) < min(end_pixel_at(y.high + reach), box.bottom)));
}

}  // namespace smalti::kernel::SMALTI_ISA
