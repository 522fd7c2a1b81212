#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/loading.hpp"
#include "io/mesh/mesh_builder.hpp"

namespace smalti::io {

/// An OBJ file, checked and sorted into its structure and its bulk. tinyobjloader parses the bulk. The structure is
/// kept from it, because it cuts names at spaces, faces at 255 corners, and loses or repeats lines where groups change.
struct ObjText {
  /// Consecutive faces, lines or points that go to one surface. Its material is an index into `material_names`.
  struct Run {
    Destination destination;
    std::size_t element_count = 0;
  };
  struct Element {
    std::uint32_t corner_count;
    std::uint32_t line;
  };

  /// Pieces of text that can be parsed apart: "v", "vt" and "vn" statements, and "p" statements with the corners of all
  /// elements in order and no relative index.
  std::vector<std::string> bulk;
  std::vector<Element> elements;
  std::vector<Run> runs;
  std::vector<std::string> part_names;
  std::vector<std::string> material_names;
  std::vector<std::string> libraries;  ///< What follows each "mtllib".
  std::vector<bool> has_color;         ///< For each position.
};

/// Sorts decoded text. Throws Error with the line of a fault.
ObjText sort_obj_text(std::string_view text, Loading& loading);

}  // namespace smalti::io
