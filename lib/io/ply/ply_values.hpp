#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "io/common/ascii.hpp"
#include "io/common/bytes.hpp"
#include "io/common/file.hpp"
#include "io/common/lines.hpp"
#include "io/common/numbers.hpp"
#include "io/ply/ply_header.hpp"

namespace smalti::io {

/// Hands out the values after a PLY header, in any of the three encodings. The bytes must outlive it.
class PlyValues {
 public:
  PlyValues(std::string_view bytes, const PlyHeader& header)
      : bytes_(bytes),
        offset_(header.size),
        words_(Lines(bytes)),
        is_text_(header.encoding == PlyEncoding::text),
        order_(header.encoding == PlyEncoding::big_endian ? std::endian::big : std::endian::little) {
    if (is_text_) {
      Lines lines(bytes);
      while (lines.number() < header.line_count && lines.next()) {
      }
      words_ = Words(lines);
    }
  }

  /// The next value. Throws Error if there is none.
  double next(PlyType type) { return is_text_ ? next_of_text() : next_of_binary(type); }

  /// Whether the values are text, and none is left on the current line.
  [[nodiscard]] bool is_at_line_end() const { return is_text_ && words_.peek_line().empty(); }

  /// Passes over what is left of a line of text, and says whether there was anything.
  bool skip_rest_of_line() { return is_text_ && !words_.take_line().empty(); }

  /// The fewest bytes that a value can take.
  [[nodiscard]] std::size_t least_size(PlyType type) const { return is_text_ ? 2 : size_of(type); }

  /// The bytes not yet read, at most.
  [[nodiscard]] std::size_t remaining() const { return is_text_ ? words_.remaining() : bytes_.size() - offset_; }

  /// Whether anything but white space follows. Nothing can be read after this.
  bool has_leftovers() { return is_text_ ? !words_.next().empty() : !trim(bytes_.substr(offset_)).empty(); }

  /// The line or byte that has been reached, for a message.
  [[nodiscard]] std::string place() const { return is_text_ ? words_.place() : "byte " + std::to_string(offset_); }

 private:
  double next_of_text() {
    const std::string_view word = words_.next();
    if (word.empty()) {
      throw malformed("the file ends too early");
    }
    return exported_number(word);
  }

  template <class Stored>
  double take() {
    if (bytes_.size() - offset_ < sizeof(Stored)) {
      throw malformed("the file ends too early");
    }
    offset_ += sizeof(Stored);
    return static_cast<double>(read_number<Stored>(&bytes_[offset_ - sizeof(Stored)], order_));
  }

  double next_of_binary(PlyType type) {
    switch (type) {
      case PlyType::int8:
        return take<std::int8_t>();
      case PlyType::uint8:
        return take<std::uint8_t>();
      case PlyType::int16:
        return take<std::int16_t>();
      case PlyType::uint16:
        return take<std::uint16_t>();
      case PlyType::int32:
        return take<std::int32_t>();
      case PlyType::uint32:
        return take<std::uint32_t>();
      case PlyType::int64:
        return take<std::int64_t>();
      case PlyType::uint64:
        return take<std::uint64_t>();
      case PlyType::float32:
        return take<float>();
      default:
        return take<double>();
    }
  }

  std::string_view bytes_;
  std::size_t offset_;
  Words words_;
  bool is_text_;
  std::endian order_;
};

}  // namespace smalti::io
