#include "parallel/pipeline.hpp"

#include <atomic>
#include <memory>
#include <numeric>
#include <thread>
#include <vector>

#include <gtest/gtest.h>

namespace smalti::parallel {
namespace {

TEST(Pipeline, CompletesInOrderWithBoundedItemsInFlight) {
  std::atomic<int> in_flight{0};
  std::vector<std::size_t> order;
  with_threads(8, [&] {
    run_pipeline(200, 3, [&](std::size_t index) -> Completion {
      EXPECT_LE(++in_flight, 3);
      std::this_thread::sleep_for(std::chrono::microseconds(index % 5 == 0 ? 500 : 0));
      return [&, index] {
        order.push_back(index);
        --in_flight;
      };
    });
  });
  std::vector<std::size_t> expected(200);
  std::iota(expected.begin(), expected.end(), 0);
  EXPECT_EQ(order, expected);
}

TEST(Pipeline, AnExceptionStopsIt) {
  std::atomic<int> begun{0};
  const auto work = [&](std::size_t index) -> Completion {
    ++begun;
    if (index == 10) {
      throw std::range_error("stop");
    }
    return [] {};
  };
  EXPECT_THROW(with_threads(4, [&] { run_pipeline(100'000, 4, work); }), std::range_error);
  EXPECT_LE(begun, 14);
}

TEST(Pipeline, AnExceptionDestroysTheCompletionsThatWait) {
  const auto held = std::make_shared<int>();
  const auto work = [&](std::size_t index) -> Completion {
    if (index == 0) {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      throw std::range_error("stop");
    }
    return [held] {};
  };
  EXPECT_THROW(with_threads(4, [&] { run_pipeline(100, 4, work); }), std::range_error);
  EXPECT_EQ(held.use_count(), 1);
}

}  // namespace
}  // namespace smalti::parallel
