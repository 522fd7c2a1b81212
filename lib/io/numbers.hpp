#pragma once

#include <optional>
#include <string_view>

namespace smalti::io {

/// As parse_number, but also for the spellings that exporters of models produce: a decimal comma, Fortran's "1.5D+3",
/// C's "1.5f", a misplaced sign as in "1.5+e3", and Windows's "1.#INF" and "-1.#IND".
std::optional<double> parse_exported_number(std::string_view word);

/// The same, but throws Error, quoting `word`, if it is not a number.
double exported_number(std::string_view word);

/// Removes the first word from `text` and returns its exported_number, but faster than in two steps.
double take_exported_number(std::string_view& text);

}  // namespace smalti::io
