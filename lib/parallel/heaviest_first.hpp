#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace smalti::parallel {

/// The numbers below `size`, in an order for Threads::for_each in which each of its `threads` begins with one of the
/// heaviest and ends with light ones. Weights within a factor of the square root of 2 may count as equal.
std::vector<std::uint32_t> heaviest_first(std::size_t size, std::size_t threads,
                                          const std::function<std::uint32_t(std::size_t)>& weight_of);

}  // namespace smalti::parallel
