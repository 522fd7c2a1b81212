#include "platform/fork_watch.hpp"

#include <atomic>

#include <pthread.h>

namespace smalti::platform {
namespace {

std::atomic<bool> forked{false};

}  // namespace

void watch_for_forks() {
  [[maybe_unused]] static const int registered = pthread_atfork(nullptr, nullptr, [] { forked = true; });
}

bool in_forked_child() { return forked; }

}  // namespace smalti::platform
