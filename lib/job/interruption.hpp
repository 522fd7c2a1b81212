#pragma once

namespace smalti::job {

/// From now on Ctrl-C, SIGTERM and SIGHUP end the process at once, except that files being written are first finished,
/// and a closed pipe or a file past its size limit is an error of the call that writes it.
void handle_signals();

/// While any of these lives, the first of those signals waits. A second does not.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

}  // namespace smalti::job
