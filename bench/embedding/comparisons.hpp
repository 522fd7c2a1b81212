#pragma once

#include <functional>

#include "support/timing.hpp"

namespace smalti::bench {

/// Times two frames in turn. Each round begins with a frame that is not timed.
inline Duel race(const std::function<void()>& baseline, const std::function<void()>& subject) {
  constexpr int rounds = 7;
  constexpr double seconds = 0.1;
  const auto round_of = [](const std::function<void()>& frame) {
    frame();
    return time_repeatedly(frame, 1, seconds).frame_ms;
  };
  return alternate(
      rounds, [&] { return round_of(baseline); }, [&] { return round_of(subject); });
}

/// Each prints a table, and throws std::runtime_error if the pictures of its two sides disagree.
void compare_imgui_with_llvmpipe();
void compare_callback_with_built_in_lambert();

}  // namespace smalti::bench
