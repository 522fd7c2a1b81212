#include <algorithm>
#include <memory>
#include <new>
#include <string>

#include <spng.h>

#include "io/common/file.hpp"
#include "io/image/codec.hpp"

namespace smalti::io {
namespace {

void check_png(int status) {
  if (status == SPNG_EMEM) {
    throw std::bad_alloc();
  }
  if (status != 0) {
    throw malformed(std::string("the PNG image is broken: ") + spng_strerror(status));
  }
}

/// Shows libspng only the chunks that decide the pixels. It would inflate and keep all text and profiles, of which a
/// small file can hold gigabytes, and it refuses a file that has more than a thousand.
class PngDecoder {
 public:
  explicit PngDecoder(std::string_view bytes) : chunk_(bytes.substr(0, 8)), rest_(bytes.substr(chunk_.size())) {
    if (!context_) {
      throw std::bad_alloc();
    }
    check_png(spng_set_png_stream(get(), read, this));
  }
  PngDecoder(const PngDecoder&) = delete;
  PngDecoder& operator=(const PngDecoder&) = delete;

  spng_ctx* get() const { return context_.get(); }

 private:
  static int read(spng_ctx* /*context*/, void* self, void* into, std::size_t wanted) {
    auto& decoder = *static_cast<PngDecoder*>(self);
    for (std::size_t done = 0; done < wanted;) {
      if (decoder.chunk_.empty() && !decoder.find_next_chunk()) {
        return SPNG_IO_EOF;
      }
      const std::size_t count = decoder.chunk_.copy(static_cast<char*>(into) + done, wanted - done);
      decoder.chunk_.remove_prefix(count);
      done += count;
    }
    return 0;
  }

  // A chunk is its length, its type, its data and a checksum. Its type begins in lower case if it is ancillary.
  bool find_next_chunk() {
    while (rest_.size() >= 8) {
      std::size_t length = 0;
      for (const char byte : rest_.substr(0, 4)) {
        length = length << 8U | static_cast<unsigned char>(byte);
      }
      const std::string_view type = rest_.substr(4, 4);
      chunk_ = rest_.substr(0, length + 12);
      rest_.remove_prefix(chunk_.size());
      if (type[0] < 'a' || type[0] > 'z' || type == "tRNS") {
        return true;
      }
    }
    chunk_ = {};
    return false;
  }

  std::string_view chunk_;  ///< What is still to be read of the present chunk, or at first of the signature.
  std::string_view rest_;
  std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> context_{spng_ctx_new(0), spng_ctx_free};
};

bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }

ImageHeader measure_png(std::string_view bytes) {
  PngDecoder decoder(bytes);
  spng_ihdr header{};
  check_png(spng_get_ihdr(decoder.get(), &header));
  spng_trns transparent{};
  const bool has_alpha = header.color_type == SPNG_COLOR_TYPE_GRAYSCALE_ALPHA ||
                         header.color_type == SPNG_COLOR_TYPE_TRUECOLOR_ALPHA ||
                         spng_get_trns(decoder.get(), &transparent) != SPNG_ECHUNKAVAIL;
  return {.width = header.width,
          .height = header.height,
          .may_have_alpha = has_alpha,
          .comes_in_rows = header.interlace_method == SPNG_INTERLACE_NONE};
}

void decode_png(std::string_view bytes, Image& image) {
  PngDecoder decoder(bytes);
  check_png(spng_decode_image(decoder.get(), image.rgba.data(), image.rgba.size(), SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
}

void decode_png_rows(std::string_view bytes, const ImageRowSink& sink) {
  PngDecoder decoder(bytes);
  spng_ihdr header{};
  check_png(spng_get_ihdr(decoder.get(), &header));
  check_png(spng_decode_image(decoder.get(), nullptr, 0, SPNG_FMT_RGBA8, SPNG_DECODE_TRNS | SPNG_DECODE_PROGRESSIVE));
  std::vector<std::uint8_t> row(std::size_t{4} * header.width);
  for (std::uint32_t y = 0; y < header.height; ++y) {
    const int status = spng_decode_row(decoder.get(), row.data(), row.size());
    check_png(status == SPNG_EOI ? 0 : status);
    sink(row.data());
  }
}

}  // namespace

// Deflate expands a byte to at most 1032, each of which may hold 8 pixels.
const Codec png_codec{is_png, measure_png, decode_png, 1032 * 8, decode_png_rows};

}  // namespace smalti::io
