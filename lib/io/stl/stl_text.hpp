#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::io {

/// What an STL file of text says.
struct StlText {
  struct Solid {
    std::string name;
    std::size_t first_corner = 0;
    std::size_t corner_count = 0;
  };
  std::vector<Solid> solids;
  std::vector<Position> corners;      ///< Three for each triangle.
  std::vector<std::string> warnings;  ///< Where it breaks the format, though its meaning is plain.
};

/// Parses decoded text. Throws Error with the line of a fault.
StlText parse_stl_text(std::string_view text);

}  // namespace smalti::io
