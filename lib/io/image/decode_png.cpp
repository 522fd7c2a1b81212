#include <memory>
#include <new>
#include <string>

#include <spng.h>

#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/image/codec.hpp"

namespace smalti::io {
namespace {

using PngDecoder = std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)>;

void check_png(int status) {
  if (status == SPNG_EMEM) {
    throw std::bad_alloc();
  }
  if (status == SPNG_ECHUNK_LIMITS) {
    throw Error(ErrorCode::limit_exceeded, "it is past the limit of " + std::to_string(limits::png_metadata.most) +
                                               " on " + std::string(limits::png_metadata.name));
  }
  if (status != 0) {
    throw malformed(std::string("the PNG image is broken: ") + spng_strerror(status));
  }
}

PngDecoder open_png(std::string_view bytes) {
  PngDecoder decoder(spng_ctx_new(0), spng_ctx_free);
  if (!decoder) {
    throw std::bad_alloc();
  }
  // Text and colour profiles are compressed too, and are inflated whether or not anyone asks for them.
  check_png(spng_set_chunk_limits(decoder.get(), limits::png_metadata.most, limits::png_metadata.most));
  check_png(spng_set_png_buffer(decoder.get(), bytes.data(), bytes.size()));
  return decoder;
}

bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }

ImageSize measure_png(std::string_view bytes) {
  spng_ihdr header{};
  check_png(spng_get_ihdr(open_png(bytes).get(), &header));
  return {header.width, header.height};
}

void decode_png(std::string_view bytes, Image& image) {
  check_png(
      spng_decode_image(open_png(bytes).get(), image.rgba.data(), image.rgba.size(), SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
}

}  // namespace

// Deflate expands a byte to at most 1032, each of which may hold 8 pixels.
const Codec png_codec{is_png, measure_png, decode_png, 1032 * 8};

}  // namespace smalti::io
