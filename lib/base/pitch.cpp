#include "base/pitch.hpp"

#include <cstdint>
#include <string>

#include "base/checks.hpp"

namespace smalti {

void check_image_size(int width, int height, std::string_view field) {
  const auto size = [&] { return "has a width and height of " + std::to_string(width) + "x" + std::to_string(height); };
  if (width < 1 || height < 1) {
    reject(field, size() + ", but needs at least one pixel");
  }
  if (width > max_image_size || height > max_image_size) {
    reject(field, size() + ", past the limit of " + std::to_string(max_image_size) + " pixels a side",
           ErrorCode::limit_exceeded);
  }
}

void check_pitch(std::ptrdiff_t pitch, std::ptrdiff_t row_bytes, std::string_view field) {
  if (pitch != 0 && pitch > -row_bytes && pitch < row_bytes) {
    reject(field, "has a pitch of " + std::to_string(pitch) + " bytes, but a row takes " + std::to_string(row_bytes));
  }
  require(pitch > -PTRDIFF_MAX / max_image_size && pitch < PTRDIFF_MAX / max_image_size, field,
          "has a pitch that no memory can hold");
}

void check_format(Format format, std::string_view field) {
  require(is_known(format, Format::rgba32f), field, "has an unknown format");
}

}  // namespace smalti
