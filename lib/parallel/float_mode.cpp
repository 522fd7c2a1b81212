#include "parallel/float_mode.hpp"

namespace smalti::parallel {

StandardFloatMode::StandardFloatMode() {
  fegetmode(&host_mode_);
  fesetmode(FE_DFL_MODE);
}

StandardFloatMode::~StandardFloatMode() { fesetmode(&host_mode_); }

}  // namespace smalti::parallel
