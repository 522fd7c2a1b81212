#include "io/obj/statements.hpp"

#include "io/common/ascii.hpp"

namespace smalti::io {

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

}  // namespace smalti::io
