#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace smalti::io {

/// Bits in the order in which DEFLATE stores them: the first is the least significant.
struct Bits {
  std::uint32_t value = 0;
  std::uint32_t count = 0;
};

/// A complete canonical prefix code (RFC 1951, 3.2.2) for symbols that occur `frequencies` times, with no word longer
/// than `longest`. Symbols that do not occur get no bits. At least two must occur, and at most 2^longest.
std::vector<Bits> huffman_code(std::span<const std::uint32_t> frequencies, std::uint32_t longest);

}  // namespace smalti::io
