#include <algorithm>

#include "io/write/deflate.hpp"

namespace smalti::io {
namespace {

/// The depth of each leaf in Huffman's tree, for weights in ascending order. Joined nodes come out in ascending order
/// too, so the lightest node is at the front of one of two queues.
std::vector<std::uint32_t> leaf_depths(std::vector<std::uint32_t> weights) {
  const std::size_t leaves = weights.size();
  std::vector<std::size_t> parents(2 * leaves - 1);
  std::size_t next_leaf = 0;
  std::size_t next_joined = leaves;
  const auto take_lightest = [&] {
    const bool leaf =
        next_leaf < leaves && (next_joined == weights.size() || weights[next_leaf] <= weights[next_joined]);
    const std::size_t node = leaf ? next_leaf++ : next_joined++;
    parents[node] = weights.size();
    return weights[node];
  };
  while (weights.size() < parents.size()) {
    const std::uint32_t first = take_lightest();
    weights.push_back(first + take_lightest());
  }
  std::vector<std::uint32_t> depths(parents.size());
  for (std::size_t node = parents.size() - 1; node-- > 0;) {
    depths[node] = depths[parents[node]] + 1;
  }
  depths.resize(leaves);
  return depths;
}

std::uint32_t reversed_bits(std::uint32_t value, std::uint32_t count) {
  std::uint32_t reversed = 0;
  for (std::uint32_t bit = 0; bit < count; ++bit) {
    reversed = reversed << 1U | (value >> bit & 1U);
  }
  return reversed;
}

/// Shorter words come first, and those of one length in the order of their symbols.
void assign_words(std::vector<Bits>& code, std::uint32_t longest) {
  std::uint32_t word = 0;
  for (std::uint32_t length = 1; length <= longest; ++length, word <<= 1U) {
    for (Bits& bits : code) {
      if (bits.count == length) {
        bits.value = reversed_bits(word++, length);
      }
    }
  }
}

}  // namespace

std::vector<Bits> huffman_code(std::span<const std::uint32_t> frequencies, std::uint32_t longest) {
  std::vector<std::pair<std::uint32_t, std::size_t>> used;
  for (std::size_t symbol = 0; symbol < frequencies.size(); ++symbol) {
    if (frequencies[symbol] > 0) {
      used.emplace_back(frequencies[symbol], symbol);
    }
  }
  std::sort(used.begin(), used.end());

  // Counting the rarest symbols as more frequent makes the tree shallower, and costs next to nothing.
  std::vector<std::uint32_t> depths{longest + 1};
  for (std::uint32_t floor = 1; *std::max_element(depths.begin(), depths.end()) > longest; floor *= 4) {
    std::vector<std::uint32_t> weights(used.size());
    std::transform(used.begin(), used.end(), weights.begin(),
                   [&](const auto& entry) { return std::max(entry.first, floor); });
    depths = leaf_depths(std::move(weights));
  }

  std::vector<Bits> code(frequencies.size());
  for (std::size_t leaf = 0; leaf < used.size(); ++leaf) {
    code[used[leaf].second].count = depths[leaf];
  }
  assign_words(code, longest);
  return code;
}

}  // namespace smalti::io
