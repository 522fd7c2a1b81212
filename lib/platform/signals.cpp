#include "platform/signals.hpp"

#include <atomic>
#include <csignal>

#include <unistd.h>

namespace smalti::platform {
namespace {

// The handler and the sections each store to one of these and then load the other, so at least one sees both stores.
std::atomic<int> pending_signal{0};
std::atomic<int> open_sections{0};

/// Dying of the signal, unlike exiting, tells a shell to stop its loop too.
void die_of(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void on_signal(int signal) {
  if (pending_signal.exchange(signal) != 0 || open_sections == 0) {
    die_of(signal);
  }
}

void close_section() {
  if (--open_sections == 0 && pending_signal != 0) {
    die_of(pending_signal);
  }
}

}  // namespace

void handle_signals() {
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) {  // Under nohup the signal stays ignored.
    std::signal(SIGHUP, on_signal);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

UninterruptedSection::UninterruptedSection() {
  ++open_sections;
  if (pending_signal != 0) {
    close_section();
    for (;;) {
      pause();  // The last open section ends the process.
    }
  }
}

UninterruptedSection::~UninterruptedSection() { close_section(); }

}  // namespace smalti::platform
