#include <algorithm>
#include <bit>
#include <cmath>
#include <string>
#include <utility>

#include <lzf.h>

#include "io/common/bytes.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"
#include "io/points/pcd_header.hpp"
#include "io/points/point_cloud.hpp"
#include "io/points/points.hpp"

namespace smalti::io {
namespace {

// Collects the points of a file, in any of its encodings.
class PcdPoints {
 public:
  explicit PcdPoints(const PcdHeader& header) : columns_(find_point_columns(header.names)) {
    if (!columns_.position) {
      throw malformed("the points have no fields x, y and z");
    }
    for (std::size_t index = 0; index < header.fields.size(); ++index) {
      if ((header.names[index] == "rgb" || header.names[index] == "rgba") && header.fields[index].size == 4) {
        packed_color_ = index;
        columns_.color.reset();
      }
    }
    cloud_.has_whole_colors = !columns_.color || header.fields[(*columns_.color)[0]].type != 'f';
  }

  // Adds a point whose fields have `value(field)`, and `bits(field)` if they are a packed colour.
  template <class Value, class Bits>
  void add(const Value& value, const Bits& bits) {
    // A depth camera's cloud has a point for each pixel, which is NaN where nothing was measured.
    if (std::isnan(value((*columns_.position)[0]))) {
      return;
    }
    cloud_.add(columns_, value);
    if (packed_color_) {
      const std::uint32_t packed = bits(*packed_color_);
      const auto channel = [&](int shift) { return static_cast<float>(packed >> shift & 255); };
      cloud_.colors.push_back({channel(16), channel(8), channel(0)});
    }
  }

  PointCloud take() && { return std::move(cloud_); }

 private:
  PointColumns columns_;
  std::optional<std::size_t> packed_color_;
  PointCloud cloud_;
};

// A packed colour is written as a whole number or as the float of the same bits, whatever type the header declares.
std::uint32_t packed_color_of_text(std::string_view word) {
  const std::optional<std::int64_t> whole = parse_integer(word);
  return whole ? static_cast<std::uint32_t>(*whole)
               : std::bit_cast<std::uint32_t>(static_cast<float>(exported_number(word)));
}

void read_pcd_text(const PcdHeader& header, Lines& lines, PcdPoints& points, LoadContext& context) {
  std::vector<std::string_view> words;
  for (std::uint64_t point = 0; point < header.points;) {
    std::optional<std::string_view> line = lines.next();
    if (!line) {
      throw malformed("the file ends after " + std::to_string(point) + " of its " + std::to_string(header.points) +
                      " points");
    }
    if (line->empty() || line->starts_with('#')) {
      continue;
    }
    for (words.clear(); !line->empty();) {
      words.push_back(take_word(*line));
    }
    if (words.size() != header.columns) {
      throw malformed("it has " + std::to_string(words.size()) + " values, but the header declares " +
                      std::to_string(header.columns));
    }
    points.add([&](std::size_t field) { return exported_number(words[header.fields[field].column]); },
               [&](std::size_t field) { return packed_color_of_text(words[header.fields[field].column]); });
    ++point;
  }
  if (!trim(lines.rest()).empty()) {
    context.warn("what follows the last point that the header declares is ignored");
  }
}

double pcd_value(const PcdField& field, const char* bytes) {
  if (field.type == 'f') {
    return field.size == 4 ? read_number<float>(bytes) : read_number<double>(bytes);
  }
  std::array<char, 8> widened{};
  const bool is_negative = field.type == 'i' && (bytes[field.size - 1] & 0x80) != 0;
  widened.fill(is_negative ? '\xFF' : '\0');
  std::copy_n(bytes, field.size, widened.begin());
  return is_negative ? static_cast<double>(read_number<std::int64_t>(widened.data()))
                     : static_cast<double>(read_number<std::uint64_t>(widened.data()));
}

// The sizes of the packed and of the unpacked data come first.
std::string decompress_pcd(std::string_view data, LoadContext& context) {
  if (data.size() < 8 || read_number<std::uint32_t>(&data.front()) > data.size() - 8) {
    throw malformed("the file ends within its compressed points");
  }
  const auto packed_size = read_number<std::uint32_t>(&data.front());
  const auto size = read_number<std::uint32_t>(&data[4]);
  constexpr std::uint64_t greatest_ratio = 88;  // Three bytes of LZF stand for at most 264.
  if (size <= greatest_ratio * packed_size) {
    context.count_expanded(size, 1);
    std::string unpacked(size, '\0');
    if (size == 0 || lzf_decompress(&data[8], packed_size, unpacked.data(), size) == size) {
      return unpacked;
    }
  }
  throw malformed("the compressed points are broken");
}

// Plain data holds one point after another, and may be padded at its end. Compressed data holds one field after
// another.
void read_pcd_binary(const PcdHeader& header, std::string_view data, PcdPoints& points) {
  const bool is_by_field = header.encoding == PcdEncoding::binary_compressed;
  const std::size_t room = data.size() / header.point_size;
  if (header.points > room || (is_by_field && header.points < room)) {
    throw malformed("the header declares " + std::to_string(header.points) + " points, but the data holds " +
                    std::to_string(room));
  }
  for (std::size_t point = 0; point < header.points; ++point) {
    const auto bytes_of = [&](std::size_t index) {
      const PcdField& field = header.fields[index];
      return &data[is_by_field ? field.offset * header.points + point * field.size * field.count
                               : point * header.point_size + field.offset];
    };
    points.add([&](std::size_t field) { return pcd_value(header.fields[field], bytes_of(field)); },
               [&](std::size_t field) { return read_number<std::uint32_t>(bytes_of(field)); });
  }
}

// Text has to be decoded before its header can be parsed, and binary data must not be.
bool has_binary_pcd_data(std::string_view bytes) {
  Lines lines(bytes);
  while (auto line = lines.next()) {
    if (same_letters(take_word(*line), "DATA")) {
      return lower_case(take_word(*line)).starts_with("binary");
    }
  }
  return false;
}

PointCloud parse_pcd(const InputFile& file, LoadContext& context) {
  std::string bytes = file.head(file.size());
  if (!has_binary_pcd_data(bytes)) {
    bytes = decode_text(std::move(bytes));
  }
  Lines lines(bytes);
  const PcdHeader header = parse_pcd_header(lines);
  PcdPoints points(header);
  if (header.encoding == PcdEncoding::ascii) {
    naming_place([&] { return "line " + std::to_string(lines.number()); },
                 [&] { read_pcd_text(header, lines, points, context); });
  } else if (header.encoding == PcdEncoding::binary) {
    read_pcd_binary(header, lines.rest(), points);
  } else if (header.points > 0) {
    read_pcd_binary(header, decompress_pcd(lines.rest(), context), points);
  }
  return std::move(points).take();
}

}  // namespace

Scene read_pcd(const InputFile& file, LoadContext& context) { return scene_of_points(parse_pcd(file, context)); }

}  // namespace smalti::io
