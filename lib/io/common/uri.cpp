#include "io/common/uri.hpp"

#include <charconv>
#include <cstdint>

namespace smalti::io {

std::string unescape_uri(std::string_view uri) {
  std::string plain;
  for (std::size_t mark = uri.find('%'); mark != std::string_view::npos && mark + 2 < uri.size();
       mark = uri.find('%')) {
    const char* const digits = &uri[mark + 1];
    std::uint8_t byte = 0;
    const bool is_escape = std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    plain.append(uri.substr(0, mark)) += is_escape ? static_cast<char>(byte) : '%';
    uri.remove_prefix(mark + (is_escape ? 3 : 1));
  }
  return plain.append(uri);
}

}  // namespace smalti::io
