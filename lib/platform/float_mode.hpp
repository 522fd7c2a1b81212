#pragma once

#include <cfenv>

namespace smalti::platform {

/// While it lives, this thread rounds to nearest, keeps subnormal numbers and traps nothing, whatever the host chose.
class StandardFloatMode {
 public:
  StandardFloatMode();
  StandardFloatMode(const StandardFloatMode&) = delete;
  StandardFloatMode& operator=(const StandardFloatMode&) = delete;
  StandardFloatMode(StandardFloatMode&&) = delete;
  StandardFloatMode& operator=(StandardFloatMode&&) = delete;
  ~StandardFloatMode();

 private:
  femode_t host_mode_{};
};

}  // namespace smalti::platform
