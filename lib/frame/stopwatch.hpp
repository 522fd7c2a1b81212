#pragma once

#include <chrono>

namespace smalti::frame {

/// Calls `work`, and adds the milliseconds that it took to `total_ms`.
template <class Work>
void timed(double& total_ms, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  total_ms += std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace smalti::frame
