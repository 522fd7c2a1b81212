#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <libdeflate.h>

namespace smalti::test {

/// The names and bytes of files.
using ZipEntries = std::vector<std::pair<std::string, std::string>>;

/// The ways in which writers differ, by PKWARE's APPNOTE.
struct ZipStyle {
  bool deflate = true;
  bool zip64 = false;     ///< The directory has all sizes and offsets in extra fields.
  bool streamed = false;  ///< Each entry's checksum and sizes follow its data.
};

/// A raw DEFLATE stream of `bytes`.
inline std::string deflated(std::string_view bytes) {
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(6), libdeflate_free_compressor);
  std::string data(libdeflate_deflate_compress_bound(compressor.get(), bytes.size()), '\0');
  data.resize(libdeflate_deflate_compress(compressor.get(), bytes.data(), bytes.size(), data.data(), data.size()));
  return data;
}

inline std::string zip_of(const ZipEntries& files, const ZipStyle& style = {}) {
  // Little-endian numbers of `size` bytes each.
  const auto fields = [](int size, std::initializer_list<std::uint64_t> values) {
    std::string bytes;
    for (const std::uint64_t value : values) {
      for (int byte = 0; byte < size; ++byte) {
        bytes += static_cast<char>(value >> 8 * byte);
      }
    }
    return bytes;
  };
  constexpr std::uint64_t elsewhere = 0xFFFFFFFF;
  std::string entries;
  std::string directory;
  for (const auto& [name, bytes] : files) {
    const std::string data = style.deflate ? deflated(bytes) : bytes;
    const std::string kind = fields(2, {45, style.streamed ? 8U : 0U, style.deflate ? 8U : 0U, 0, 33});
    const std::uint32_t checksum = libdeflate_crc32(0, bytes.data(), bytes.size());
    const std::string sizes = fields(4, {checksum, data.size(), bytes.size()});
    const std::string extra =
        style.zip64 ? fields(2, {1, 24}) + fields(8, {bytes.size(), data.size(), entries.size()}) : "";
    directory.append("PK\1\2").append(fields(2, {45})).append(kind);
    directory.append(style.zip64 ? fields(4, {checksum, elsewhere, elsewhere}) : sizes);
    directory.append(fields(2, {name.size(), extra.size(), 0, 0, 0}));
    directory.append(fields(4, {0, style.zip64 ? elsewhere : entries.size()})).append(name).append(extra);
    entries.append("PK\3\4").append(kind).append(style.streamed ? fields(4, {0, 0, 0}) : sizes);
    entries.append(fields(2, {name.size(), 0})).append(name).append(data);
    entries.append(style.streamed ? "PK\7\10" + sizes : "");
  }
  std::string end;
  if (style.zip64) {
    end = "PK\6\6" + fields(8, {44}) + fields(2, {45, 45}) + fields(4, {0, 0}) +
          fields(8, {files.size(), files.size(), directory.size(), entries.size()}) + "PK\6\7" + fields(4, {0}) +
          fields(8, {entries.size() + directory.size()}) + fields(4, {1});
  }
  return entries + directory + end + "PK\5\6" + fields(2, {0, 0, files.size(), files.size()}) +
         fields(4, {directory.size(), style.zip64 ? elsewhere : entries.size()}) + fields(2, {0});
}

}  // namespace smalti::test
