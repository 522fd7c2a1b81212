#include "job/shard.hpp"

#include <algorithm>
#include <vector>

#include <gtest/gtest.h>

namespace smalti::job {
namespace {

void check_shares(std::size_t models, std::size_t frames, std::size_t shards) {
  SCOPED_TRACE(testing::Message() << models << " models of " << frames << " frames in " << shards << " shards");
  std::vector<int> makers(models * frames);
  for (std::size_t index = 0; index < shards; ++index) {
    const Shard shard{index, shards};
    std::size_t share = 0;
    std::size_t loaded = 0;
    for (std::size_t model = 0; model < models; ++model) {
      const FrameRange range = shard.frames(model, models, frames);
      ASSERT_TRUE(range.size() == 0 || shard.may_need(model, models));
      loaded += shard.may_need(model, models) ? 1U : 0U;
      share += range.size();
      for (std::size_t frame = range.first; frame < range.last; ++frame) {
        ++makers.at(model * frames + frame);
      }
    }
    ASSERT_GE(share, models * frames / shards);
    ASSERT_LE(share, (models * frames + shards - 1) / shards);
    ASSERT_LE(loaded, models / shards + 2);
  }
  ASSERT_EQ(std::count(makers.begin(), makers.end(), 1), std::ssize(makers));
  ASSERT_GT((Shard{0, shards}.frames(0, models, frames).size()), 0);
}

TEST(Shard, SharesAreBalancedAndMakeEachFrameOnceFromFewModels) {
  for (std::size_t models = 1; models <= 14; ++models) {
    for (std::size_t frames = 1; frames <= 12; ++frames) {
      for (std::size_t shards = 1; shards <= 17; ++shards) {
        check_shares(models, frames, shards);
      }
    }
  }
}

}  // namespace
}  // namespace smalti::job
