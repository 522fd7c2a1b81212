#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/common/load_context.hpp"
#include "io/mesh/mesh_builder.hpp"

namespace smalti::io {

/// What an OBJ file says. Its indices count from 0 and are in range, but for those into an array that is empty.
struct ObjContent {
  /// Consecutive faces, lines or points that go to one surface. Its material is an index into `material_names`.
  struct ElementRun {
    Destination destination;
    std::uint32_t smoothing_group = 0;  ///< 0 for none.
    std::size_t element_count = 0;
  };
  struct Element {
    std::uint32_t corner_count;
    std::uint32_t line;
  };

  std::vector<Position> positions;
  Surface attributes;               ///< Normals, texture coordinates, and no colours or one for each position.
  std::vector<FaceCorner> corners;  ///< Of all elements, in order.
  std::vector<Element> elements;
  std::vector<ElementRun> runs;
  std::vector<std::string> part_names;
  std::vector<std::string> material_names;
  std::vector<std::string> libraries;  ///< What follows each "mtllib".

  /// Calls `visit(run, element, corners)` for each element in order.
  template <class Visit>
  void for_each_element(const Visit& visit) {
    std::span<FaceCorner> rest = corners;
    auto element = elements.begin();
    for (const ElementRun& run : runs) {
      for (std::size_t left = run.element_count; left > 0; --left, ++element) {
        visit(run, *element, rest.first(element->corner_count));
        rest = rest.subspan(element->corner_count);
      }
    }
  }
};

/// Parses decoded text. Throws Error with the line of a fault.
ObjContent parse_obj(std::string_view text, LoadContext& context);

/// Gives a normal to each corner that lacks one, of the faces in a smoothing group: the mean of that group's faces at
/// its point. The positions are those of `content.attributes`. If one group has all faces, nothing changes: exporters
/// write that for models of any shape.
void apply_smoothing_groups(ObjContent& content);

}  // namespace smalti::io
