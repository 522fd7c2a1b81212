// The formats that are a line of text followed by the rows: Netpbm's binary PPM, and version 1.0 of NumPy's NPY.

#include <bit>
#include <string>

#include "io/write/raster.hpp"

namespace smalti::io {
namespace {

std::vector<std::uint8_t> header_and_rows(const std::string& header, const Raster& raster) {
  std::vector<std::uint8_t> file(header.begin(), header.end());
  file.resize(header.size() + raster.row_bytes() * raster.height);
  for (std::size_t y = 0; y < raster.height; ++y) {
    raster.read_row(y, &file[header.size() + y * raster.row_bytes()]);
  }
  return file;
}

}  // namespace

std::vector<std::uint8_t> encode_ppm(const Raster& raster) {
  return header_and_rows("P6\n" + std::to_string(raster.width) + " " + std::to_string(raster.height) + "\n255\n",
                         raster);
}

std::vector<std::uint8_t> encode_npy(const Raster& raster) {
  static_assert(std::endian::native == std::endian::little);
  std::string shape = std::to_string(raster.height) + ", " + std::to_string(raster.width);
  if (raster.channels > 1) {
    shape += ", " + std::to_string(raster.channels);
  }
  const std::string type = raster.sample == SampleType::float32 ? "<f4" : "<u4";

  // The data must begin at a multiple of 64 bytes, and the description of any image fits before 128.
  constexpr std::size_t header_size = 128;
  constexpr char description_size = header_size - 10;
  std::string header{'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, description_size, 0};
  header += "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
  header.resize(header_size - 1, ' ');
  return header_and_rows(header + '\n', raster);
}

}  // namespace smalti::io
