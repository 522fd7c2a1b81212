#pragma once

#include <cstddef>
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

/// Writes a zlib stream of filtered pixels. The only repetition that it looks for is that of the pixel before.
///
/// Most of a rendered frame is such runs. A general compressor hashes every byte of them, which takes several times as
/// long as rendering the frame; this passes over them at the speed of a comparison, and gives the rest a Huffman code.
class PixelDeflater {
 public:
  /// Appends to `stream`, which must outlive it and may be emptied between blocks. A pixel has from 1 to 4 bytes.
  PixelDeflater(std::vector<std::uint8_t>& stream, std::size_t pixel_bytes);

  /// Compresses the next bytes, from 1 to 2^24 of them, with a code of their own. The last block ends the stream.
  void add_block(std::span<const std::uint8_t> bytes, bool last);

 private:
  /// Bytes that are coded one by one, and then bytes that repeat the pixel before.
  struct Stretch {
    std::size_t literals;
    std::size_t repeats;
  };

  void find_stretches(std::span<const std::uint8_t> bytes);
  std::vector<std::uint32_t> count_symbols(const std::uint8_t* bytes) const;
  void write_block(const std::uint8_t* bytes, const std::vector<Bits>& code, std::size_t most_bits, bool last);

  std::vector<std::uint8_t>& stream_;
  std::size_t pixel_bytes_;
  std::vector<Stretch> stretches_;
  Bits pending_{};  ///< Less than a byte, since blocks need not end on one.
  std::uint32_t checksum_ = 1;
};

/// Appends the four bytes that zlib and PNG make of a number.
inline void append_big_endian(std::vector<std::uint8_t>& bytes, std::size_t value) {
  for (const unsigned shift : {24U, 16U, 8U, 0U}) {
    bytes.push_back(static_cast<std::uint8_t>(value >> shift));
  }
}

}  // namespace smalti::io
