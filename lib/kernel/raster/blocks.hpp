#pragma once

// A tile is 16 × 16 blocks and a block is 4 × 4 pixels, both numbered by rows. A block takes one, two or four vectors,
// its parts. Within a tile, pixels are counted from the one at its middle, which keeps coordinates small.

#include "kernel/data/screen.hpp"
#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

inline constexpr int block_size = 4;
inline constexpr std::size_t block_pixels = 16;
inline constexpr std::size_t block_parts = block_pixels / lane_count;
inline constexpr int blocks_across = tile_size / block_size;
inline constexpr std::size_t block_count = std::size_t{blocks_across} * blocks_across;
inline constexpr int tile_middle = tile_size / 2;
inline constexpr int middle_block = (blocks_across + 1) * blocks_across / 2;

template <class Vector>
using BlockOf = std::array<Vector, block_parts>;

/// Calls `body(number)` for each number below `Count`, without a loop.
template <std::size_t Count, class Body>
[[gnu::flatten]] SMALTI_INLINE void unrolled(const Body& body) {
#pragma GCC unroll 16
  for (std::size_t number = 0; number < Count; ++number) {
    body(number);
  }
}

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
  unrolled<block_parts>([&](std::size_t part) { pixels |= lanes(part) << (part * lane_count); });
  return pixels;
}

/// The value at one place in a row of vectors.
template <class Value, std::size_t Size>
SMALTI_INLINE Value value_at(const std::array<Lanes<Value>, Size>& vectors, std::size_t place) {
  Value value;
  std::memcpy(&value, reinterpret_cast<const std::byte*>(&vectors) + place * sizeof value, sizeof value);
  return value;
}

/// The top-left pixel of a block, in the forms that its users need.
struct BlockCorner {
  std::int16_t x;
  std::int16_t y;
  std::int32_t pair;
  float float_x;
  float float_y;
};

inline constexpr std::array<BlockCorner, block_count> block_corners = [] {
  std::array<BlockCorner, block_count> corners{};
  for (std::size_t block = 0; block < block_count; ++block) {
    const auto x = static_cast<std::int16_t>(static_cast<int>(block) % blocks_across * block_size - tile_middle);
    const auto y = static_cast<std::int16_t>(static_cast<int>(block) / blocks_across * block_size - tile_middle);
    corners[block] = {x, y, (x & 0xFFFF) | (y << 16), static_cast<float>(x), static_cast<float>(y)};
  }
  return corners;
}();

template <class Value>
inline constexpr std::array<Value, block_pixels> columns_in_block{0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
template <class Value>
inline constexpr std::array<Value, block_pixels> rows_in_block{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};

inline constexpr std::array<std::int32_t, block_pixels> pairs_in_block = [] {
  std::array<std::int32_t, block_pixels> pairs{};
  for (std::size_t pixel = 0; pixel < block_pixels; ++pixel) {
    pairs[pixel] = columns_in_block<int>[pixel] | rows_in_block<int>[pixel] << 16;
  }
  return pairs;
}();

/// The same in all parts of the block.
SMALTI_INLINE Floats x_of_pixels(std::size_t block) {
  return load(columns_in_block<float>.data()) + block_corners[block].float_x;
}

SMALTI_INLINE Floats y_of_pixels(std::size_t block, std::size_t part) {
  return load(&rows_in_block<float>[part * lane_count]) + block_corners[block].float_y;
}
SMALTI_INLINE Pairs pixels_of(std::size_t block, std::size_t part) {
  return {load(&pairs_in_block[part * lane_count]) | block_corners[block].pair};
}

/// The part of a tile that a program may draw to.
struct TileWindow {
  int middle_x = 0;  ///< The centre of the tile's middle pixel, in subpixels of the target.
  int middle_y = 0;
  Pairs first;  ///< The corner pixels, inclusive.
  Pairs last;
  bool cuts = false;  ///< Whether it leaves out pixels of the tile that the target has.
};

/// What is nearest so far in one sample of a block's pixels.
struct Visibility {
  BlockOf<Floats> depth;
  BlockOf<Ints> triangle;  ///< Its id in the tile.
};

using VisibilityPlane = std::array<Visibility, block_count>;
using VisibilityPlanes = std::array<VisibilityPlane, max_samples>;

}  // namespace smalti::kernel::SMALTI_ISA
