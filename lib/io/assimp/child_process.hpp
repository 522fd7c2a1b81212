#pragma once

#include <functional>
#include <string>

#include "platform/child_process.hpp"

namespace smalti::io {

/// Returns the result of `work`, which reads a file in a child process. Throws the Error that `work` throws, or one
/// that says which limit it passed or that it crashed.
std::string read_in_child_process(const platform::ChildLimits& limits, const std::function<std::string()>& work);

}  // namespace smalti::io
