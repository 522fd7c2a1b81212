#include "io/common/json.hpp"

#include <string>

#include <nlohmann/json.hpp>

#include "io/common/file.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {

nlohmann::json parse_json(std::string_view text) {
  const std::string converted = is_utf8(text) ? std::string() : as_utf8(text);
  try {
    return nlohmann::json::parse(converted.empty() ? text : converted, nullptr, /*allow_exceptions=*/true,
                                 /*ignore_comments=*/true);
  } catch (const nlohmann::json::exception& error) {
    throw invalid_json(error);
  }
}

Error invalid_json(const std::exception& error) {
  // The message begins with the name of the exception, and may end with much of the file.
  const std::string_view message = error.what();
  return malformed("it is not valid JSON: " + std::string(message.substr(message.find(' ') + 1, 300)));
}

}  // namespace smalti::io
