#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace smalti::io {

/// What a child process may use.
struct Allowance {
  std::uint64_t bytes;    ///< Of memory, beyond what it inherits.
  std::uint64_t seconds;  ///< Of processor time.
};

/// Runs `work` in a forked copy of this process, where it can neither crash nor exhaust the caller, and returns its
/// result. What it prints is discarded. Throws the Error that it throws, or one that says how it ended.
std::string run_in_child_process(const Allowance& allowance, const std::function<std::string()>& work);

}  // namespace smalti::io
