#pragma once

#include <chrono>
#include <cstddef>

namespace smalti::command {

/// One line on standard error with the frames done, their rate and the time left. It is shown only on a terminal,
/// and only for jobs of several frames.
class ProgressBar {
 public:
  explicit ProgressBar(bool wanted);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void expect(std::ptrdiff_t frames) { total_ += frames; }
  void advance();

  /// Clears the line for a message. A later frame draws the bar again.
  void erase();

 private:
  using Clock = std::chrono::steady_clock;

  void draw();

  bool enabled_;
  bool visible_ = false;
  std::ptrdiff_t done_ = 0;
  std::ptrdiff_t total_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_ = start_;
};

}  // namespace smalti::command
