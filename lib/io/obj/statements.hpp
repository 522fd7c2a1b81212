#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/common/lines.hpp"

namespace smalti::io {

/// A line of an OBJ or MTL file, joined with those that it continues into.
struct Statement {
  std::string keyword;         ///< In lower case.
  std::string_view arguments;  ///< Trimmed. They may end in a comment, since a name may hold "#" too.
};

/// Hands out the statements of decoded text, which must outlive it.
class Statements {
 public:
  explicit Statements(std::string_view text) : lines_(text) {}

  /// The next statement, valid until the one after it is asked for.
  std::optional<Statement> next();

  /// The number of its last line.
  [[nodiscard]] std::size_t line() const { return lines_.number(); }

  /// Whether nothing follows it.
  [[nodiscard]] bool at_end() const { return lines_.rest().empty(); }

 private:
  Lines lines_;
  std::string joined_;
};

}  // namespace smalti::io
