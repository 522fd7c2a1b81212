#include <cerrno>
#include <limits>
#include <new>

#include <webp/decode.h>

#include "io/common/file.hpp"
#include "io/image/codec.hpp"

namespace smalti::io {
namespace {

bool is_webp(std::string_view bytes) {
  return bytes.size() >= 12 && bytes.starts_with("RIFF") && bytes.substr(8, 4) == "WEBP";
}

ImageSize measure_webp(std::string_view bytes) {
  int width = 0;
  int height = 0;
  if (WebPGetInfo(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), &width, &height) == 0) {
    throw malformed("the header of the WebP image is broken");
  }
  return {static_cast<std::uint64_t>(width), static_cast<std::uint64_t>(height)};
}

void decode_webp(std::string_view bytes, Image& image) {
  errno = 0;  // This function tells a lack of memory from a broken image in no other way.
  if (WebPDecodeRGBAInto(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), image.rgba.data(),
                         image.rgba.size(), 4 * image.width) == nullptr) {
    if (errno == ENOMEM) {
      throw std::bad_alloc();
    }
    throw malformed("the WebP image is broken or animated");
  }
}

}  // namespace

// A lossless image of one colour takes no bits at all for its pixels.
const Codec webp_codec{is_webp, measure_webp, decode_webp, std::numeric_limits<std::uint64_t>::max()};

}  // namespace smalti::io
