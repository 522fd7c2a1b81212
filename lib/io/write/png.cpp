// Portable Network Graphics, ISO/IEC 15948.

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <span>
#include <string_view>

#include <libdeflate.h>

#include "io/write/raster.hpp"

namespace smalti::io {
namespace {

void append_big_endian(std::vector<std::uint8_t>& bytes, std::size_t value) {
  for (const unsigned shift : {24U, 16U, 8U, 0U}) {
    bytes.push_back(static_cast<std::uint8_t>(value >> shift));
  }
}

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
  header.push_back(raster.sample == Sample::uint8 ? 8 : 16);
  header.push_back(color_type_of_channels.at(raster.channels));
  header.resize(header.size() + 3);  // The only compression and filter methods, and no interlacing.
  return header;
}

// Every row takes the Up filter: it vectorizes, and on rendered pictures choosing a filter for each row saves only a
// few percent of the bytes.
void filter_rows(const Raster& raster, std::uint8_t* filtered) {
  constexpr std::uint8_t up_filter = 2;
  std::vector<std::uint8_t> above(raster.row_bytes());
  std::vector<std::uint8_t> row(raster.row_bytes());
  for (std::size_t y = 0; y < raster.height; ++y) {
    raster.read_row(y, row.data());
    *filtered++ = up_filter;
    filtered = std::transform(row.begin(), row.end(), above.begin(), filtered, std::minus<std::uint8_t>());
    above.swap(row);
  }
}

// NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector would clear megabytes that are about to be overwritten.
using UninitializedBytes = std::uint8_t[];

}  // namespace

std::vector<std::uint8_t> encode_png(const Raster& raster) {
  const std::size_t filtered_size = (raster.row_bytes() + 1) * raster.height;
  const auto filtered = std::make_unique_for_overwrite<UninitializedBytes>(filtered_size);
  filter_rows(raster, filtered.get());

  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(1), libdeflate_free_compressor);
  if (!compressor) {
    throw std::bad_alloc();
  }
  const std::size_t capacity = libdeflate_zlib_compress_bound(compressor.get(), filtered_size);
  const auto compressed = std::make_unique_for_overwrite<UninitializedBytes>(capacity);
  const std::size_t size =
      libdeflate_zlib_compress(compressor.get(), filtered.get(), filtered_size, compressed.get(), capacity);

  std::vector<std::uint8_t> file{0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  file.reserve(size + 64);
  append_chunk(file, "IHDR", png_header(raster));
  append_chunk(file, "IDAT", {compressed.get(), size});
  append_chunk(file, "IEND", {});
  return file;
}

}  // namespace smalti::io
