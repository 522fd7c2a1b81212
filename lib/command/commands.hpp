#pragma once

// What the program can do with its arguments: run a command on their settings, or describe itself.

#include <optional>
#include <string>

#include "command/options.hpp"

namespace smalti::command {

enum class ExitStatus { done = 0, failed = 1, wrong_usage = 2 };

/// Reads the values of the options and the files that they name, and checks all that can be checked without a model.
/// Throws UsageError for a wrong call, and Error for a file that cannot be read.
Settings make_settings(Arguments arguments);

/// The three commands. Each throws Error if it cannot go on.
ExitStatus run_render(const Settings& settings);
ExitStatus run_bench(const Settings& settings);
ExitStatus run_info(const Settings& settings);

/// The examples, usage and grouped options of one command, or of all commands.
std::string help_text(std::optional<Command> command);

/// The roff source of smalti(1), made from the same tables.
std::string manual_page();

}  // namespace smalti::command
