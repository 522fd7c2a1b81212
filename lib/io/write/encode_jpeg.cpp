#include <memory>

#include "io/image/jpeg_errors.hpp"
#include "io/write/raster.hpp"

namespace smalti::io {
namespace {

// libjpeg's own destination in memory does not say where its buffer is until it has finished, so an error would leak
// it.
struct JpegDestination : jpeg_destination_mgr {
  std::vector<std::uint8_t> file;

  JpegDestination() : jpeg_destination_mgr{nullptr, 0, [](j_compress_ptr codec) { grow(codec); }, grow, trim} {}

  static boolean grow(j_compress_ptr codec) {
    auto& self = *static_cast<JpegDestination*>(codec->dest);
    const std::size_t used = self.file.size();
    self.file.resize(2 * used + 65536);
    self.next_output_byte = &self.file[used];
    self.free_in_buffer = self.file.size() - used;
    return TRUE;
  }

  static void trim(j_compress_ptr codec) {
    auto& self = *static_cast<JpegDestination*>(codec->dest);
    self.file.resize(self.file.size() - self.free_in_buffer);
  }
};

void describe_jpeg(const Raster& raster, int quality, jpeg_compress_struct& codec) {
  codec.image_width = static_cast<JDIMENSION>(raster.width);
  codec.image_height = static_cast<JDIMENSION>(raster.height);
  codec.input_components = 3;
  codec.in_color_space = JCS_RGB;
  jpeg_set_defaults(&codec);
  jpeg_set_quality(&codec, quality, TRUE);
  // Subsampled colour would smear the thin lines and hard edges of rendered pictures.
  codec.comp_info[0].h_samp_factor = 1;
  codec.comp_info[0].v_samp_factor = 1;
}

}  // namespace

std::vector<std::uint8_t> encode_jpeg(const Raster& raster, int quality) {
  jpeg_error_mgr errors{};
  JpegDestination destination;
  jpeg_compress_struct codec{};
  codec.err = jpeg_std_error(&errors);
  errors.error_exit = [](j_common_ptr failed) {
    throw_jpeg_message(failed, ErrorCode::io_failure, "JPEG encoding failed: ");
  };
  jpeg_create_compress(&codec);
  const std::unique_ptr<jpeg_compress_struct, void (*)(j_compress_ptr)> owner(&codec, jpeg_destroy_compress);
  codec.dest = &destination;
  describe_jpeg(raster, quality, codec);
  jpeg_start_compress(&codec, TRUE);
  std::vector<std::uint8_t> bytes(raster.row_bytes());
  for (std::size_t y = 0; y < raster.height; ++y) {
    JSAMPROW row = bytes.data();
    raster.read_row(y, row);
    jpeg_write_scanlines(&codec, &row, 1);
  }
  jpeg_finish_compress(&codec);
  return std::move(destination.file);
}

}  // namespace smalti::io
