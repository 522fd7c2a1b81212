#include "io/image/decode.hpp"

#include <algorithm>
#include <string>

#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/image/codec.hpp"

namespace smalti::io {
namespace {

const Codec& codec_for(std::string_view bytes) {
  for (const Codec* codec : {&png_codec, &jpeg_codec, &webp_codec, &tiff_codec, &bmp_and_tga_codec}) {
    if (codec->recognizes(bytes)) {
      return *codec;
    }
  }
  throw Error(ErrorCode::unsupported, "it is not a PNG, JPEG, WebP, TIFF, BMP or TGA image");
}

ImageSize checked_size(std::string_view bytes) {
  const Codec& codec = codec_for(bytes);
  const ImageSize size = codec.measure(bytes);
  limits::texture_size.check(std::max(size.width, size.height));
  const std::uint64_t pixels = size.width * size.height;
  if (pixels == 0 || pixels / codec.most_pixels_per_byte > bytes.size()) {
    throw malformed(std::to_string(bytes.size()) + " bytes cannot hold an image of " + std::to_string(size.width) +
                    "x" + std::to_string(size.height) + " pixels");
  }
  return size;
}

}  // namespace

std::string read_image_file(const std::filesystem::path& path) {
  const InputFile file(path);
  codec_for(file.head(32));
  return file.head(file.size());
}

std::uint64_t count_pixels(std::string_view bytes) {
  const ImageSize size = checked_size(bytes);
  return size.width * size.height;
}

Image decode_image(std::string_view bytes) {
  const ImageSize size = checked_size(bytes);
  Image image{static_cast<int>(size.width), static_cast<int>(size.height),
              std::vector<std::uint8_t>(4 * size.width * size.height)};
  codec_for(bytes).decode(bytes, image);
  return image;
}

}  // namespace smalti::io
