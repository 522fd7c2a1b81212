// DEFLATE (RFC 1951) in the zlib format (RFC 1950), with blocks of dynamic Huffman codes.

#include "io/write/deflate.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include <libdeflate.h>

namespace smalti::io {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr std::size_t end_of_block = 256;
constexpr std::size_t symbol_count = 286;
constexpr std::size_t shortest_match = 3;
constexpr std::size_t longest_match = 258;

// Four code words of this length fit in 64 bits, beside the 7 bits that may be pending.
constexpr std::uint32_t longest_word = 14;
static_assert(4 * longest_word + 7 < 64);

/// Packs bits into memory that has eight bytes to spare.
class BitWriter {
 public:
  BitWriter(std::uint8_t* next, Bits pending) : next_(next), buffer_(pending.value), count_(pending.count) {}

  /// Up to 56 bits may be added between flushes.
  void add(Bits bits) {
    buffer_ |= std::uint64_t{bits.value} << count_;
    count_ += bits.count;
  }

  void flush() {
    std::memcpy(next_, &buffer_, sizeof(buffer_));
    next_ += count_ / 8;
    buffer_ >>= count_ / 8 * 8;
    count_ %= 8;
  }

  void put(Bits bits) {
    add(bits);
    flush();
  }

  const std::uint8_t* end() const { return next_; }
  Bits pending() const { return {static_cast<std::uint32_t>(buffer_), count_}; }

 private:
  std::uint8_t* next_;
  std::uint64_t buffer_;
  std::uint32_t count_;
};

struct MatchLength {
  std::size_t symbol;
  Bits extra;
};

/// The table of RFC 1951, 3.2.5: each four symbols have one more extra bit than the four before.
constexpr MatchLength match_length(std::size_t length) {
  if (length == longest_match) {
    return {symbol_count - 1, {}};
  }
  const auto excess = static_cast<std::uint32_t>(length - shortest_match);
  const auto extra_bits = static_cast<std::uint32_t>(29 - std::countl_zero(excess | 4U));
  return {end_of_block + 1 + 4 * extra_bits + (excess >> extra_bits), {excess & ((1U << extra_bits) - 1), extra_bits}};
}

/// Cuts a run into matches, none of them too short.
template <class Visit>
void for_each_match(std::size_t repeats, const Visit& visit) {
  for (; repeats >= longest_match + shortest_match; repeats -= longest_match) {
    visit(match_length(longest_match));
  }
  if (repeats > longest_match) {
    visit(match_length(shortest_match));
    repeats -= shortest_match;
  }
  if (repeats > 0) {
    visit(match_length(repeats));
  }
}

std::uint64_t load_word(const std::uint8_t* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof(word));
  return word;
}

/// The first place from `next` on whose byte differs from the one `distance` before it.
const std::uint8_t* end_of_run(const std::uint8_t* next, const std::uint8_t* end, std::size_t distance) {
  const auto difference = [&](std::size_t offset) {
    return load_word(next + offset) ^ load_word(next + offset - distance);
  };
  for (; end - next >= 8; next += 8) {
    if (const std::uint64_t bits = difference(0); bits != 0) {
      return next + std::countr_zero(bits) / 8;
    }
    while (end - next >= 40 && (difference(8) | difference(16) | difference(24) | difference(32)) == 0) {
      next += 32;
    }
  }
  return std::mismatch(next, end, next - distance).first;
}

/// Writes the code lengths in four bits each: the code-length alphabet gives that length to all of 0 to 15, and does
/// not use its repeat symbols.
void write_block_header(BitWriter& writer, const std::vector<Bits>& code, std::size_t distance, bool last) {
  constexpr std::uint32_t dynamic_codes = 2;
  constexpr std::uint32_t distance_count = 5;
  constexpr std::uint32_t length_symbol_count = 19;
  writer.put({last ? 1U : 0U, 1});
  writer.put({dynamic_codes, 2});
  writer.put({symbol_count - 257, 5});
  writer.put({distance_count - 1, 5});
  writer.put({length_symbol_count - 4, 4});
  for (std::uint32_t place = 0; place < length_symbol_count; ++place) {
    writer.put({place < 3 ? 0U : 4U, 3});  // The three repeat symbols are listed first.
  }
  constexpr std::array<std::uint32_t, 16> word_of_length{0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
  for (const Bits& bits : code) {
    writer.put({word_of_length[bits.count], 4});
  }
  // The only distance in use has the code word 0. An unused second one completes the code, as strict readers require.
  for (std::size_t symbol = 1; symbol <= distance_count; ++symbol) {
    writer.put({word_of_length[symbol == distance || symbol == distance_count ? 1 : 0], 4});
  }
}

}  // namespace

