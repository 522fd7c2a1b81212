#include "base/assert.hpp"

#include <cstdio>
#include <cstdlib>

namespace smalti {

void assertion_failed(const char* condition, const char* file, int line) {
  static_cast<void>(std::fprintf(stderr, "%s:%d: Smalti's assertion failed: %s\n", file, line, condition));
  std::abort();
}

}  // namespace smalti
