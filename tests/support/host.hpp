#pragma once

// What a host program may do around a library: fork, and change the floating-point mode.

#include <cfenv>
#include <functional>

#include <sys/wait.h>
#include <unistd.h>

namespace smalti::test {

/// Whether `check` returns true in a forked child, within a minute.
inline bool holds_in_child(const std::function<bool()>& check) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    try {
      _exit(check() ? 0 : 1);
    } catch (...) {
      _exit(2);
    }
  }
  int status = -1;
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/// While it lives, this thread rounds upward, flushes subnormal numbers to zero and, where it can, traps faults.
class OddFloatMode {
 public:
  OddFloatMode() {
    std::fegetenv(&before_);
    std::fenv_t flushing = before_;
#if defined(__x86_64__)
    flushing.__mxcsr |= 0x8040U;
#else
    flushing.__fpcr |= 1U << 24U;
#endif
    std::fesetenv(&flushing);
    std::fesetround(FE_UPWARD);
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW);
  }
  OddFloatMode(const OddFloatMode&) = delete;
  OddFloatMode& operator=(const OddFloatMode&) = delete;
  ~OddFloatMode() { std::fesetenv(&before_); }

 private:
  std::fenv_t before_{};
};

/// Whether this thread's arithmetic rounds to nearest.
inline bool rounds_to_nearest() {
  const volatile float tiny = 1e-20F;
  return 1 + tiny == 1 && 1 - tiny == 1;
}

/// Whether this thread's arithmetic keeps subnormal numbers.
inline bool keeps_subnormals() {
  const volatile float smallest_normal = 0x1p-126F;
  return smallest_normal / 2 != 0;
}

}  // namespace smalti::test
