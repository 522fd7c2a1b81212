#pragma once

namespace smalti::platform {

/// From now on a request to stop (Ctrl-C, SIGTERM or SIGHUP) ends the process as soon as no UninterruptedSection is
/// open. A closed pipe, or a file past its size limit, fails the call that writes it and no longer ends the process.
void handle_signals();

/// While any such object lives, a request to stop is put off, so that a file can be finished. A second request is not.
class UninterruptedSection {
 public:
  UninterruptedSection();
  UninterruptedSection(const UninterruptedSection&) = delete;
  UninterruptedSection& operator=(const UninterruptedSection&) = delete;
  ~UninterruptedSection();
};

}  // namespace smalti::platform
