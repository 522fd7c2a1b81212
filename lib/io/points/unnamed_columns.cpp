#include "io/points/unnamed_columns.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "io/common/ascii.hpp"
#include "io/common/numbers.hpp"

namespace smalti::io {
namespace {

bool has_extension(const LoadContext& context, std::string_view extension) {
  return same_letters(context.path.extension().string(), extension);
}

}  // namespace

// Colours and normals come early, so a very wide table need not be kept whole.
UnnamedColumns::UnnamedColumns(std::size_t row_size) : columns_(std::min<std::size_t>(row_size - 3, 12)) {}

void UnnamedColumns::add(std::span<const std::string_view> row) {
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    const std::string_view field = row[3 + index];
    Column& column = columns_[index];
    const auto value = static_cast<float>(exported_number(field));
    column.least = column.values.empty() ? value : std::min(column.least, value);
    column.greatest = column.values.empty() ? value : std::max(column.greatest, value);
    column.is_whole &= value == std::floor(value);
    column.is_written_whole = column.is_written_whole && std::all_of(field.begin(), field.end(), is_digit);
    column.values.push_back(value);
  }
}

// Normals are of unit length, but for those that could not be estimated.
bool UnnamedColumns::are_normals(std::size_t first) const {
  std::size_t units = 0;
  std::size_t others = 0;
  for (std::size_t row = 0; row < columns_[first].values.size(); ++row) {
    const float size =
        length({columns_[first].values[row], columns_[first + 1].values[row], columns_[first + 2].values[row]});
    if (size > 0) {
      ++(std::abs(size - 1) < 0.02F ? units : others);
    }
  }
  return units > 50 * others;
}

// MeshLab writes normals of any length. No colour is negative, and scalar fields seldom come as three with both signs.
bool UnnamedColumns::are_only_directions() const {
  return columns_.size() == 3 && std::ranges::all_of(columns_, [](const Column& column) {
           return column.least < 0 && column.greatest > 0 && !column.is_whole;
         });
}

// Colours are whole numbers of 8 or 16 bits, or fractions.
bool UnnamedColumns::are_colors(std::size_t first) const {
  const auto triple = std::span(columns_).subspan(first, 3);
  const auto all = [&](auto test) { return std::all_of(triple.begin(), triple.end(), test); };
  return all([](const Column& column) { return column.least >= 0; }) &&
         !all([](const Column& column) { return column.greatest == 0; }) &&
         (all([](const Column& column) { return column.is_whole && column.greatest <= 65535; }) ||
          all([](const Column& column) { return column.greatest <= 1; }));
}

// The channels of a colour are written alike and have one scale, and alpha or an unused intensity is often constant.
int UnnamedColumns::color_likeness(std::size_t first) const {
  const auto agree = [&](auto trait) {
    const auto own = trait(columns_[first]);
    return static_cast<int>(own == trait(columns_[first + 1]) && own == trait(columns_[first + 2]));
  };
  return 8 * agree([](const Column& column) { return column.is_written_whole; }) +
         4 * agree([](const Column& column) { return column.greatest > 255; }) +
         2 * agree([](const Column& column) { return column.least == 255 && column.greatest == 255; }) +
         agree([](const Column& column) { return column.least == column.greatest; });
}

std::optional<std::size_t> UnnamedColumns::find_colors(std::optional<std::size_t> normals, LoadContext& context) const {
  std::vector<std::size_t> best;
  for (std::size_t first = 0; first + 3 <= columns_.size(); ++first) {
    if ((normals && first + 3 > *normals && first < *normals + 3) || !are_colors(first)) {
      continue;
    }
    // PTS has its colours after an intensity.
    if (first == 1 && has_extension(context, ".pts")) {
      return first;
    }
    if (!best.empty() && color_likeness(first) > color_likeness(best[0])) {
      best.clear();
    }
    if (best.empty() || color_likeness(first) == color_likeness(best[0])) {
      best.push_back(first);
    }
  }
  if (best.size() < 2) {
    return best.empty() ? std::nullopt : std::optional(best[0]);
  }
  const std::size_t first = best[1] == 1 ? 1 : best[0];
  context.warn(
      "columns " + std::to_string(first + 4) + " to " + std::to_string(first + 6) +
      " are taken for the colour, but others could be: a first line such as \"x y z r g b a\" would settle it");
  return first;
}

void UnnamedColumns::interpret(PointCloud& cloud, LoadContext& context) const {
  if (columns_.size() < 3) {
    return;
  }
  // Open3D's extensions say what the columns are. Otherwise normals are most often the first or the last of them.
  std::optional<std::size_t> normals;
  if (has_extension(context, ".xyzn") || are_only_directions()) {
    normals = 0;
  }
  const std::size_t last = columns_.size() - 3;
  for (const std::size_t first : {last, std::size_t{0}, std::size_t{1}, std::size_t{3}, std::size_t{4}}) {
    const bool is_named_color = first < 3 && has_extension(context, ".xyzrgb");
    if (!normals && first <= last && !is_named_color && are_normals(first)) {
      normals = first;
    }
  }
  PointColumns found;
  if (normals) {
    found.normal = {*normals, *normals + 1, *normals + 2};
  }
  if (const std::optional<std::size_t> colors = find_colors(normals, context)) {
    found.color = {*colors, *colors + 1, *colors + 2};
  }
  if (!found.normal && !found.color) {
    context.warn("the columns after the third are ignored: their values are neither colours nor normals");
  }
  for (std::size_t row = 0; row < columns_[0].values.size(); ++row) {
    cloud.add(found, [&](std::size_t column) -> double { return columns_[column].values[row]; });
  }
}

}  // namespace smalti::io
