// Graham, "Bounds on multiprocessing timing anomalies" (1969): the longest task first.

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "parallel/index_pool.hpp"

namespace smalti::parallel {
namespace {

/// A counting sort by the logarithm of the weight. All threads wait for it, so it must be quicker than an exact sort.
std::vector<std::uint32_t> by_falling_weight(std::size_t size,
                                             const std::function<std::uint32_t(std::size_t)>& weight_of) {
  std::vector<std::uint8_t> classes(size);
  std::array<std::uint32_t, 65> starts{};
  for (std::size_t number = 0; number < size; ++number) {
    const std::uint64_t weight = weight_of(number);
    classes[number] = static_cast<std::uint8_t>(std::countl_zero(weight * weight));
    ++starts[classes[number]];
  }
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
  std::vector<std::uint32_t> sorted(size);
  for (std::uint32_t number = 0; number < size; ++number) {
    sorted[starts[classes[number]]++] = number;
  }
  return sorted;
}

}  // namespace

std::vector<std::uint32_t> heaviest_first(std::size_t size, std::size_t threads,
                                          const std::function<std::uint32_t(std::size_t)>& weight_of) {
  const std::vector<std::uint32_t> sorted = by_falling_weight(size, weight_of);
  const std::size_t workers = std::clamp<std::size_t>(size, 1, threads);
  std::vector<std::uint32_t> starts(workers + 1);
  for (std::size_t worker = 0; worker <= workers; ++worker) {
    starts[worker] = IndexPool::range_start(size, workers, worker);
  }
  std::vector<std::uint32_t> order(size);
  for (std::size_t round = 0, dealt = 0; dealt < size; ++round) {
    for (std::size_t worker = 0; worker < workers; ++worker) {
      if (starts[worker] + round < starts[worker + 1]) {
        order[starts[worker] + round] = sorted[dealt++];
      }
    }
  }
  return order;
}

}  // namespace smalti::parallel
