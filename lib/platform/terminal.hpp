#pragma once

#include <cstddef>
#include <optional>

#include "platform/file.hpp"

namespace smalti::platform {

/// The width of the terminal that a stream is connected to, or nothing if it is no terminal. A terminal understands
/// ANSI escape sequences. One that does not tell its width is taken to have 80 columns.
std::optional<std::size_t> terminal_columns(StandardStream stream);

}  // namespace smalti::platform
