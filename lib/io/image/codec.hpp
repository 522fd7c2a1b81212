#pragma once

#include <cstdint>
#include <string_view>

#include "io/image/decode.hpp"

namespace smalti::io {

/// One image format. Its functions throw Error if the bytes are broken.
struct Codec {
  bool (*recognizes)(std::string_view bytes);
  ImageHeader (*measure)(std::string_view bytes);
  void (*decode)(std::string_view bytes, Image& image);  ///< Fills an image of the measured size.
  std::uint64_t most_pixels_per_byte;                    ///< At the best compression that the format allows.
  void (*decode_rows)(std::string_view bytes,
                      const ImageRowSink& sink) = nullptr;  ///< For an image that comes in rows.
};

extern const Codec png_codec;
extern const Codec jpeg_codec;
extern const Codec webp_codec;
extern const Codec tiff_codec;
extern const Codec bmp_and_tga_codec;

}  // namespace smalti::io
