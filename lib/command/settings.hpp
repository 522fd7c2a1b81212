#pragma once

#include "command/options.hpp"

namespace smalti::command {

/// Reads the values of the options and the files that they name, and checks all that can be checked without a model.
/// Throws UsageError for a wrong call, and Error for a file that cannot be read.
Settings make_settings(Arguments arguments);

}  // namespace smalti::command
