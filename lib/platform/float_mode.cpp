#include "platform/float_mode.hpp"

namespace smalti::platform {

StandardFloatMode::StandardFloatMode() {
  fegetmode(&host_mode_);
  fesetmode(FE_DFL_MODE);
}

StandardFloatMode::~StandardFloatMode() { fesetmode(&host_mode_); }

}  // namespace smalti::platform
