#pragma once

#include <optional>
#include <string>

#include "command/options.hpp"

namespace smalti::command {

/// Examples, usage and grouped options: of one command, or of all.
std::string help_text(std::optional<Command> command);

/// The same as the roff source of smalti(1).
std::string manual_page();

}  // namespace smalti::command
