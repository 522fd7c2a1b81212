#pragma once

#include "kernel/geometry/bin.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Calls `visit(block)` for each block in a tile's bin, in submission order.
template <class Visit>
SMALTI_INLINE void for_each_bin_block(const Bins& bins, const PixelBox& tile, const Visit& visit) {
  constexpr std::size_t word_bits = 64;
  std::array<std::uint32_t, max_chunks> runs;
  std::array<std::uint64_t, max_chunks / word_bits> present{};
  const auto block_at = [&](std::uint32_t offset) -> const BinBlock& { return item_at<BinBlock>(bins.memory, offset); };
  const auto& first_run = bins.first_runs[tile.top / tile_size * bins.columns + tile.left / tile_size];
  for (std::uint32_t run = first_run.load(std::memory_order_relaxed); run != 0; run = block_at(run).next_run) {
    const std::uint32_t chunk = block_at(run).chunk;
    runs[chunk] = run;
    present[chunk / word_bits] |= std::uint64_t{1} << (chunk % word_bits);
  }
  for (std::size_t word = 0; word < present.size(); ++word) {
    for (std::uint64_t left = present[word]; left != 0; left &= left - 1) {
      const std::size_t chunk = word * word_bits + static_cast<std::size_t>(__builtin_ctzll(left));
      for (std::uint32_t block = runs[chunk]; block != 0; block = block_at(block).next_block) {
        visit(block_at(block));
      }
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
