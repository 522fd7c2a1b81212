#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace smalti::platform {

/// What a child process may use.
struct ChildLimits {
  std::uint64_t bytes;    ///< Memory, beyond what the child inherits.
  std::uint64_t seconds;  ///< Processor time.
};

enum class ChildEnd { returned, out_of_memory, out_of_time, crashed };

struct ChildResult {
  ChildEnd end;
  std::string bytes{};  ///< What the work returned, if it did.
};

/// Runs `work` in a child process, where it can neither crash nor exhaust the caller, and waits for it. What it prints
/// is discarded. Throws the Error that `work` throws, or std::system_error if no process can be started. `work` must
/// hand over its results in its return value alone, and must also be fit to run in the calling process, which is all
/// that a system without fork can offer.
ChildResult run_in_child_process(const ChildLimits& limits, const std::function<std::string()>& work);

}  // namespace smalti::platform
