#pragma once

// A tile is 16 × 16 blocks, numbered by rows, and a block is 4 × 4 pixels, one a lane. Within a tile, pixels are
// counted from the one at its middle, which keeps coordinates small.

#include "kernel/data/screen.hpp"
#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

inline constexpr int block_size = 4;
inline constexpr int blocks_across = tile_size / block_size;
inline constexpr std::size_t block_count = std::size_t{blocks_across} * blocks_across;
inline constexpr int tile_middle = tile_size / 2;
inline constexpr int middle_block = (blocks_across + 1) * blocks_across / 2;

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
inline constexpr std::array<Value, lane_count> columns_in_block{0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
template <class Value>
inline constexpr std::array<Value, lane_count> rows_in_block{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};

inline constexpr std::array<std::int32_t, lane_count> pairs_in_block = [] {
  std::array<std::int32_t, lane_count> pairs{};
  for (std::size_t lane = 0; lane < lane_count; ++lane) {
    pairs[lane] = columns_in_block<int>[lane] | rows_in_block<int>[lane] << 16;
  }
  return pairs;
}();

SMALTI_INLINE Floats x_of_pixels(std::size_t block) {
  return load(columns_in_block<float>.data()) + block_corners[block].float_x;
}
SMALTI_INLINE Floats y_of_pixels(std::size_t block) {
  return load(rows_in_block<float>.data()) + block_corners[block].float_y;
}
SMALTI_INLINE Pairs pixels_of(std::size_t block) { return {load(pairs_in_block.data()) | block_corners[block].pair}; }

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
  Floats depth;
  Ints triangle;  ///< A TriangleId that has yet to be shaded, or 0.
};

using VisibilityPlane = std::array<Visibility, block_count>;
using VisibilityPlanes = std::array<VisibilityPlane, max_samples>;

}  // namespace smalti::kernel::SMALTI_ISA
