#pragma once

#include <chrono>
#include <cstddef>

namespace smalti::command {

/// One line on standard error with the frames done, their rate and the time left. It stays away unless that is a
/// terminal, and from jobs of one frame.
class ProgressBar {
 public:
  explicit ProgressBar(bool wanted);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void expect(std::ptrdiff_t frames) { total_ += frames; }
  void advance();

  /// Frees the line for a message. The bar returns with a later frame.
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
