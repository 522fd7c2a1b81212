#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace smalti::io {

enum class PlyEncoding { text, little_endian, big_endian };

enum class PlyType { int8, uint8, int16, uint16, int32, uint32, int64, uint64, float32, float64 };

/// The bytes of a binary value.
std::size_t size_of(PlyType type);

struct PlyProperty {
  std::string name;  ///< In lower case.
  PlyType type;
  std::optional<PlyType> count_type{};  ///< Only a list has one.
};

struct PlyElement {
  std::string name;  ///< In lower case.
  std::uint64_t count = 0;
  std::vector<PlyProperty> properties{};
};

struct PlyHeader {
  PlyEncoding encoding = PlyEncoding::text;
  std::vector<PlyElement> elements;
  std::vector<std::string> textures;  ///< From "comment TextureFile" lines.
  std::size_t size = 0;               ///< In bytes, with its last line end.
  std::size_t line_count = 0;
};

/// Parses the start of a file, whose lines may end in any way. Throws Error with the line of a fault.
PlyHeader parse_ply_header(std::string_view bytes);

}  // namespace smalti::io
