#pragma once

#include <smalti/load.hpp>

namespace smalti::io {

/// The order in which a file stores its pixels, where that is not rows from the top left.
struct Orientation {
  bool from_right = false;
  bool from_bottom = false;
  bool in_columns = false;
};

/// Brings the pixels of an image, which has its upright size but still the file's order, into rows from the top left.
void turn_upright(Image& image, Orientation stored);

}  // namespace smalti::io
