#pragma once

#include <string>
#include <string_view>

namespace smalti::io {

/// `uri` with each "%" and two hexadecimal digits replaced by that byte.
std::string unescape_uri(std::string_view uri);

}  // namespace smalti::io
