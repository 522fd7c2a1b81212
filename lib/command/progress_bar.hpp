#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <string>

#include <fmt/core.h>

#include "platform/terminal.hpp"

namespace smalti::command {

/// One line on standard error with the frames done, their rate and the time left. It is shown only on a terminal,
/// and only for jobs of several frames.
class ProgressBar {
 public:
  explicit ProgressBar(bool wanted) : enabled_(wanted && platform::terminal_columns(platform::StandardStream::error)) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() {
    if (visible_) {
      std::fputc('\n', stderr);
    }
  }

  void expect(std::ptrdiff_t frames) { total_ += frames; }

  void advance() {
    ++done_;
    if (enabled_ && total_ > 1 && (Clock::now() - drawn_ > std::chrono::milliseconds(100) || done_ == total_)) {
      draw();
    }
  }

  /// Clears the line for a message. A later frame draws the bar again.
  void erase() {
    if (visible_) {
      std::fputs("\r\033[K", stderr);
    }
    visible_ = false;
  }

 private:
  using Clock = std::chrono::steady_clock;

  static std::string clock_time(double seconds) {
    const long whole = std::lround(seconds);
    return whole >= 3600 ? fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
                         : fmt::format("{}:{:02}", whole / 60, whole % 60);
  }

  void draw() {
    constexpr std::size_t cells = 24;
    drawn_ = Clock::now();
    const double elapsed = std::chrono::duration<double>(drawn_ - start_).count();
    const double rate = static_cast<double>(done_) / elapsed;
    const std::ptrdiff_t total = std::max(total_, done_);
    std::string bar(cells * static_cast<std::size_t>(done_) / static_cast<std::size_t>(total), '#');
    bar.resize(cells, '-');
    std::string line = fmt::format("[{}] {}/{}  {:.1f} frames/s  {} left", bar, done_, total, rate,
                                   clock_time(static_cast<double>(total - done_) / rate));
    line.resize(std::min(line.size(), platform::terminal_columns(platform::StandardStream::error).value_or(80) - 1));
    std::fputs(("\r" + line + "\033[K").c_str(), stderr);
    visible_ = true;
  }

  bool enabled_;
  bool visible_ = false;
  std::ptrdiff_t done_ = 0;
  std::ptrdiff_t total_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_ = start_;
};

}  // namespace smalti::command
