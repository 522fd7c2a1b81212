#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace smalti::io {

/// Turns UTF-16 or UTF-32 of either byte order, with or without a byte-order mark, into UTF-8, and drops the mark. Line
/// ends become "\n". Other text keeps its bytes, since they may be a file's name. Throws Error if the encoding is
/// broken.
std::string decode_text(std::string bytes);

/// The decoded text of a regular file. Throws Error, naming the file.
std::string read_text(const std::filesystem::path& path);

/// Whether `text` is well-formed UTF-8.
bool is_utf8(std::string_view text);

/// `text` if it is UTF-8; otherwise its bytes taken as Latin-1, which at least keeps different names apart.
std::string as_utf8(std::string_view text);

/// UTF-8 that is safe on a terminal: each control character is replaced by "?".
std::string printable(std::string_view text);

/// A piece of a file for a message: printable, cut short if it is long, and in quotation marks.
std::string in_quotes(std::string_view text);

/// `text` with its ASCII letters in lower case.
std::string lower_case(std::string_view text);

/// Whether `a` and `b` differ at most in the case of ASCII letters.
bool same_letters(std::string_view a, std::string_view b);

/// Whether `character` is ASCII white space, in any locale.
constexpr bool is_space(char character) { return character == ' ' || (character >= '\t' && character <= '\r'); }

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

/// Hands out the lines of decoded text, which must outlive it.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  /// The next line, trimmed and perhaps empty; nothing after the last, which needs no line end.
  std::optional<std::string_view> next();

  /// The number of the line last returned, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }

  /// The text after that line.
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

/// The value of `word` if all of it is a decimal number, "inf" or "nan", with an optional sign. The same in any locale.
std::optional<double> parse_number(std::string_view word);

/// The same for a whole number that fits.
std::optional<std::int64_t> parse_integer(std::string_view word);

}  // namespace smalti::io
