#include "io/image/orientation.hpp"

#include <algorithm>

namespace smalti::io {

void turn_upright(Image& image, Orientation stored) {
  if (!stored.from_right && !stored.from_bottom && !stored.in_columns) {
    return;
  }
  const std::vector<std::uint8_t> given = image.rgba;
  std::uint8_t* pixel = image.rgba.data();
  for (std::ptrdiff_t y = 0; y < image.height; ++y) {
    const std::ptrdiff_t row = stored.from_bottom ? image.height - 1 - y : y;
    for (std::ptrdiff_t x = 0; x < image.width; ++x) {
      const std::ptrdiff_t column = stored.from_right ? image.width - 1 - x : x;
      const std::ptrdiff_t place = stored.in_columns ? column * image.height + row : row * image.width + column;
      pixel = std::copy_n(given.data() + 4 * place, 4, pixel);
    }
  }
}

}  // namespace smalti::io
