#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace smalti::io {

/// The value of `word` if all of it is a decimal number, "inf" or "nan", with an optional sign. The same in any locale.
std::optional<double> parse_number(std::string_view word);

/// The same for a whole number that fits.
std::optional<std::int64_t> parse_integer(std::string_view word);

/// As parse_number, but also for the spellings that exporters of models produce: a decimal comma, Fortran's "1.5D+3",
/// C's "1.5f", a misplaced sign as in "1.5+e3", and Windows's "1.#INF" and "-1.#IND".
std::optional<double> parse_exported_number(std::string_view word);

/// The same, but throws Error, quoting `word`, if it is not a number.
double exported_number(std::string_view word);

/// A count or an index, which may be written as any such number, like "3.0". Throws Error, quoting `word`, unless it is
/// whole and from 0 to 2⁵³.
std::uint64_t exported_count(std::string_view word);

/// Removes the first word from `text` and returns its exported_number, but faster than in two steps.
double take_exported_number(std::string_view& text);

}  // namespace smalti::io
