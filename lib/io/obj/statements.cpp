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

}  // namespace smalti::io
