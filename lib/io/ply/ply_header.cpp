#include "io/ply/ply_header.hpp"

#include <algorithm>
#include <array>

#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

struct PlyTypeNames {
  std::string_view name;
  std::string_view sized_name;
  std::size_t size;
};

// In the order of PlyType.
constexpr std::array<PlyTypeNames, 10> ply_types{{{"char", "int8", 1},
                                                  {"uchar", "uint8", 1},
                                                  {"short", "int16", 2},
                                                  {"ushort", "uint16", 2},
                                                  {"int", "int32", 4},
                                                  {"uint", "uint32", 4},
                                                  {"int64", "int64", 8},
                                                  {"uint64", "uint64", 8},
                                                  {"float", "float32", 4},
                                                  {"double", "float64", 8}}};

PlyType parse_type(std::string_view word) {
  const auto* const found = std::find_if(ply_types.begin(), ply_types.end(), [&](const PlyTypeNames& type) {
    return same_letters(word, type.name) || same_letters(word, type.sized_name);
  });
  if (found == ply_types.end()) {
    throw malformed(in_quotes(word) + " is not a PLY type");
  }
  return static_cast<PlyType>(found - ply_types.begin());
}

PlyEncoding parse_encoding(std::string_view word) {
  if (same_letters(word, "binary_little_endian")) {
    return PlyEncoding::little_endian;
  }
  if (same_letters(word, "binary_big_endian")) {
    return PlyEncoding::big_endian;
  }
  if (!same_letters(word, "ascii")) {
    throw malformed(in_quotes(word) + " is not a PLY format");
  }
  return PlyEncoding::text;
}

PlyElement parse_element(std::string_view line) {
  const std::string name = lower_case(take_word(line));
  const std::optional<std::int64_t> count = parse_integer(trim(line));
  if (!count || *count < 0) {
    throw malformed(in_quotes(trim(line)) + " is not a count");
  }
  return {name, static_cast<std::uint64_t>(*count)};
}

PlyProperty parse_property(std::string_view line) {
  std::string_view type = take_word(line);
  std::optional<PlyType> count_type;
  if (same_letters(type, "list")) {
    count_type = parse_type(take_word(line));
    type = take_word(line);
  }
  return {lower_case(trim(line)), parse_type(type), count_type};
}

class PlyHeaderParser {
 public:
  explicit PlyHeaderParser(std::string_view bytes) : bytes_(bytes) {}

  PlyHeader parse() {
    naming_place([&] { return "line " + std::to_string(header_.line_count); },
                 [&] {
                   if (!same_letters(next_line(), "ply")) {
                     throw malformed("a PLY file begins with \"ply\"");
                   }
                   for (std::string_view line = next_line(); !same_letters(line, "end_header"); line = next_line()) {
                     parse_line(line);
                   }
                   if (!has_format_) {
                     throw malformed("the header names no format");
                   }
                 });
    return std::move(header_);
  }

 private:
  // Binary data may begin with the byte of a line feed. So a line feed after a carriage return belongs to the line end
  // only if the first line ends that way too.
  std::string_view next_line() {
    std::string_view line;
    while (line.empty()) {
      if (header_.size >= bytes_.size()) {
        throw malformed("the file ends before \"end_header\"");
      }
      const std::size_t end = std::min(bytes_.find_first_of("\r\n", header_.size), bytes_.size());
      const bool is_pair = bytes_.substr(end, 2) == "\r\n";
      ends_lines_with_return_ |= header_.line_count == 0 && !is_pair && bytes_.substr(end, 1) == "\r";
      line = trim(bytes_.substr(header_.size, end - header_.size));
      header_.size = std::min(end + (is_pair && !ends_lines_with_return_ ? 2 : 1), bytes_.size());
      ++header_.line_count;
    }
    return line;
  }

  void parse_line(std::string_view line) {
    const std::string keyword = lower_case(take_word(line));
    if (keyword == "format") {
      header_.encoding = parse_encoding(take_word(line));
      has_format_ = true;
    } else if (keyword == "element") {
      header_.elements.push_back(parse_element(line));
    } else if (keyword == "property") {
      if (header_.elements.empty()) {
        throw malformed("a property stands before any element");
      }
      header_.elements.back().properties.push_back(parse_property(line));
    } else if (keyword == "comment" || keyword == "obj_info") {
      if (same_letters(take_word(line), "TextureFile")) {
        header_.textures.emplace_back(trim(line));
      }
    } else if (!header_.elements.empty()) {
      // Before the elements, some exporters write their name without the word "comment".
      throw malformed(in_quotes(keyword) + " does not belong in a PLY header");
    }
  }

  std::string_view bytes_;
  PlyHeader header_;
  bool has_format_ = false;
  bool ends_lines_with_return_ = false;
};

}  // namespace

std::size_t size_of(PlyType type) { return ply_types[static_cast<std::size_t>(type)].size; }

PlyHeader parse_ply_header(std::string_view bytes) { return PlyHeaderParser(bytes).parse(); }

}  // namespace smalti::io
