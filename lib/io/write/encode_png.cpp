// Portable Network Graphics, ISO/IEC 15948.

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <string_view>

#include <libdeflate.h>

#include "io/write/deflate.hpp"
#include "io/write/raster.hpp"
#include "platform/compiler.hpp"

namespace smalti::io {
namespace {

void append_chunk(std::vector<std::uint8_t>& file, std::string_view type, std::span<const std::uint8_t> data) {
  append_big_endian(file, data.size());
  const std::size_t start = file.size();
  file.insert(file.end(), type.begin(), type.end());
  file.insert(file.end(), data.begin(), data.end());
  append_big_endian(file, libdeflate_crc32(0, &file[start], file.size() - start));
}

std::vector<std::uint8_t> png_header(const Raster& raster) {
  constexpr std::array<std::uint8_t, 5> color_type_of_channels{0, 0, 4, 2, 6};
  std::vector<std::uint8_t> header;
  append_big_endian(header, raster.width);
  append_big_endian(header, raster.height);
  header.push_back(raster.sample == SampleType::uint8 ? 8 : 16);
  header.push_back(color_type_of_channels.at(raster.channels));
  header.resize(header.size() + 3);  // The only compression and filter methods, and no interlacing.
  return header;
}

// Every row takes the Up filter: it vectorizes, and on rendered pictures choosing a filter for each row saves only a
// few percent of the bytes.
void filter_row(const std::uint8_t* row, const std::uint8_t* above, std::size_t size, std::uint8_t* filtered) {
  constexpr std::uint8_t up_filter = 2;
  *filtered++ = up_filter;
  // GCC 12 does not vectorize the plain loop at -O2, with which distributions build.
  using Bytes16 = SMALTI_VECTOR(std::uint8_t, 16);
  const auto load = [](const std::uint8_t* bytes) {
    Bytes16 vector{};
    std::memcpy(&vector, bytes, sizeof(vector));
    return vector;
  };
  std::size_t done = 0;
  for (; done + sizeof(Bytes16) <= size; done += sizeof(Bytes16)) {
    const Bytes16 difference = load(row + done) - load(above + done);
    std::memcpy(filtered + done, &difference, sizeof(Bytes16));
  }
  std::transform(row + done, row + size, above + done, filtered + done, std::minus<>());
}

}  // namespace

std::vector<std::uint8_t> encode_png(const Raster& raster) {
  std::vector<std::uint8_t> file{0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  append_chunk(file, "IHDR", png_header(raster));

  // A band of rows stays in the cache from being filtered until it is compressed.
  constexpr std::size_t band_bytes = std::size_t{256} << 10U;
  const std::size_t row_bytes = raster.row_bytes();
  const std::size_t band_height = std::clamp<std::size_t>(band_bytes / row_bytes, 1, raster.height);
  std::vector<std::uint8_t> band((row_bytes + 1) * band_height);
  std::vector<std::uint8_t> above(row_bytes);
  std::vector<std::uint8_t> row(row_bytes);
  std::vector<std::uint8_t> compressed;
  PixelDeflater deflater(compressed, row_bytes / raster.width);
  for (std::size_t top = 0; top < raster.height; top += band_height) {
    const std::size_t rows = std::min(band_height, raster.height - top);
    for (std::size_t y = 0; y < rows; ++y) {
      raster.read_row(top + y, row.data());
      filter_row(row.data(), above.data(), row_bytes, &band[y * (row_bytes + 1)]);
      above.swap(row);
    }
    deflater.add_block({band.data(), rows * (row_bytes + 1)}, top + rows == raster.height);
    append_chunk(file, "IDAT", compressed);
    compressed.clear();
  }
  append_chunk(file, "IEND", {});
  return file;
}

}  // namespace smalti::io
