#pragma once

#include <functional>
#include <utility>
#include <vector>

namespace smalti::bench {

/// The mean time of a frame, and how many frames it is the mean of.
struct Timing {
  double frame_ms = 0;
  int frames = 0;
};

/// Calls `draw`, which draws `frames` frames, until `seconds` have passed, and at least once.
Timing time_repeatedly(const std::function<void()>& draw, int frames, double seconds);

/// The times of two rivals that were measured in turn, one entry a round.
struct Duel {
  std::vector<double> baseline_ms{};
  std::vector<double> subject_ms{};

  [[nodiscard]] double best_baseline_ms() const;
  [[nodiscard]] double best_subject_ms() const;

  /// How many times as fast as the baseline the subject is, by the best round of each.
  [[nodiscard]] double ratio() const { return best_baseline_ms() / best_subject_ms(); }

  /// The least and the greatest ratio within one round.
  [[nodiscard]] std::pair<double, double> spread() const;
};

/// Alternates two measurements, so that a change in the machine's load falls on both.
Duel alternate(int rounds, const std::function<double()>& baseline, const std::function<double()>& subject);

}  // namespace smalti::bench
