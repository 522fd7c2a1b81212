// "OpenEXR File Layout": one part of scan lines, in blocks of 16 with ZIP compression.

#include "io/write/exr_writer.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <utility>

#include <libdeflate.h>

#include "base/assert.hpp"

namespace smalti::io {
namespace {

static_assert(std::endian::native == std::endian::little, "EXR's numbers are copied as they lie in memory");

constexpr std::size_t rows_a_block = 16;
constexpr int zip_level = 6;

/// The nearest half float, or of two the one further from zero.
std::uint16_t half_of(float value) {
  const auto bits = std::bit_cast<std::uint32_t>(value);
  const std::uint32_t size = bits & 0x7FFFFFFFU;
  const std::uint32_t exponent = size >> 23U;
  constexpr std::uint32_t least_normal_exponent = 127 - 14;
  constexpr std::uint32_t infinity = 0x7C00;
  std::uint32_t doubled = 0;  // The result with one more bit, by which it is rounded.
  if (exponent >= least_normal_exponent) {
    doubled = (size - ((least_normal_exponent - 1) << 23U)) >> 12U;
  } else if (exponent + 11 >= least_normal_exponent) {
    doubled = ((size & 0x7FFFFFU) | 0x800000U) >> (12 + least_normal_exponent - exponent);
  }
  const std::uint32_t half = size > 0x7F800000U ? infinity | 0x200U : std::min((doubled + 1) / 2, infinity);
  return static_cast<std::uint16_t>((bits >> 16U & 0x8000U) | half);
}

template <class... Numbers>
std::string exr_numbers(Numbers... numbers) {
  std::string bytes;
  (bytes.append(reinterpret_cast<const char*>(&numbers), sizeof numbers), ...);
  return bytes;
}

std::string exr_attribute(const std::string& name, const std::string& type, const std::string& value) {
  return name + '\0' + type + '\0' + exr_numbers(static_cast<int>(value.size())) + value;
}

std::string exr_header(std::size_t width, std::size_t height, std::size_t channels) {
  constexpr int magic_number = 20000630;
  constexpr int version = 2;
  constexpr char zip_compression = 3;
  constexpr char increasing_y = 0;
  const int half_or_float = channels == 4 ? 1 : 2;
  // Channels stand in the order of their names. Viewers and video tools show a lone one only if it is called Y.
  std::string list;
  for (const char name : channels == 1 ? std::string_view("Y") : std::string_view("ABGR").substr(4 - channels)) {
    list += exr_numbers(name, '\0', half_or_float, 0, 1, 1);
  }
  const std::string window = exr_numbers(0, 0, static_cast<int>(width) - 1, static_cast<int>(height) - 1);
  return exr_numbers(magic_number, version) + exr_attribute("channels", "chlist", list + '\0') +
         exr_attribute("compression", "compression", exr_numbers(zip_compression)) +
         exr_attribute("dataWindow", "box2i", window) + exr_attribute("displayWindow", "box2i", window) +
         exr_attribute("lineOrder", "lineOrder", exr_numbers(increasing_y)) +
         exr_attribute("pixelAspectRatio", "float", exr_numbers(1.0F)) +
         exr_attribute("screenWindowCenter", "v2f", exr_numbers(0.0F, 0.0F)) +
         exr_attribute("screenWindowWidth", "float", exr_numbers(1.0F)) + '\0';
}

/// The even bytes and then the odd ones, each as its difference from the one before, plus 128.
std::vector<std::uint8_t> zip_predicted(const std::vector<std::uint8_t>& bytes) {
  std::vector<std::uint8_t> result(bytes.size());
  std::uint8_t* out = result.data();
  std::uint8_t previous = 128;
  for (std::size_t parity = 0; parity < 2; ++parity) {
    for (std::size_t index = parity, size = bytes.size(); index < size; index += 2) {
      const std::uint8_t byte = bytes[index];
      *out++ = static_cast<std::uint8_t>(byte - std::exchange(previous, byte) + 128);
    }
  }
  return result;
}

/// A block that would not shrink is stored as it is.
std::vector<std::uint8_t> zip_compressed(const std::vector<std::uint8_t>& block) {
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(zip_level), libdeflate_free_compressor);
  if (!compressor) {
    throw std::bad_alloc();
  }
  std::vector<std::uint8_t> stream(block.size() - 1);
  stream.resize(libdeflate_zlib_compress(compressor.get(), zip_predicted(block).data(), block.size(), stream.data(),
                                         stream.size()));
  return stream.empty() ? block : stream;
}

}  // namespace

ExrWriter::ExrWriter(std::size_t width, std::size_t height, std::size_t channels)
    : width_(width), height_(height), channels_(channels) {
  const std::string header = exr_header(width, height, channels);
  const std::size_t blocks = (height + rows_a_block - 1) / rows_a_block;
  // Room that is never written takes no memory, whereas growing would copy the file.
  file_.reserve(header.size() + 16 * blocks + width * height * channels * (channels == 4 ? 2 : 4));
  file_.assign(header.begin(), header.end());
  offset_table_ = file_.size();
  file_.resize(file_.size() + blocks * sizeof(std::uint64_t));
}

void ExrWriter::add(const Raster& rows) {
  SMALTI_ASSERT(rows.width == width_ && rows.channels == channels_ && rows_added_ + rows.height <= height_);
  std::vector<float> row(width_ * channels_);
  for (std::size_t y = 0; y < rows.height; ++y) {
    rows.read_row(y, reinterpret_cast<std::uint8_t*>(row.data()));
    append_row(row);
    ++rows_added_;
    if (rows_added_ % rows_a_block == 0 || rows_added_ == height_) {
      close_block();
    }
  }
}

void ExrWriter::append_row(const std::vector<float>& row) {
  const auto append = [&](const auto& convert) {
    constexpr std::size_t bytes_each = sizeof(convert(0.0F));
    block_.resize(block_.size() + row.size() * bytes_each);
    std::uint8_t* out = block_.data() + block_.size() - row.size() * bytes_each;
    for (std::size_t channel = channels_; channel-- > 0;) {
      for (std::size_t index = channel; index < row.size(); index += channels_, out += bytes_each) {
        const auto value = convert(row[index]);
        std::memcpy(out, &value, bytes_each);
      }
    }
  };
  if (channels_ == 4) {
    append([](float value) { return half_of(value); });
  } else {
    append([](float value) { return value; });
  }
}

void ExrWriter::close_block() {
  const std::size_t number = (rows_added_ - 1) / rows_a_block;
  const std::uint64_t offset = file_.size();
  std::memcpy(&file_[offset_table_ + number * sizeof offset], &offset, sizeof offset);
  const std::vector<std::uint8_t> data = zip_compressed(block_);
  const std::string prefix = exr_numbers(static_cast<int>(number * rows_a_block), static_cast<int>(data.size()));
  file_.insert(file_.end(), prefix.begin(), prefix.end());
  file_.insert(file_.end(), data.begin(), data.end());
  block_.clear();
}

std::vector<std::uint8_t> ExrWriter::finish() && {
  SMALTI_ASSERT(rows_added_ == height_);
  return std::move(file_);
}

std::vector<std::uint8_t> encode_exr(const Raster& raster) {
  ExrWriter writer(raster.width, raster.height, raster.channels);
  writer.add(raster);
  return std::move(writer).finish();
}

}  // namespace smalti::io
