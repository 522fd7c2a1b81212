#include "job/shard.hpp"

#include <algorithm>

namespace smalti::job {

FrameRange Shard::frames(std::size_t model, std::size_t model_count, std::size_t frame_count) const {
  const std::size_t left_over = model_count % count;
  const std::size_t dealt = model_count - left_over;
  if (model < dealt) {
    return {0, model % count == index ? frame_count : 0};
  }
  const std::size_t frames_before = (model - dealt) * frame_count;
  // Rounding up gives a job's first frame to shard 0, however few frames there are.
  const auto start_of_run = [&](std::size_t shard) {
    const std::size_t start = (shard * left_over * frame_count + count - 1) / count;
    return std::clamp(start, frames_before, frames_before + frame_count) - frames_before;
  };
  return {start_of_run(index), start_of_run(index + 1)};
}

bool Shard::may_need(std::size_t model, std::size_t model_count) const {
  // With `count` frames a model, the runs are cut without rounding.
  return frames(model, model_count, count).size() > 0;
}

}  // namespace smalti::job
