#include "io/image/decode.hpp"

#include <algorithm>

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

}  // namespace

std::string read_image_file(const std::filesystem::path& path) {
  const InputFile file(path);
  codec_for(file.head(32));
  return file.head(file.size());
}

ImageHeader read_image_header(std::string_view bytes) {
  const Codec& codec = codec_for(bytes);
  const ImageHeader header = codec.measure(bytes);
  limits::texture_size.check(std::max(header.width, header.height));
  if (header.pixels() == 0 || header.pixels() / codec.most_pixels_per_byte > bytes.size()) {
    throw malformed(std::to_string(bytes.size()) + " bytes cannot hold an image of " + std::to_string(header.width) +
                    "x" + std::to_string(header.height) + " pixels");
  }
  return header;
}

Image decode_image(std::string_view bytes) {
  const ImageHeader header = read_image_header(bytes);
  Image image{static_cast<int>(header.width), static_cast<int>(header.height),
              std::vector<std::uint8_t>(4 * header.pixels())};
  codec_for(bytes).decode(bytes, image);
  return image;
}

void decode_image_rows(std::string_view bytes, const ImageRowSink& sink) {
  if (read_image_header(bytes).comes_in_rows) {
    codec_for(bytes).decode_rows(bytes, sink);
  } else {
    give_rows(decode_image(bytes), sink);
  }
}

void give_rows(const Image& image, const ImageRowSink& sink) {
  for (std::size_t offset = 0; offset < image.rgba.size(); offset += 4 * static_cast<std::size_t>(image.width)) {
    sink(&image.rgba[offset]);
  }
}

}  // namespace smalti::io
