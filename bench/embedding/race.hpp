#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <functional>
#include <limits>

namespace smalti::bench {

/// The milliseconds that each of two frames takes: the mean of its best round. The two take turns, so that both meet
/// the same spells of a busy machine.
inline std::array<double, 2> race(const std::array<std::function<void()>, 2>& frames) {
  using Clock = std::chrono::steady_clock;
  constexpr int rounds = 7;
  constexpr std::chrono::milliseconds round_time{100};
  std::array<double, 2> best{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t side = 0; side < frames.size(); ++side) {
      frames[side]();
      const Clock::time_point start = Clock::now();
      int count = 0;
      for (; Clock::now() - start < round_time; ++count) {
        frames[side]();
      }
      best[side] =
          std::min(best[side], std::chrono::duration<double, std::milli>(Clock::now() - start).count() / count);
    }
  }
  return best;
}

/// Each prints a table, and throws std::runtime_error if the pictures of its two sides disagree.
void compare_imgui_with_llvmpipe();
void compare_callback_with_built_in_lambert();

}  // namespace smalti::bench
