#pragma once

/// Letter case, white space and words of ASCII, the same in any locale.

#include <algorithm>
#include <string>
#include <string_view>

namespace smalti::io {

constexpr char lower_letter(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// `text` with its ASCII letters in lower case.
inline std::string lower_case(std::string_view text) {
  std::string lowered(text);
  std::transform(lowered.begin(), lowered.end(), lowered.begin(), lower_letter);
  return lowered;
}

/// Whether `a` and `b` differ at most in the case of ASCII letters.
inline bool same_letters(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, lower_letter, lower_letter);
}

/// Whether `character` is ASCII white space, in any locale.
constexpr bool is_space(char character) { return character == ' ' || (character >= '\t' && character <= '\r'); }

constexpr bool is_digit(char character) { return character >= '0' && character <= '9'; }

/// `text` without white space at either end.
inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

/// Removes the first word from `text` and returns it; empty if there is none.
inline std::string_view take_word(std::string_view& text) {
  std::size_t first = 0;
  while (first < text.size() && is_space(text[first])) {
    ++first;
  }
  std::size_t last = first;
  while (last < text.size() && !is_space(text[last])) {
    ++last;
  }
  const std::string_view word(text.data() + first, last - first);
  text.remove_prefix(last);
  return word;
}

}  // namespace smalti::io
