#pragma once

// Makes one row of texels, in any TexelFormat: from pixels, or from the rows of the next finer level.

#include <array>
#include <cstddef>

#include <smalti/pixels.hpp>

#include "kernel/data/texture.hpp"

namespace smalti::resource {

/// Whether the alpha of every pixel is at least 1. The pitch is not 0.
bool is_opaque(const ConstPixels& pixels);

/// Converts `count` pixels to linear texels. Values that the texels cannot hold are clamped, and NaN becomes 0.
void convert_row(const void* pixels, Format pixel_format, int count, kernel::TexelFormat format, std::byte* texels);

/// The rows of a level that row `y` of the next coarser one covers.
struct FineRows {
  int width;
  int height;
  int y;
  std::array<const std::byte*, 3> rows;  ///< From row 2·y on. Eight more bytes can be read after each.
};

/// How many rows of a level of this height each row of the next coarser one covers.
constexpr int rows_covered(int height) { return height == 1 ? 1 : 2 + height % 2; }

/// Makes a row of the next coarser level with a box filter.
void halve_row(const FineRows& fine, kernel::TexelFormat format, std::byte* texels);

}  // namespace smalti::resource
