#pragma once

#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The rectangle of a tile that a program may draw to, and the origin of the tile's own coordinates.
struct TileWindow {
  int middle_x = 0;  ///< The centre of the tile's middle pixel, in subpixels of the target.
  int middle_y = 0;
  Int16x2Lanes first;  ///< The top-left pixel, counted from the middle pixel.
  Int16x2Lanes last;   ///< The bottom-right pixel, which is still inside.
  bool cuts = false;   ///< Whether the window leaves out pixels of the tile that the target has.
};

}  // namespace smalti::kernel::SMALTI_ISA
