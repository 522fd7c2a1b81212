#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace smalti::parallel {

/// Hands each index of a loop to one worker. Every worker begins with an equal run, and takes from its front one index
/// at a time; with none left, it takes over the back half of another's. So workers share no cache line until the end of
/// the loop, and nobody is idle while an index waits, however uneven their costs.
class IndexPool {
 public:
  static constexpr std::size_t max_size = std::numeric_limits<std::uint32_t>::max();

  /// Where the run of a worker begins, and that of the one before ends.
  static std::uint32_t run_start(std::size_t size, std::size_t workers, std::size_t worker) {
    return static_cast<std::uint32_t>(size * worker / workers);
  }

  /// Holds the indices below `size`, which is at most max_size.
  IndexPool(std::size_t size, std::size_t workers) : shares_(workers) {
    for (std::size_t worker = 0; worker < workers; ++worker) {
      shares_[worker].run.store({run_start(size, workers, worker), run_start(size, workers, worker + 1)},
                                std::memory_order_relaxed);
    }
  }

  /// The next index for `worker`, or nothing when it can stop. One thread at a time acts as each worker.
  std::optional<std::size_t> take(std::size_t worker) {
    std::atomic<Run>& own = shares_[worker].run;
    for (Run run = own.load(std::memory_order_relaxed); run.begin < run.end;) {
      if (own.compare_exchange_weak(run, {run.begin + 1, run.end}, std::memory_order_relaxed)) {
        return run.begin;
      }
    }
    return steal(worker);
  }

 private:
  struct alignas(8) Run {
    std::uint32_t begin;
    std::uint32_t end;
  };

  // Two cache lines each, because x86 fetches them in pairs.
  struct alignas(128) Share {
    std::atomic<Run> run{};
  };

  std::optional<std::size_t> steal(std::size_t thief) {
    for (std::size_t step = 1; step < shares_.size(); ++step) {
      std::atomic<Run>& victim = shares_[(thief + step) % shares_.size()].run;
      for (Run run = victim.load(std::memory_order_relaxed); run.begin < run.end;) {
        const std::uint32_t middle = run.begin + (run.end - run.begin) / 2;
        if (victim.compare_exchange_weak(run, {run.begin, middle}, std::memory_order_relaxed)) {
          shares_[thief].run.store({middle + 1, run.end}, std::memory_order_relaxed);
          return middle;
        }
      }
    }
    return std::nullopt;
  }

  std::vector<Share> shares_;
};

}  // namespace smalti::parallel
