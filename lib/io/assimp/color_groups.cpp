// A 3MF file is a ZIP archive of XML. Its entries are found by their own headers, whose sizes are often left blank.

#include "io/assimp/color_groups.hpp"

#include <cstdint>
#include <memory>
#include <new>
#include <string>

#include <libdeflate.h>

#include "io/common/ascii.hpp"
#include "io/common/bytes.hpp"

namespace smalti::io {
namespace {

// What the DEFLATE stream at the start of `bytes` expands to, or nothing if it is broken.
std::string inflate(std::string_view bytes) {
  const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> decompressor(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!decompressor) {
    throw std::bad_alloc();
  }
  for (std::size_t room = 65536;; room *= 4) {
    std::string text(room, '\0');
    std::size_t size = 0;
    const libdeflate_result result =
        libdeflate_deflate_decompress(decompressor.get(), bytes.data(), bytes.size(), text.data(), room, &size);
    if (result != LIBDEFLATE_INSUFFICIENT_SPACE) {
      text.resize(result == LIBDEFLATE_SUCCESS ? size : 0);
      return text;
    }
  }
}

bool has_color_group(std::string_view xml) { return xml.find(":colorgroup ") != std::string_view::npos; }

}  // namespace

bool declares_color_groups(std::string_view archive) {
  constexpr std::string_view entry_mark = "PK\3\4";
  constexpr std::size_t header_size = 30;
  for (std::size_t at = archive.find(entry_mark); at != std::string_view::npos && at + header_size < archive.size();
       at = archive.find(entry_mark, at + 1)) {
    const auto field = [&](std::size_t offset) -> std::size_t {
      return read_number<std::uint16_t>(&archive[at + offset]);
    };
    const bool is_deflated = field(8) == 8;
    const std::string_view name = archive.substr(at + header_size, field(26));
    const std::size_t data = at + header_size + name.size() + field(28);
    if (is_deflated && data < archive.size() && lower_case(name).ends_with(".model") &&
        has_color_group(inflate(archive.substr(data)))) {
      return true;
    }
  }
  return has_color_group(archive);  // Entries may also be stored as they are.
}

}  // namespace smalti::io
