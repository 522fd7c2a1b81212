#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace smalti::parallel {

/// Orders the tasks 0 to `size` - 1 for Threads::for_each, so that each of its `threads` begins with one of the
/// heaviest tasks and ends with light ones. Weights within a factor of the square root of 2 may count as equal.
std::vector<std::uint32_t> heaviest_first(std::size_t size, std::size_t threads,
                                          const std::function<std::uint32_t(std::size_t)>& weight_of);

}  // namespace smalti::parallel
