#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace smalti::bench {

/// Where the time of some work went: what no other thread could have helped with, and each task of each parallel loop.
struct TaskProfile {
  double serial_ms = 0;
  std::vector<std::vector<double>> loops{};

  /// The time on `cores` cores, if each task keeps its time and they are shared out as in a real loop.
  [[nodiscard]] double predicted_ms(std::size_t cores) const;

  /// Keeps the least of each time, which drops interruptions. `other` is a profile of the same work.
  void keep_least(const TaskProfile& other);
};

/// Runs `work` on the calling thread alone, while Smalti believes that it has `threads`, and so divides its work and
/// uses its memory as it would on such a machine.
TaskProfile record_tasks(std::size_t threads, const std::function<void()>& work);

}  // namespace smalti::bench
