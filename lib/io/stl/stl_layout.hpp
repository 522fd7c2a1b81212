#pragma once

/// Where the facets of a binary STL file lie. By the format, there are 80 free bytes and a count, and then for each
/// facet a normal, three corners and two spare bytes. Writers get each of these wrong.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>

#include "io/common/bytes.hpp"
#include "io/common/load_context.hpp"

namespace smalti::io {

inline constexpr std::size_t stl_title_size = 80;
inline constexpr std::size_t stl_header_size = 84;
inline constexpr std::size_t stl_spare_offset = 48;
inline constexpr std::size_t stl_facet_size = 50;

struct StlLayout {
  std::uint64_t count = 0;
  std::size_t facet_size = stl_facet_size;
  std::size_t start = stl_header_size;
  std::endian order = std::endian::little;

  /// The bytes of `length` facets from number `first` on. Spare bytes that the last facet lacks are zero.
  [[nodiscard]] std::string read(const InputFile& file, std::uint64_t first, std::size_t length) const;

  /// The corners of the facet whose bytes begin at `facet`.
  [[nodiscard]] std::array<Vec3, 3> corners(const char* facet) const {
    const auto corner = [&](const char* x) {
      return Vec3{read_number<float>(x, order), read_number<float>(x + 4, order), read_number<float>(x + 8, order)};
    };
    return {corner(facet + 12), corner(facet + 24), corner(facet + 36)};
  }
};

/// The layout that the file's size and contents show, with a warning if it breaks the format. Throws Error if the file
/// seems to be cut short.
StlLayout find_stl_layout(const InputFile& file, LoadContext& context);

/// Whether the file's size is just what a binary STL file with its count of triangles has.
bool has_binary_stl_size(const InputFile& file);

}  // namespace smalti::io
