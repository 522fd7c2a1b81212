#include "io/common/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <memory>
#include <string>
#include <utility>

#include <fast_float/fast_float.h>

#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

std::string_view without_plus(std::string_view word) {
  return word.size() > 1 && word[0] == '+' && word[1] != '-' ? word.substr(1) : word;
}

}  // namespace

std::optional<double> parse_number(std::string_view word) {
  word = without_plus(word);
  double value = 0;
  const auto result = fast_float::from_chars(word.data(), word.data() + word.size(), value);
  // A number too large or small for a double has become infinite or zero, which is its best value.
  const bool is_number = result.ec != std::errc::invalid_argument && result.ptr == word.data() + word.size();
  return is_number ? std::optional(value) : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view word) {
  word = without_plus(word);
  std::int64_t value = 0;
  const auto result = std::from_chars(word.data(), word.data() + word.size(), value);
  return result.ec == std::errc() && result.ptr == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_exported_number(std::string_view word) {
  if (const std::optional<double> plain = parse_number(word)) {
    return plain;
  }
  std::string respelled = lower_case(word);
  std::replace(respelled.begin(), respelled.end(), ',', '.');
  for (const std::string_view special : {"1.#inf", "1.#ind", "1.#qnan", "1.#snan"}) {
    if (respelled.find(special) <= 1) {
      return std::numeric_limits<double>::quiet_NaN();
    }
  }
  std::replace(respelled.begin(), respelled.end(), 'd', 'e');
  if (const std::size_t exponent = respelled.find('e');
      exponent != std::string::npos && exponent > 1 &&
      (respelled[exponent - 1] == '+' || respelled[exponent - 1] == '-')) {
    std::swap(respelled[exponent - 1], respelled[exponent]);
  }
  if (respelled.ends_with('f')) {
    respelled.pop_back();
  }
  return parse_number(respelled);
}

double exported_number(std::string_view word) {
  if (const std::optional<double> value = parse_exported_number(word)) {
    return *value;
  }
  throw malformed(word.empty() ? "a number is missing" : in_quotes(word) + " is not a number");
}

std::uint64_t exported_count(std::string_view word) {
  const double value = exported_number(word);
  if (!(value >= 0 && value <= 0x1p53) || value != static_cast<double>(static_cast<std::int64_t>(value))) {
    throw malformed(in_quotes(word) + " is not a count or an index");
  }
  return static_cast<std::uint64_t>(value);
}

double take_exported_number(std::string_view& text) {
  const char* const end = std::to_address(text.end());
  const char* const first = std::to_address(std::find_if_not(text.begin(), text.end(), is_space));
  double value = 0;
  if (const auto [last, failure] = fast_float::from_chars(first, end, value);
      failure == std::errc() && (last == end || is_space(*last))) {
    text = {last, end};
    return value;
  }
  return exported_number(take_word(text));
}

}  // namespace smalti::io
