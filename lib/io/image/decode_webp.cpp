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

ImageHeader measure_webp(std::string_view bytes) {
  WebPBitstreamFeatures features{};
  if (WebPGetFeatures(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), &features) != VP8_STATUS_OK) {
    throw malformed("the header of the WebP image is broken");
  }
  // What the header of a lossless image says of alpha is only a hint.
  constexpr int lossy = 1;
  return {.width = static_cast<std::uint64_t>(features.width),
          .height = static_cast<std::uint64_t>(features.height),
          .may_have_alpha = features.has_alpha != 0 || features.format != lossy};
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
