#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "kernel/data/mesh.hpp"

namespace smalti::kernel {

inline constexpr int subpixel_bits = 8;
inline constexpr int subpixels = 1 << subpixel_bits;

inline constexpr int tile_size_bits = 6;
inline constexpr int tile_size = 1 << tile_size_bits;

inline constexpr std::size_t max_samples = 4;

/// For a multisampled target of bytes, opaque colours are rounded to multiples of this. Any mean of four is then a
/// float.
inline constexpr float sample_color_step = 0x1p-21F;

/// No sample lies further from its pixel's centre along an axis, in subpixels.
inline constexpr int sample_reach = 96;

/// Primitives that stay within this many pixels of the target's centre are not clipped at the sides. Others are cut at
/// the outer band, and the gap between the two absorbs rounding.
inline constexpr int inner_guard_band = 15000;
inline constexpr int outer_guard_band = 15500;

/// The widest point or line, in pixels.
inline constexpr int max_stroke = 1024;

/// The widest point that is rasterized sample by sample, in pixels.
inline constexpr int max_small_point_size = 4;

/// The bits that the distance between two corners needs along an axis: the guard band's width, and a stroke's beyond
/// it.
inline constexpr int coordinate_difference_bits = 23;
static_assert(2 * (outer_guard_band + max_stroke / 2 + 2) * subpixels < 1 << coordinate_difference_bits);

/// The pixels from `left` and `top` up to, and not including, `right` and `bottom`.
struct PixelBox {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;
};

/// A corner on the screen: subpixels from the top-left of the target, and window depth.
struct ScreenPoint {
  std::int32_t x;
  std::int32_t y;
  float z;
};

/// A triangle, or half of a line or point, on its way to a tile. It winds clockwise and has an area.
/// The fields alternate so that it loads as three vectors of four.
struct ScreenTriangle {
  ScreenPoint a;
  Primitive primitive;
  ScreenPoint b;
  std::uint32_t cluster_offset;  ///< The offset of the triangle's ClusterInstance in the bins' memory.
  ScreenPoint c;
  std::uint32_t program;
};
static_assert(sizeof(ScreenTriangle) == 3 * sizeof(Vec4));

}  // namespace smalti::kernel
