#include "command/values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "io/common/numbers.hpp"

namespace smalti::command {
namespace {

constexpr Choices<std::uint32_t, 36> color_names{
    {{"black", 0x000000},     {"white", 0xffffff},     {"grey", 0x808080},     {"gray", 0x808080},
     {"lightgrey", 0xd3d3d3}, {"lightgray", 0xd3d3d3}, {"darkgrey", 0xa9a9a9}, {"darkgray", 0xa9a9a9},
     {"silver", 0xc0c0c0},    {"red", 0xff0000},       {"green", 0x008000},    {"blue", 0x0000ff},
     {"yellow", 0xffff00},    {"cyan", 0x00ffff},      {"magenta", 0xff00ff},  {"orange", 0xffa500},
     {"purple", 0x800080},    {"pink", 0xffc0cb},      {"brown", 0xa52a2a},    {"lime", 0x00ff00},
     {"navy", 0x000080},      {"teal", 0x008080},      {"olive", 0x808000},    {"maroon", 0x800000},
     {"aqua", 0x00ffff},      {"fuchsia", 0xff00ff},   {"gold", 0xffd700},     {"beige", 0xf5f5dc},
     {"ivory", 0xfffff0},     {"tan", 0xd2b48c},       {"coral", 0xff7f50},    {"tomato", 0xff6347},
     {"crimson", 0xdc143c},   {"violet", 0xee82ee},    {"skyblue", 0x87ceeb},  {"steelblue", 0x4682b4}}};

std::vector<std::string_view> split_at(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find_first_of(separators);
    pieces.push_back(io::trim(text.substr(0, end)));
  }
  return pieces;
}

bool is_between(std::string_view text, std::int64_t least, std::int64_t most) {
  const std::optional<std::int64_t> value = io::parse_integer(text);
  return value && *value >= least && *value <= most;
}

std::uint32_t hexadecimal_color(std::string_view digits) {
  std::string six(digits);
  if (digits.size() == 3) {
    six = {digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]};
  }
  std::uint32_t code = 0;
  if (six.size() != 6 || std::from_chars(six.data(), six.data() + 6, code, 16).ptr != six.data() + 6) {
    throw UsageError("expected #rrggbb");
  }
  return code;
}

}  // namespace

double to_number(std::string_view text) {
  const std::optional<double> value = io::parse_number(io::trim(text));
  if (!value || !(std::abs(*value) <= std::numeric_limits<float>::max())) {
    throw UsageError("expected a finite number, with a point before any decimals");
  }
  return *value;
}

double to_positive(std::string_view text) {
  const double value = to_number(text);
  if (!(value > 0)) {
    throw UsageError("expected a number above 0");
  }
  return value;
}

float to_float(std::string_view text) { return static_cast<float>(to_number(text)); }

float to_angle(std::string_view text) { return degrees(to_float(text)); }

int to_integer(std::string_view text, std::int64_t least, std::int64_t most) {
  if (!is_between(text, least, most)) {
    throw UsageError("expected a whole number from " + std::to_string(least) + " to the limit of " +
                     std::to_string(most));
  }
  return static_cast<int>(*io::parse_integer(text));
}

bool to_flag(std::string_view text) { return to_choice(text, Choices<bool, 2>{{{"true", true}, {"false", false}}}); }

std::vector<double> to_numbers(std::string_view text, std::size_t count) {
  const std::vector<std::string_view> pieces = split_at(text, ",");
  if (pieces.size() != count) {
    throw UsageError("expected " + std::to_string(count) + " numbers with commas between them");
  }
  std::vector<double> numbers(count);
  std::transform(pieces.begin(), pieces.end(), numbers.begin(), to_number);
  return numbers;
}

Position to_position(std::string_view text) {
  const std::vector<double> numbers = to_numbers(text, 3);
  return {numbers[0], numbers[1], numbers[2]};
}

Vec3 to_direction(std::string_view text) {
  const auto [x, y, z] = to_position(text);
  return {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)};
}

job::Resolution to_size(std::string_view text) {
  const std::vector<std::string_view> sides = split_at(text, "xX,");
  if (sides.size() > 2 || !is_between(sides.front(), 1, max_image_size) ||
      !is_between(sides.back(), 1, max_image_size)) {
    throw UsageError("expected WxH or N, in pixels from 1 to the limit of " + std::to_string(max_image_size));
  }
  return {to_integer(sides.front(), 1, max_image_size), to_integer(sides.back(), 1, max_image_size)};
}

job::Shard to_shard(std::string_view text) {
  const std::vector<std::string_view> parts = split_at(text, "/");
  const int count = parts.size() == 2 ? to_integer(parts[1], 1, job::max_shards) : 0;
  if (!is_between(parts[0], 0, count - 1)) {
    throw UsageError("expected I/N, with I from 0 to N - 1");
  }
  return {static_cast<std::size_t>(to_integer(parts[0], 0, count - 1)), static_cast<std::size_t>(count)};
}

Color to_color(std::string_view text) {
  std::uint32_t code = 0;
  try {
    code = text.starts_with('#') ? hexadecimal_color(text.substr(1)) : to_choice(text, color_names);
  } catch (const UsageError& error) {
    throw UsageError(error.what() + std::string(text.starts_with('#') ? "" : "; or #rrggbb"));
  }
  return srgb(static_cast<std::uint8_t>(code >> 16U), static_cast<std::uint8_t>(code >> 8U),
              static_cast<std::uint8_t>(code));
}

}  // namespace smalti::command
