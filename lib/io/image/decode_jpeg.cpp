#include <memory>

#include "io/common/file_limits.hpp"
#include "io/image/codec.hpp"
#include "io/image/jpeg_errors.hpp"

namespace smalti::io {
namespace {

[[noreturn]] void throw_jpeg_error(j_common_ptr decoder) {
  throw_jpeg_message(decoder, ErrorCode::malformed_file, "the JPEG image is broken: ");
}

// Where pixels are missing or cannot be decoded, libjpeg only warns, and makes some up. Its other warnings are
// harmless.
void throw_if_data_is_missing(j_common_ptr decoder, int /*level*/) {
  for (const int warning : {JWRN_JPEG_EOF, JWRN_HIT_MARKER, JWRN_HUFF_BAD_CODE, JWRN_MUST_RESYNC}) {
    if (decoder->err->msg_code == warning) {
      throw_jpeg_error(decoder);
    }
  }
}

// Each scan of a progressive image takes a pass over all of it, however short the scan is.
void check_scan_count(j_common_ptr decoder) {
  limits::jpeg_scans.check(static_cast<std::uint64_t>(reinterpret_cast<j_decompress_ptr>(decoder)->input_scan_number));
}

template <class Work>
auto with_jpeg_header(std::string_view bytes, const Work& work) {
  jpeg_error_mgr errors{};
  jpeg_progress_mgr progress{};
  jpeg_decompress_struct decoder{};
  decoder.err = jpeg_std_error(&errors);
  errors.error_exit = throw_jpeg_error;
  errors.emit_message = throw_if_data_is_missing;
  jpeg_create_decompress(&decoder);
  const std::unique_ptr<jpeg_decompress_struct, void (*)(j_decompress_ptr)> owner(&decoder, jpeg_destroy_decompress);
  progress.progress_monitor = check_scan_count;
  decoder.progress = &progress;
  jpeg_mem_src(&decoder, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
  jpeg_read_header(&decoder, TRUE);
  return work(decoder);
}

// Adobe's programs, which write nearly all CMYK files, store each channel inverted: 255 means no ink.
void cmyk_to_rgba(Image& image) {
  for (std::size_t pixel = 0; pixel < image.rgba.size(); pixel += 4) {
    for (std::size_t channel = pixel; channel < pixel + 3; ++channel) {
      image.rgba[channel] = static_cast<std::uint8_t>((image.rgba[channel] * image.rgba[pixel + 3] + 127) / 255);
    }
    image.rgba[pixel + 3] = 255;
  }
}

bool is_jpeg(std::string_view bytes) { return bytes.starts_with("\xFF\xD8\xFF"); }

ImageSize measure_jpeg(std::string_view bytes) {
  return with_jpeg_header(bytes, [](const jpeg_decompress_struct& decoder) {
    return ImageSize{decoder.image_width, decoder.image_height};
  });
}

void decode_jpeg(std::string_view bytes, Image& image) {
  with_jpeg_header(bytes, [&](jpeg_decompress_struct& decoder) {
    const bool is_cmyk = decoder.out_color_space == JCS_CMYK;
    decoder.out_color_space = is_cmyk ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg_start_decompress(&decoder);
    while (decoder.output_scanline < decoder.output_height) {
      JSAMPROW row = &image.rgba[std::size_t{4} * decoder.output_width * decoder.output_scanline];
      jpeg_read_scanlines(&decoder, &row, 1);
    }
    if (is_cmyk) {
      cmyk_to_rgba(image);
    }
  });
}

}  // namespace

// A block of 64 pixels takes at least one bit.
const Codec jpeg_codec{is_jpeg, measure_jpeg, decode_jpeg, 64 * 8};

}  // namespace smalti::io
