#pragma once

#include <exception>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include <smalti/error.hpp>

namespace smalti::io {

/// Parses decoded text, which may have comments, and is taken as Latin-1 unless it is UTF-8. Throws Error with the line
/// of a fault.
nlohmann::json parse_json(std::string_view text);

/// The Error for an exception of nlohmann's parser.
Error invalid_json(const std::exception& error);

}  // namespace smalti::io
