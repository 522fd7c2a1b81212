#include "parallel/threads.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <set>
#include <thread>
#include <vector>

#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <smalti/error.hpp>

#include "parallel/index_pool.hpp"
#include "platform/process_limits.hpp"
#include "support/host.hpp"

namespace smalti::parallel {
namespace {

/// Whether `condition` comes true within a time that only a fault would exceed.
bool eventually(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  while (!condition() && std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
  return condition();
}

TEST(HeaviestFirst, WorkersThatTakeTurnsMeetFallingWeights) {
  for (const std::size_t size : {1U, 5U, 32U}) {
    for (const std::size_t threads : {1U, 3U, 64U}) {
      // Each power of two below 2 ^ size, once.
      const auto weight_of = [&](std::size_t number) { return 1U << (number * 7 % size); };
      const std::vector<std::uint32_t> order = heaviest_first(size, threads, weight_of);
      const std::size_t workers = std::min(size, threads);
      IndexPool pool(size, workers);
      for (std::size_t turn = 0; turn < size / workers * workers; ++turn) {
        EXPECT_EQ(weight_of(order.at(pool.take(turn % workers).value_or(size))), 1U << (size - 1 - turn));
      }
      EXPECT_EQ(std::set(order.begin(), order.end()).size(), size);
    }
  }
}

class Loop : public testing::TestWithParam<int> {
 protected:
  tbb::global_control allowance{tbb::global_control::max_allowed_parallelism, 64};
  Threads threads{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Limits, Loop, testing::Values(0, 1, 2, 7, 64));

TEST_P(Loop, VisitsEachIndexOnce) {
  for (const std::size_t size : {0U, 1U, 2U, 63U, 65U, 65536U}) {
    std::vector<std::atomic<int>> visits(size);
    threads.for_each(size, [&](std::size_t index, std::size_t) { ++visits.at(index); });
    EXPECT_EQ(std::count(visits.begin(), visits.end(), 1), size);
  }
}

TEST_P(Loop, GivesAWorkerToOneCallAtATimeEvenWithInnerLoops) {
  std::vector<std::atomic<bool>> busy(threads.count());
  std::atomic<int> clashes = 0;
  threads.for_each(300, [&](std::size_t, std::size_t worker) {
    clashes += static_cast<int>(busy.at(worker).exchange(true));
    threads.for_each(4, [](std::size_t, std::size_t) { std::this_thread::sleep_for(std::chrono::microseconds(10)); });
    busy[worker] = false;
  });
  EXPECT_EQ(clashes, 0);
}

TEST_P(Loop, UsesAllItsThreadsAtOnce) {
  const std::size_t count = threads.count();
  std::atomic<std::size_t> arrived = 0;
  threads.for_each(count, [&](std::size_t, std::size_t) {
    ++arrived;
    EXPECT_TRUE(eventually([&] { return arrived == count; }));
  });
}

TEST_P(Loop, LeavesNoIndexWaitingBehindASlowOne) {
  if (threads.count() == 1) {
    GTEST_SKIP() << "one thread cannot overtake itself";
  }
  std::atomic<int> done = 0;
  threads.for_each(1000, [&](std::size_t index, std::size_t) {
    EXPECT_TRUE(index != 0 || eventually([&] { return done == 999; }));
    ++done;
  });
}

TEST_P(Loop, PassesOnAnExceptionAndWorksAgain) {
  std::vector<int> too_few(900);
  EXPECT_THROW(threads.for_each(1000, [&](std::size_t index, std::size_t) { too_few.at(index) = 1; }),
               std::out_of_range);
  std::atomic<int> calls = 0;
  threads.for_each(1000, [&](std::size_t, std::size_t) { ++calls; });
  EXPECT_EQ(calls, 1000);
}

TEST_P(Loop, RunsInTheStandardFloatModeAndRestoresTheHosts) {
  const test::OddFloatMode host_mode;
  std::atomic<int> standard = 0;
  threads.for_each(500, [&](std::size_t, std::size_t) {
    standard += static_cast<int>(test::rounds_to_nearest() && test::keeps_subnormals());
  });
  EXPECT_EQ(standard, 500);
  EXPECT_FALSE(test::rounds_to_nearest());
  EXPECT_FALSE(test::keeps_subnormals());
}

TEST(Threads, RefuseANegativeLimit) { EXPECT_THROW(Threads(-1), Error); }

TEST(Threads, KeepToWhatTheProcessAndTheCallersArenaAllow) {
  const Threads threads(0);
  EXPECT_EQ(threads.count(), platform::usable_cpus());
  EXPECT_EQ(tbb::task_arena(1).execute([&] { return threads.count(); }), 1);
  const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism, 3);
  EXPECT_EQ(Threads(100).count(), 3);
}

TEST(Threads, KeepToTheirLimitAcrossInnerLoops) {
  const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism, 16);
  std::atomic<int> running = 0;
  std::atomic<int> excesses = 0;
  Threads(3).for_each(12, [&](std::size_t, std::size_t) {
    Threads(3).for_each(12, [&](std::size_t, std::size_t) {
      excesses += static_cast<int>(++running > 3);
      std::this_thread::sleep_for(std::chrono::microseconds(200));
      --running;
    });
  });
  EXPECT_EQ(excesses, 0);
}

}  // namespace
}  // namespace smalti::parallel
