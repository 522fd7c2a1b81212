#include <array>
#include <csetjmp>
#include <cstdio>
#include <string>

#include <jpeglib.h>

#include <smalti/error.hpp>

#include "io/write/raster.hpp"

namespace smalti::io {
namespace {

/// libjpeg reports a failure by a callback that must not return. It jumps back into compress(), which therefore keeps
/// everything that has a destructor here.
class JpegCompressor {
 public:
  JpegCompressor() {
    codec_.err = jpeg_std_error(&errors_);
    codec_.client_data = this;
    errors_.error_exit = [](j_common_ptr codec) { std::longjmp(owner(codec->client_data).failure_, 1); };
    destination_.init_destination = [](j_compress_ptr codec) { owner(codec->client_data).grow(); };
    destination_.empty_output_buffer = [](j_compress_ptr codec) -> boolean {
      owner(codec->client_data).grow();
      return TRUE;
    };
    destination_.term_destination = [](j_compress_ptr) {};
  }
  JpegCompressor(const JpegCompressor&) = delete;
  JpegCompressor& operator=(const JpegCompressor&) = delete;
  ~JpegCompressor() { jpeg_destroy_compress(&codec_); }

  std::vector<std::uint8_t> compress(const Raster& raster, int quality) {
    row_.resize(raster.row_bytes());
    if (setjmp(failure_) != 0) {
      std::array<char, JMSG_LENGTH_MAX> message{};
      errors_.format_message(reinterpret_cast<j_common_ptr>(&codec_), message.data());
      throw Error(ErrorCode::io_failure, std::string("JPEG encoding failed: ") + message.data());
    }
    start(raster, quality);
    for (std::size_t y = 0; y < raster.height; ++y) {
      JSAMPROW row = row_.data();
      raster.read_row(y, row);
      jpeg_write_scanlines(&codec_, &row, 1);
    }
    jpeg_finish_compress(&codec_);
    file_.resize(file_.size() - destination_.free_in_buffer);
    return std::move(file_);
  }

 private:
  static JpegCompressor& owner(void* client_data) { return *static_cast<JpegCompressor*>(client_data); }

  void start(const Raster& raster, int quality) {
    jpeg_create_compress(&codec_);
    codec_.dest = &destination_;
    codec_.image_width = static_cast<JDIMENSION>(raster.width);
    codec_.image_height = static_cast<JDIMENSION>(raster.height);
    codec_.input_components = 3;
    codec_.in_color_space = JCS_RGB;
    jpeg_set_defaults(&codec_);
    jpeg_set_quality(&codec_, quality, TRUE);
    // Subsampled colour would smear the thin lines and hard edges of rendered pictures.
    codec_.comp_info[0].h_samp_factor = 1;
    codec_.comp_info[0].v_samp_factor = 1;
    jpeg_start_compress(&codec_, TRUE);
  }

  void grow() {
    const std::size_t used = file_.size();
    file_.resize(2 * used + 65536);
    destination_.next_output_byte = &file_[used];
    destination_.free_in_buffer = file_.size() - used;
  }

  jpeg_compress_struct codec_{};
  jpeg_error_mgr errors_{};
  jpeg_destination_mgr destination_{};
  std::jmp_buf failure_{};
  std::vector<std::uint8_t> row_;
  std::vector<std::uint8_t> file_;
};

}  // namespace

std::vector<std::uint8_t> encode_jpeg(const Raster& raster, int quality) {
  return JpegCompressor().compress(raster, quality);
}

}  // namespace smalti::io