PixelDeflater::PixelDeflater(std::vector<std::uint8_t>& stream, std::size_t pixel_bytes)
    : stream_(stream), pixel_bytes_(pixel_bytes) {
  stream_.push_back(0x78);  // DEFLATE with the usual window,
  stream_.push_back(0x01);  // at its fastest.
}

void PixelDeflater::add_block(std::span<const std::uint8_t> bytes, bool last) {
  checksum_ = libdeflate_adler32(checksum_, bytes.data(), bytes.size());
  find_stretches(bytes);
  const std::vector<std::uint32_t> frequencies = count_symbols(bytes.data());
  const std::vector<Bits> code = huffman_code(frequencies, longest_word);

  std::size_t most_bits = 2048;  // For the header, and the bytes that the writer needs to spare.
  for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
    most_bits += std::size_t{frequencies[symbol]} * (code[symbol].count + (symbol > end_of_block ? 6 : 0));
  }
  write_block(bytes.data(), code, most_bits, last);
  if (last) {
    stream_.insert(stream_.end(), pending_.count > 0 ? 1 : 0, static_cast<std::uint8_t>(pending_.value));
    append_big_endian(stream_, checksum_);
  }
}

void PixelDeflater::find_stretches(std::span<const std::uint8_t> bytes) {
  stretches_.clear();
  const std::uint8_t* const end = bytes.data() + bytes.size();
  const std::uint8_t* literals = bytes.data();
  const std::size_t distance = pixel_bytes_;
  // Runs shorter than eight bytes gain little over literals, so one test every eight bytes finds nearly all others.
  for (const std::uint8_t* next = literals + std::min(distance, bytes.size()); end - next >= 8;) {
    if (load_word(next) != load_word(next - distance)) {
      next += 8;
      continue;
    }
    const std::uint8_t* const run_end = end_of_run(next + 8, end, distance);
    stretches_.push_back({static_cast<std::size_t>(next - literals), static_cast<std::size_t>(run_end - next)});
    literals = next = run_end;
  }
  stretches_.push_back({static_cast<std::size_t>(end - literals), 0});
}

std::vector<std::uint32_t> PixelDeflater::count_symbols(const std::uint8_t* bytes) const {
  // Neighbouring bytes are often equal. With a table each, their increments do not wait for each other.
  std::array<std::array<std::uint32_t, symbol_count>, 4> tables{};
  for (const auto [literals, repeats] : stretches_) {
    std::size_t index = 0;
    for (; index + 4 <= literals; index += 4) {
      ++tables[0][bytes[index]];
      ++tables[1][bytes[index + 1]];
      ++tables[2][bytes[index + 2]];
      ++tables[3][bytes[index + 3]];
    }
    for (; index < literals; ++index) {
      ++tables[0][bytes[index]];
    }
    for_each_match(repeats, [&](MatchLength match) { ++tables[0][match.symbol]; });
    bytes += literals + repeats;
  }
  std::vector<std::uint32_t> frequencies(symbol_count);
  for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
    frequencies[symbol] = tables[0][symbol] + tables[1][symbol] + tables[2][symbol] + tables[3][symbol];
  }
  frequencies[end_of_block] = 1;
  return frequencies;
}

void PixelDeflater::write_block(const std::uint8_t* bytes, const std::vector<Bits>& code, std::size_t most_bits,
                                bool last) {
  const std::size_t start = stream_.size();
  stream_.resize(start + most_bits / 8);
  BitWriter writer(&stream_[start], pending_);
  write_block_header(writer, code, pixel_bytes_, last);
  const Bits* const words = code.data();
  for (const auto [literals, repeats] : stretches_) {
    std::size_t index = 0;
    for (; index + 4 <= literals; index += 4) {
      writer.add(words[bytes[index]]);
      writer.add(words[bytes[index + 1]]);
      writer.add(words[bytes[index + 2]]);
      writer.put(words[bytes[index + 3]]);
    }
    for (; index < literals; ++index) {
      writer.put(words[bytes[index]]);
    }
    for_each_match(repeats, [&](MatchLength match) {
      writer.add(words[match.symbol]);
      writer.put({match.extra.value, match.extra.count + 1});  // The further bit, 0, is the distance's code.
    });
    bytes += literals + repeats;
  }
  writer.put(words[end_of_block]);
  pending_ = writer.pending();
  stream_.resize(static_cast<std::size_t>(writer.end() - stream_.data()));
}

}  // namespace smalti::io
