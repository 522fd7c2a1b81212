#pragma once

#include "kernel/geometry/bin.hpp"
#include "kernel/simd/scalar.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Calls `body(block)` for each block in a tile's bin, in submission order.
template <class Body>
SMALTI_INLINE void for_each_bin_block(const Bins& bins, const PixelBox& tile, const Body& body) {
  constexpr std::size_t word_bits = 64;
  std::array<std::uint32_t, max_chunks> chains;
  std::array<std::uint64_t, max_chunks / word_bits> present{};
  const auto block_at = [&](std::uint32_t offset) -> const BinBlock& { return item_at<BinBlock>(bins.memory, offset); };
  const auto& first_chain = bins.first_chains[tile.top / tile_size * bins.columns + tile.left / tile_size];
  for (std::uint32_t chain = first_chain.load(std::memory_order_relaxed); chain != 0;
       chain = block_at(chain).next_chain) {
    const std::uint32_t chunk = block_at(chain).chunk;
    SMALTI_ASSERT(chunk < max_chunks && (present[chunk / word_bits] >> (chunk % word_bits) & 1U) == 0);
    chains[chunk] = chain;
    present[chunk / word_bits] |= std::uint64_t{1} << (chunk % word_bits);
  }
  for (std::size_t word = 0; word < present.size(); ++word) {
    for (std::uint64_t left = present[word]; left != 0; left &= left - 1) {
      const std::size_t chunk = word * word_bits + scalar::lowest_bit(left);
      for (std::uint32_t block = chains[chunk]; block != 0; block = block_at(block).next_block) {
        body(block_at(block));
      }
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
