#include "io/common/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "io/common/bytes.hpp"
#include "io/common/file.hpp"

namespace smalti::io {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view mark;
  std::size_t unit_size;
  std::endian order;
};

// UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
constexpr std::array<WideEncoding, 4> wide_encodings{{{"\xFF\xFE\0\0"sv, 4, std::endian::little},
                                                      {"\0\0\xFE\xFF"sv, 4, std::endian::big},
                                                      {"\xFF\xFE"sv, 2, std::endian::little},
                                                      {"\xFE\xFF"sv, 2, std::endian::big}}};
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

char32_t code_unit(std::string_view bytes, std::size_t offset, const WideEncoding& encoding) {
  return encoding.unit_size == 2 ? read_number<std::uint16_t>(&bytes[offset], encoding.order)
                                 : read_number<std::uint32_t>(&bytes[offset], encoding.order);
}

// Without a mark, UTF-16 and UTF-32 are told by the first two characters, which in all our formats are ASCII.
bool is_encoded_as(std::string_view bytes, const WideEncoding& encoding) {
  const auto is_ascii = [&](std::size_t index) {
    const char32_t unit = code_unit(bytes, index * encoding.unit_size, encoding);
    return unit > 0 && unit < 0x80;
  };
  return bytes.starts_with(encoding.mark) || (bytes.size() >= 2 * encoding.unit_size && is_ascii(0) && is_ascii(1));
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int trailing = 1 + static_cast<int>(code >= 0x800) + static_cast<int>(code >= 0x10000);
  text += static_cast<char>(0xFF80U >> trailing | code >> (6 * trailing));
  for (int shift = 6 * (trailing - 1); shift >= 0; shift -= 6) {
    text += static_cast<char>(0x80 | (code >> shift & 0x3F));
  }
}

constexpr bool is_scalar_value(char32_t code) { return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF); }

std::string narrow(std::string_view bytes, const WideEncoding& encoding) {
  const auto broken = [&](std::size_t offset) {
    return malformed("the UTF-" + std::to_string(8 * encoding.unit_size) + " text is broken at byte " +
                     std::to_string(offset));
  };
  if (bytes.size() % encoding.unit_size != 0) {
    throw broken(bytes.size());
  }
  std::string text;
  text.reserve(bytes.size() / encoding.unit_size);
  for (std::size_t offset = 0; offset < bytes.size(); offset += encoding.unit_size) {
    char32_t code = code_unit(bytes, offset, encoding);
    if (encoding.unit_size == 2 && (code & 0xFC00) == 0xD800 && offset + 2 < bytes.size()) {
      if (const char32_t low = code_unit(bytes, offset + 2, encoding); (low & 0xFC00) == 0xDC00) {
        code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        offset += 2;
      }
    }
    if (!is_scalar_value(code)) {
      throw broken(offset);
    }
    append_utf8(text, code);
  }
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) {
    return;
  }
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (text[i + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

// The length of the UTF-8 sequence that begins `text`, or 0 if it is ill-formed.
std::size_t sequence_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) {
    return 1;
  }
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) {
    return 0;
  }
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) {
      return 0;
    }
    code = code << 6 | static_cast<char32_t>(byte & 0x3F);
  }
  constexpr std::array<char32_t, 3> smallest_code{0x80, 0x800, 0x10000};
  return code >= smallest_code[length - 2] && is_scalar_value(code) ? length : 0;
}

}  // namespace

std::string decode_text(std::string bytes) {
  const auto matches = [&](const WideEncoding& encoding) { return is_encoded_as(bytes, encoding); };
  if (const auto* const wide = std::ranges::find_if(wide_encodings, matches); wide != wide_encodings.end()) {
    bytes = narrow(bytes, *wide);
  }
  std::size_t marks = 0;
  while (bytes.compare(marks, utf8_mark.size(), utf8_mark) == 0) {
    marks += utf8_mark.size();
  }
  bytes.erase(0, marks);
  // Old programs end text with the end-of-file character of DOS, or pad it with zeros.
  bytes.resize(bytes.find_last_not_of("\x1A\0"sv) + 1);
  unify_line_ends(bytes);
  return bytes;
}

std::string read_text(const std::filesystem::path& path) {
  return naming_file(path, [&] { return decode_text(read_file(path)); });
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = sequence_length(text);
    if (length == 0) {
      return false;
    }
    text.remove_prefix(length);
  }
  return true;
}

std::string as_utf8(std::string_view text) {
  if (is_utf8(text)) {
    return std::string(text);
  }
  std::string converted;
  for (const char byte : text) {
    append_utf8(converted, static_cast<unsigned char>(byte));
  }
  return converted;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, std::max<std::size_t>(sequence_length(text), 1));
    const std::string encoded = as_utf8(character);
    const bool is_control = encoded < " " || (encoded >= "\x7F" && encoded < "\xC2\xA0");
    shown += is_control ? "?" : encoded;
    text.remove_prefix(character.size());
  }
  return shown;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 200;
  return '"' + printable(text.substr(0, longest)) + (text.size() > longest ? "...\"" : "\"");
}

}  // namespace smalti::io
