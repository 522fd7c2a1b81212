#pragma once

// Parses the values of options, the same in every locale. Each function throws UsageError, saying what it expected.

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/color.hpp>

#include "io/common/ascii.hpp"
#include "job/job.hpp"

namespace smalti::command {

/// The command was called wrongly, which makes its exit status 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A number that is finite, also as a float.
double to_number(std::string_view text);
double to_positive(std::string_view text);
float to_float(std::string_view text);

/// Reads degrees, and returns radians.
float to_angle(std::string_view text);

int to_integer(std::string_view text, std::int64_t least, std::int64_t most);
bool to_flag(std::string_view text);

/// Exactly `count` numbers between commas.
std::vector<double> to_numbers(std::string_view text, std::size_t count);
Position to_position(std::string_view text);
Vec3 to_direction(std::string_view text);

/// "WxH", or "N" for a square.
job::Resolution to_size(std::string_view text);

/// "I/N".
job::Shard to_shard(std::string_view text);

/// "#rrggbb", "#rgb" or one of the commoner names of CSS.
Color to_color(std::string_view text);

template <class Value, std::size_t Count>
using Choices = std::array<std::pair<std::string_view, Value>, Count>;

template <class Value, std::size_t Count>
Value to_choice(std::string_view text, const Choices<Value, Count>& choices) {
  std::string names;
  for (const auto& [name, value] : choices) {
    if (io::same_letters(name, text)) {
      return value;
    }
    names.append(names.empty() ? "" : ", ").append(name);
  }
  throw UsageError("expected one of " + names);
}

}  // namespace smalti::command
