#pragma once

#include <optional>
#include <string>

#include "command/options.hpp"

namespace smalti::command {

/// The examples, usage and grouped options of one command, or of all commands.
std::string help_text(std::optional<Command> command);

/// The roff source of smalti(1), made from the same tables.
std::string manual_page();

}  // namespace smalti::command
