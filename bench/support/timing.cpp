#include "support/timing.hpp"

#include <algorithm>

#include "support/stopwatch.hpp"

namespace smalti::bench {

Timing time_repeatedly(const std::function<void()>& draw, int frames, double seconds) {
  const Stopwatch stopwatch;
  int drawn = 0;
  do {
    draw();
    drawn += frames;
  } while (stopwatch.milliseconds() < 1000 * seconds);
  return {stopwatch.milliseconds() / drawn, drawn};
}

double Duel::best_baseline_ms() const { return *std::min_element(baseline_ms.begin(), baseline_ms.end()); }

double Duel::best_subject_ms() const { return *std::min_element(subject_ms.begin(), subject_ms.end()); }

std::pair<double, double> Duel::spread() const {
  std::vector<double> ratios(baseline_ms.size());
  std::transform(baseline_ms.begin(), baseline_ms.end(), subject_ms.begin(), ratios.begin(), std::divides<>());
  const auto [least, greatest] = std::minmax_element(ratios.begin(), ratios.end());
  return {*least, *greatest};
}

Duel alternate(int rounds, const std::function<double()>& baseline, const std::function<double()>& subject) {
  Duel duel;
  for (int round = 0; round < rounds; ++round) {
    duel.baseline_ms.push_back(baseline());
    duel.subject_ms.push_back(subject());
  }
  return duel;
}

}  // namespace smalti::bench
