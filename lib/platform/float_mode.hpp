#pragma once

#include <cfenv>

namespace smalti::platform {

/// While this object lives, this thread rounds to nearest, keeps subnormal numbers and traps nothing, whatever mode the
/// host program chose.
class StandardFloatMode {
 public:
  StandardFloatMode();
  StandardFloatMode(const StandardFloatMode&) = delete;
  StandardFloatMode& operator=(const StandardFloatMode&) = delete;
  ~StandardFloatMode();

 private:
  femode_t host_mode_{};
};

}  // namespace smalti::platform
