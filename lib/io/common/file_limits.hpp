#pragma once

#include <algorithm>
#include <cstdint>

#include <smalti/pixels.hpp>

#include "base/limit.hpp"

/// The limits on what is read from files. docs/formats.md lists them all.
namespace smalti::io::limits {

inline constexpr Limit file_size{"the size of a file in bytes", std::uint64_t{16} << 30};
inline constexpr Limit texture_size{"the side of a texture in pixels", max_image_size};
inline constexpr Limit jpeg_scans{"the scans of a JPEG image", 256};
inline constexpr Limit json_values{"the JSON values of a glTF file", (std::uint64_t{1} << 32) - 1};
inline constexpr Limit node_depth{"the depth of the node tree", 4096};
inline constexpr Limit xml_depth{"the depth of XML elements", 256};
inline constexpr Limit layers_3mf{"the layers or constituents of a 3MF property", 64};
inline constexpr Limit instances{"instances after expansion", std::uint64_t{1} << 24};
inline constexpr Limit placed_vertices{"the corners drawn over all instances", std::uint64_t{1} << 35};
inline constexpr Limit vertices{"the vertices or corners of one mesh", (std::uint64_t{1} << 31) - 1};
inline constexpr Limit concave_corners{"the corners of a concave face", 8192};

/// A few bytes can encode an image of the largest size. So a model may have one such image, and beyond that only as
/// many pixels as the `stored` bytes of its files justify.
constexpr Limit texture_pixels(std::uint64_t stored) {
  return {"the pixels of all textures", std::min((std::uint64_t{1} << 28) + 256 * stored, std::uint64_t{1} << 31)};
}

/// What the strips or tiles of a TIFF image of so many pixels may hold, with all their padding and extra samples.
constexpr Limit tiff_unpacked_size(std::uint64_t pixels) {
  return {"the unpacked size of a TIFF image in bytes", (std::uint64_t{16} << 20) + 32 * pixels};
}

/// What compression, zero-filled accessors and shared data may expand to, for files of `stored` bytes.
constexpr Limit decompressed_size(std::uint64_t stored) {
  return {"the decompressed size in bytes", (std::uint64_t{256} << 20) + 256 * stored};
}

/// The bytes of memory and the seconds of processor time that Assimp gets for a file of `stored` bytes.
constexpr std::uint64_t assimp_memory(std::uint64_t stored) { return 2 * decompressed_size(stored).most; }
constexpr std::uint64_t assimp_seconds(std::uint64_t stored) { return 10 + 10 * (stored >> 20); }

}  // namespace smalti::io::limits
