#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/common/ascii.hpp"

namespace smalti::io {

/// `text` up to a "#" that begins a comment, trimmed.
inline std::string_view without_comment(std::string_view text) {
  std::size_t mark = text.find('#');
  // Windows writes "1.#INF".
  while (mark != std::string_view::npos && mark > 0 && text[mark - 1] == '.') {
    mark = text.find('#', mark + 1);
  }
  return trim(text.substr(0, mark));
}

/// Hands out the lines of decoded text, which must outlive it.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  /// The next line, trimmed and perhaps empty; nothing after the last, which needs no line end.
  std::optional<std::string_view> next() {
    if (rest_.empty()) {
      return std::nullopt;
    }
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++number_;
    return trim(line);
  }

  /// The number of the line last returned, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }

  /// The text after that line.
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

/// Hands out the words of decoded text across its lines. The text must outlive it.
class Words {
 public:
  /// `lines` may have been read in part.
  explicit Words(Lines lines) : lines_(lines) {}

  /// The next word; empty at the end of the text.
  std::string_view next() {
    while (line_.empty()) {
      const auto line = lines_.next();
      if (!line) {
        return {};
      }
      line_ = *line;
    }
    return take_word(line_);
  }

  /// Removes and returns what is left of the current line, trimmed.
  std::string_view take_line() { return trim(std::exchange(line_, {})); }

  /// What is left of the current line.
  [[nodiscard]] std::string_view peek_line() const { return line_; }

  /// The bytes not yet handed out, at most.
  [[nodiscard]] std::size_t remaining() const { return line_.size() + 1 + lines_.rest().size(); }

  /// The line of the last word, for a message.
  [[nodiscard]] std::string place() const { return "line " + std::to_string(lines_.number()); }

 private:
  Lines lines_;
  std::string_view line_;
};

}  // namespace smalti::io
