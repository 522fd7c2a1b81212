#include <algorithm>
#include <memory>

#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/image/codec.hpp"
#include "io/image/jpeg_errors.hpp"

namespace smalti::io {
namespace {

[[noreturn]] void throw_jpeg_error(j_common_ptr decoder) {
  throw_jpeg_message(decoder, ErrorCode::malformed_file, "the JPEG image is broken: ");
}

struct JpegErrors : jpeg_error_mgr {
  bool lacks_end_marker;
};

// Where pixels are missing or cannot be decoded, libjpeg only warns, and makes some up. At the end of the file it
// supplies an end marker, and warns again if a Huffman code then runs into that. Its other warnings are harmless.
void throw_if_data_is_missing(j_common_ptr decoder, int /*level*/) {
  static_cast<JpegErrors*>(decoder->err)->lacks_end_marker |= decoder->err->msg_code == JWRN_JPEG_EOF;
  for (const int warning : {JWRN_HIT_MARKER, JWRN_HUFF_BAD_CODE, JWRN_MUST_RESYNC}) {
    if (decoder->err->msg_code == warning) {
      throw_jpeg_error(decoder);
    }
  }
}

// Whether a file without an end marker lacks nothing else. It might have been cut between two scans, and an arithmetic
// code may stop anywhere without a sign.
bool has_all_scans(const jpeg_decompress_struct& decoder) {
  const auto is_exact = [](int missing_bits) { return missing_bits == 0; };
  for (int component = 0; component < decoder.num_components; ++component) {
    if (decoder.comp_info[component].quant_table == nullptr ||
        (decoder.coef_bits != nullptr && !std::ranges::all_of(decoder.coef_bits[component], is_exact))) {
      return false;
    }
  }
  return decoder.arith_code == FALSE;
}

// Each scan of a progressive image takes a pass over all of it, however short the scan is.
void check_scan_count(j_common_ptr decoder) {
  limits::jpeg_scans.check(static_cast<std::uint64_t>(reinterpret_cast<j_decompress_ptr>(decoder)->input_scan_number));
}

template <class Work>
auto with_jpeg_header(std::string_view bytes, const Work& work) {
  JpegErrors errors{};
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
void cmyk_to_rgba(std::vector<std::uint8_t>& row) {
  for (std::size_t pixel = 0; pixel < row.size(); pixel += 4) {
    for (std::size_t channel = pixel; channel < pixel + 3; ++channel) {
      row[channel] = static_cast<std::uint8_t>((row[channel] * row[pixel + 3] + 127) / 255);
    }
    row[pixel + 3] = 255;
  }
}

bool is_jpeg(std::string_view bytes) { return bytes.starts_with("\xFF\xD8\xFF"); }

ImageHeader measure_jpeg(std::string_view bytes) {
  return with_jpeg_header(bytes, [](const jpeg_decompress_struct& decoder) {
    return ImageHeader{
        .width = decoder.image_width, .height = decoder.image_height, .may_have_alpha = false, .comes_in_rows = true};
  });
}

void decode_jpeg_rows(std::string_view bytes, const ImageRowSink& sink) {
  with_jpeg_header(bytes, [&](jpeg_decompress_struct& decoder) {
    const bool is_cmyk = decoder.out_color_space == JCS_CMYK;
    decoder.out_color_space = is_cmyk ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg_start_decompress(&decoder);
    std::vector<std::uint8_t> row(std::size_t{4} * decoder.output_width);
    for (JSAMPROW start = row.data(); decoder.output_scanline < decoder.output_height;) {
      jpeg_read_scanlines(&decoder, &start, 1);
      if (is_cmyk) {
        cmyk_to_rgba(row);
      }
      sink(start);
    }
    if (static_cast<JpegErrors*>(decoder.err)->lacks_end_marker && !has_all_scans(decoder)) {
      throw malformed("the JPEG image is broken: the file ends early");
    }
  });
}

void decode_jpeg(std::string_view bytes, Image& image) {
  std::uint8_t* next = image.rgba.data();
  decode_jpeg_rows(bytes, [&](const void* row) {
    next = std::copy_n(static_cast<const std::uint8_t*>(row), 4 * image.width, next);
  });
}

}  // namespace

// A block of 64 pixels takes at least one bit.
const Codec jpeg_codec{is_jpeg, measure_jpeg, decode_jpeg, 64 * 8, decode_jpeg_rows};

}  // namespace smalti::io
