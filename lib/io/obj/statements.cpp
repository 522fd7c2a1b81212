#include "io/obj/statements.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "io/numbers.hpp"

namespace smalti::io {
namespace {

// Whether `word` is digits with at most a sign before and a point among them, as nearly all numbers are.
bool is_plain_decimal(std::string_view word) {
  constexpr std::size_t longest = 40;
  std::size_t digits = 0;
  std::size_t points = 0;
  if (word.starts_with('-')) {
    word.remove_prefix(1);
  }
  for (const char character : word) {
    digits += static_cast<std::size_t>(character >= '0' && character <= '9');
    points += static_cast<std::size_t>(character == '.');
  }
  return digits > 0 && points <= 1 && digits + points == word.size() && word.size() <= longest;
}

}  // namespace

std::optional<Statement> Statements::next() {
  while (std::optional<std::string_view> line = lines_.next()) {
    if (line->empty() || line->starts_with('#')) {
      continue;
    }
    if (line->ends_with('\\')) {
      for (joined_.clear(); line->ends_with('\\'); line = lines_.next().value_or("")) {
        joined_.append(line->substr(0, line->size() - 1)) += ' ';
      }
      line = joined_.append(*line);
    }
    if (const std::string_view keyword = take_word(*line); !keyword.empty()) {
      return Statement{lower_case(keyword), trim(*line)};
    }
  }
  return std::nullopt;
}

std::string_view without_comment(std::string_view arguments) {
  std::size_t mark = arguments.find('#');
  // Windows writes "1.#INF".
  while (mark != std::string_view::npos && mark > 0 && arguments[mark - 1] == '.') {
    mark = arguments.find('#', mark + 1);
  }
  return trim(arguments.substr(0, mark));
}

void append_number(std::string_view word, std::string& text) {
  text += ' ';
  if (is_plain_decimal(word)) {
    text += word;
  } else if (const double value = exported_number(word); std::isfinite(value)) {
    std::array<char, 32> digits{};
    text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
  } else {
    text += "1e999";  // It has no word for infinity or NaN.
  }
}

}  // namespace smalti::io
