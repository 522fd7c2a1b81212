#include "io/points/pcd_header.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

// The words after each keyword, all in lower case.
using PcdEntries = std::map<std::string, std::vector<std::string>>;

PcdEntries read_pcd_entries(Lines& lines) {
  constexpr auto keywords = std::to_array<std::string_view>(
      {"version", "fields", "columns", "size", "type", "count", "width", "height", "viewpoint", "points", "data"});
  PcdEntries entries;
  while (!entries.contains("data")) {
    const auto line = lines.next();
    if (!line) {
      throw malformed("the header ends before its line DATA");
    }
    std::string_view rest = without_comment(*line);
    const std::string_view word = take_word(rest);
    const std::string keyword = lower_case(word);
    if (keyword.empty()) {
      continue;
    }
    if (std::ranges::count(keywords, keyword) == 0) {
      throw malformed(in_quotes(word) + " is not a keyword of PCD");
    }
    std::vector<std::string>& values = entries[keyword == "columns" ? "fields" : keyword] = {};
    for (std::string_view value = take_word(rest); !value.empty(); value = take_word(rest)) {
      values.push_back(lower_case(value));
    }
  }
  return entries;
}

// Early versions have no sizes, types or counts, and mean single floats.
PcdField pcd_field(PcdEntries& entries, std::size_t index) {
  const auto value = [&](const std::string& keyword, std::string_view fallback) -> std::string_view {
    const std::vector<std::string>& values = entries[keyword];
    if (!values.empty() && values.size() != entries["fields"].size()) {
      throw malformed("the header has " + std::to_string(entries["fields"].size()) + " fields, but " +
                      std::to_string(values.size()) + " values of " + keyword);
    }
    return values.empty() ? fallback : values[index];
  };
  const std::string_view type = value("type", "f");
  const PcdField field{type[0], exported_count(value("size", "4")), exported_count(value("count", "1"))};
  const bool has_type = type == "i" || type == "u" || (type == "f" && field.size >= 4);
  if (!has_type || !std::has_single_bit(field.size) || field.size > 8 || field.count == 0 || field.count > 1U << 24) {
    throw malformed("the field " + in_quotes(entries["fields"][index]) + " has no valid type, size and count");
  }
  return field;
}

std::uint64_t pcd_point_count(PcdEntries& entries) {
  const auto count = [&](const std::string& keyword) {
    const std::uint64_t value = entries[keyword].empty() ? 1 : exported_count(entries[keyword][0]);
    limits::vertices.check(value);
    return value;
  };
  if (entries["points"].empty() && entries["width"].empty()) {
    throw malformed("the header has neither POINTS nor WIDTH");
  }
  return entries["points"].empty() ? count("width") * count("height") : count("points");
}

PcdEncoding pcd_encoding(const std::vector<std::string>& words) {
  constexpr auto names = std::to_array<std::string_view>({"ascii", "binary", "binary_compressed"});
  const std::string_view name = words.empty() ? std::string_view() : words[0];
  const auto* const found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    throw malformed("the data is " + in_quotes(name) + ", and not ascii, binary or binary_compressed");
  }
  return static_cast<PcdEncoding>(found - names.begin());
}

}  // namespace

PcdHeader parse_pcd_header(Lines& lines) {
  PcdEntries entries =
      naming_place([&] { return "line " + std::to_string(lines.number()); }, [&] { return read_pcd_entries(lines); });
  PcdHeader header{.names = entries["fields"],
                   .fields = {},
                   .points = pcd_point_count(entries),
                   .encoding = pcd_encoding(entries["data"])};
  for (std::size_t index = 0; index < header.names.size(); ++index) {
    PcdField& field = header.fields.emplace_back(pcd_field(entries, index));
    field.offset = header.point_size;
    field.column = header.columns;
    header.point_size += field.size * field.count;
    header.columns += field.count;
  }
  return header;
}

}  // namespace smalti::io
