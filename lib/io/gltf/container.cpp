#include "io/gltf/container.hpp"

#include <array>
#include <cstdint>

#include "io/common/ascii.hpp"
#include "io/common/bytes.hpp"
#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "io/common/uri.hpp"

namespace smalti::io::gltf {
namespace {

constexpr std::size_t glb_header_size = 12;
constexpr std::size_t chunk_header_size = 8;

// The value of each base64 digit, in the standard and the URL alphabet; −1 for other bytes.
constexpr std::array<std::int8_t, 256> base64_values = [] {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::array<std::int8_t, 256> values{};
  values.fill(-1);
  for (std::size_t value = 0; value < digits.size(); ++value) {
    values[static_cast<unsigned char>(digits[value])] = static_cast<std::int8_t>(value);
  }
  values['-'] = 62;
  values['_'] = 63;
  return values;
}();

std::string decode_base64(std::string_view text) {
  std::string bytes;
  bytes.reserve(text.size() / 4 * 3 + 2);
  std::uint32_t bits = 0;
  int bit_count = 0;
  for (const char digit : text.substr(0, text.find_last_not_of('=') + 1)) {
    if (const std::int8_t value = base64_values[static_cast<unsigned char>(digit)]; value >= 0) {
      bits = bits << 6 | static_cast<std::uint8_t>(value);
      bit_count += 6;
    } else if (!is_space(digit)) {
      throw malformed(in_quotes({&digit, 1}) + " in a data URI is not base64");
    }
    if (bit_count >= 8) {
      bit_count -= 8;
      bytes += static_cast<char>(bits >> bit_count);
    }
  }
  return bytes;
}

}  // namespace

Chunks split_glb(std::string_view bytes) {
  const auto number_at = [&](std::size_t offset) { return read_number<std::uint32_t>(&bytes[offset]); };
  const auto need = [&](std::size_t size, const std::string& what) {
    if (size > bytes.size()) {
      throw malformed("the file ends at byte " + std::to_string(bytes.size()) + ", but " + what + " goes on to byte " +
                      std::to_string(size));
    }
  };
  need(glb_header_size, "its header");
  if (number_at(4) != 2) {
    throw Error(ErrorCode::unsupported, "glTF version " + std::to_string(number_at(4)) + " is not supported, only 2");
  }
  need(number_at(8), "by its header it");
  bytes = bytes.substr(0, number_at(8));

  std::size_t offset = glb_header_size;
  const auto take_chunk = [&](std::string_view type) -> std::optional<std::string_view> {
    const std::string what = "the chunk at byte " + std::to_string(offset);
    need(offset + chunk_header_size, what);
    need(offset + chunk_header_size + number_at(offset), what);
    const std::string_view chunk = bytes.substr(offset, chunk_header_size + number_at(offset));
    offset += chunk.size();
    return chunk.substr(4).starts_with(type) ? std::optional(chunk.substr(chunk_header_size)) : std::nullopt;
  };
  const std::optional<std::string_view> json = take_chunk("JSON");
  if (!json) {
    throw malformed("the chunk at byte 12 is not JSON");
  }
  return {*json, offset + chunk_header_size <= bytes.size() ? take_chunk("BIN") : std::nullopt};
}

std::optional<std::string> decode_data_uri(std::string_view uri) {
  const std::size_t comma = uri.find(',');
  if (!same_letters(uri.substr(0, 5), "data:") || comma == std::string_view::npos) {
    return std::nullopt;
  }
  std::string payload = unescape_uri(uri.substr(comma + 1));
  return lower_case(uri.substr(0, comma)).ends_with(";base64") ? decode_base64(payload) : std::move(payload);
}

}  // namespace smalti::io::gltf
