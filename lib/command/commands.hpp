#pragma once

#include "command/options.hpp"

namespace smalti::command {

enum class ExitStatus { done = 0, failed = 1, wrong_usage = 2 };

/// The three commands. Each throws Error if it cannot go on.
ExitStatus run_render(const Settings& settings);
ExitStatus run_bench(const Settings& settings);
ExitStatus run_info(const Settings& settings);

}  // namespace smalti::command
