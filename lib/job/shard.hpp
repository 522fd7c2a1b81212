#pragma once

#include <cstddef>

namespace smalti::job {

/// The frames from `first` up to, but not including, `last`.
struct FrameRange {
  std::size_t first = 0;
  std::size_t last = 0;

  std::size_t size() const { return last - first; }
};

/// One of `count` shares of a job. Whole models are dealt out in turn for as long as every shard gets one, and the
/// frames of the rest are cut into `count` runs. So where models have equally many frames, shares differ by at most one
/// frame; and a shard can tell which models it needs without loading any.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;

  /// This shard's frames of one of the job's models.
  FrameRange frames(std::size_t model, std::size_t model_count, std::size_t frame_count) const;

  /// False if frames() is empty whatever the model's number of frames.
  bool may_need(std::size_t model, std::size_t model_count) const;
};

}  // namespace smalti::job
