#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

namespace smalti::parallel {

/// Hands each index of a loop to one worker, by work stealing. Every worker begins with an equal range of indices and
/// takes them from the front. A worker whose range is empty steals the back half of another's. So workers share no
/// cache line until the end of the loop, and none is idle while an index waits, however uneven the costs are.
class IndexPool {
 public:
  static constexpr std::size_t max_size = std::numeric_limits<std::uint32_t>::max();

  /// The first index of a worker's initial range, which is also the end of the previous worker's.
  static std::uint32_t range_start(std::size_t size, std::size_t workers, std::size_t worker) {
    return static_cast<std::uint32_t>(size * worker / workers);
  }

  /// Holds the indices below `size`, which is at most max_size.
  IndexPool(std::size_t size, std::size_t workers) : ranges_(workers) {
    for (std::size_t worker = 0; worker < workers; ++worker) {
      ranges_[worker].range.store({range_start(size, workers, worker), range_start(size, workers, worker + 1)},
                                  std::memory_order_relaxed);
    }
  }

  /// The next index for `worker`, or nothing when it can stop. One thread at a time acts as each worker.
  std::optional<std::size_t> take(std::size_t worker) {
    std::atomic<Remaining>& own = ranges_[worker].range;
    for (Remaining range = own.load(std::memory_order_relaxed); range.begin < range.end;) {
      if (own.compare_exchange_weak(range, {range.begin + 1, range.end}, std::memory_order_relaxed)) {
        return range.begin;
      }
    }
    return steal(worker);
  }

 private:
  struct alignas(8) Remaining {
    std::uint32_t begin;
    std::uint32_t end;
  };

  // Each takes two cache lines, because x86 processors fetch lines in pairs.
  struct alignas(128) WorkerRange {
    std::atomic<Remaining> range{};
  };

  std::optional<std::size_t> steal(std::size_t thief) {
    for (std::size_t step = 1; step < ranges_.size(); ++step) {
      std::atomic<Remaining>& victim = ranges_[(thief + step) % ranges_.size()].range;
      for (Remaining range = victim.load(std::memory_order_relaxed); range.begin < range.end;) {
        const std::uint32_t middle = range.begin + (range.end - range.begin) / 2;
        if (victim.compare_exchange_weak(range, {range.begin, middle}, std::memory_order_relaxed)) {
          ranges_[thief].range.store({middle + 1, range.end}, std::memory_order_relaxed);
          return middle;
        }
      }
    }
    return std::nullopt;
  }

  std::vector<WorkerRange> ranges_;
};

/// Orders the tasks 0 to `size` - 1 for Threads::for_each, so that each of its `threads` begins with one of the
/// heaviest tasks and ends with light ones. Weights within a factor of the square root of 2 may count as equal.
std::vector<std::uint32_t> heaviest_first(std::size_t size, std::size_t threads,
                                          const std::function<std::uint32_t(std::size_t)>& weight_of);

}  // namespace smalti::parallel
