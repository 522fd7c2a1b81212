#pragma once

// A tile is 16 × 16 blocks and a block is 4 × 4 pixels, both numbered by rows. A block's pixels fill one, two or
// four vectors, which are called its parts. Within a tile, pixels are counted from the middle one, which keeps
// coordinates small.

#include "kernel/data/screen.hpp"
#include "kernel/simd/pairs.hpp"
#include "kernel/simd/unrolled.hpp"

namespace smalti::kernel::SMALTI_ISA {

inline constexpr int block_size = 4;
inline constexpr std::size_t block_pixels = 16;
inline constexpr std::size_t block_parts = block_pixels / lane_count;
inline constexpr int blocks_across = tile_size / block_size;
inline constexpr std::size_t block_count = std::size_t{blocks_across} * blocks_across;
inline constexpr int tile_middle = tile_size / 2;
inline constexpr int middle_block = (blocks_across + 1) * blocks_across / 2;

static_assert(block_count <= 256, "A block's number takes one byte");
static_assert(block_size == 1 << 2 && blocks_across == 1 << 4, "The rasterizers divide by shifting");

/// A value for each pixel of a block.
template <class Vector>
using BlockOf = std::array<Vector, block_parts>;

/// A set of a block's pixels, with the first as the lowest bit.
using PixelSet = unsigned;
inline constexpr PixelSet all_pixels = 0xFFFF;

SMALTI_INLINE LaneSet lanes_in_part(PixelSet pixels, std::size_t part) {
  return (pixels >> (part * lane_count)) & all_lanes;
}
SMALTI_INLINE Mask mask_of_part(PixelSet pixels, std::size_t part) { return mask_of(pixels >> (part * lane_count)); }

/// Joins the lanes that `lanes(part)` gives for each part.
template <class LanesOfPart>
SMALTI_INLINE PixelSet pixels_where(const LanesOfPart& lanes) {
  PixelSet pixels = 0;
  unrolled<block_parts>([&](std::size_t part) SMALTI_ALWAYS_INLINE { pixels |= lanes(part) << (part * lane_count); });
  return pixels;
}

/// The x of each vector's pixels in a column of blocks, or the y of all pixels in a row of them.
template <std::size_t Size>
constexpr auto coordinate_table(std::size_t pixels_per_step) {
  std::array<std::array<float, Size>, blocks_across> table{};
  for (std::size_t place = 0; place < blocks_across * Size; ++place) {
    const auto step = static_cast<int>(place / Size * block_size + place % Size / pixels_per_step % block_size);
    table[place / Size][place % Size] = static_cast<float>(step - tile_middle);
  }
  return table;
}

alignas(64) inline constexpr auto x_in_column = coordinate_table<lane_count>(1);
alignas(64) inline constexpr auto y_in_row = coordinate_table<block_pixels>(block_size);

/// The top-left pixel of each block, as the bits of an Int16x2Lanes.
inline constexpr std::array<std::int32_t, block_count> block_corners = [] {
  std::array<std::int32_t, block_count> corners{};
  for (std::size_t block = 0; block < block_count; ++block) {
    const int x = static_cast<int>(block) % blocks_across * block_size - tile_middle;
    const int y = static_cast<int>(block) / blocks_across * block_size - tile_middle;
    corners[block] = (x & 0xFFFF) | y << 16;
  }
  return corners;
}();

/// The x and y of each pixel within its block, as the bits of an Int16x2Lanes.
inline constexpr std::array<std::int32_t, block_pixels> pairs_in_block = [] {
  std::array<std::int32_t, block_pixels> pairs{};
  for (std::size_t pixel = 0; pixel < block_pixels; ++pixel) {
    pairs[pixel] = static_cast<std::int32_t>(pixel % block_size | pixel / block_size << 16U);
  }
  return pairs;
}();

/// The x of a block's pixels, which is the same in all of its parts.
SMALTI_INLINE Floats x_of_pixels(std::size_t block) { return load(x_in_column[block % blocks_across].data()); }

SMALTI_INLINE Floats y_of_pixels(std::size_t block, std::size_t part) {
  return load(&y_in_row[block / blocks_across][part * lane_count]);
}

SMALTI_INLINE Int16x2Lanes pixels_of(std::size_t block, std::size_t part) {
  SMALTI_ASSERT(block < block_count && part < block_parts);
  return {load(&pairs_in_block[part * lane_count]) | block_corners[block]};
}

/// The top-left pixels of some blocks, from the tile's middle.
SMALTI_INLINE Int16x2Lanes corners_of(const Ints& blocks) {
  return (pair(blocks & (blocks_across - 1), blocks >> 4) << 2) - pair(tile_middle, tile_middle);
}

}  // namespace smalti::kernel::SMALTI_ISA
