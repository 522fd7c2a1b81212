#include "io/off/off.hpp"

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

#include "io/common/lines.hpp"
#include "io/common/unicode.hpp"
#include "io/mesh/key_set.hpp"
#include "io/mesh/mesh_builder.hpp"
#include "io/mesh/origin.hpp"
#include "io/off/off_content.hpp"

namespace smalti::io {
namespace {

OffContent parse_off(std::string bytes, LoadContext& context) {
  Lines lines(bytes);
  std::optional<std::string_view> line = lines.next();
  while (line && (line->empty() || line->starts_with('#'))) {
    line = lines.next();
  }
  const std::optional<OffKeyword> keyword = line ? take_off_keyword(*line) : std::nullopt;
  if (keyword && same_letters(take_word(*line), "BINARY")) {
    return parse_off_binary(bytes, bytes.size() - lines.rest().size(), *keyword, context);
  }
  return parse_off_text(decode_text(std::move(bytes)), context);
}

// Where there are both, the colours of the vertices are the finer, unless they are all the same.
MeshBuilder build_off_faces(OffContent content, Surface vertices) {
  std::vector<Color> face_colors = std::move(content.face_colors).decode();
  std::vector<std::uint32_t> color_of_face;
  if (!face_colors.empty() && std::adjacent_find(vertices.colors.begin(), vertices.colors.end(), std::not_equal_to()) ==
                                  vertices.colors.end()) {
    color_of_face = remove_repeats(face_colors);
    vertices.colors = std::move(face_colors);
  }
  MeshBuilder builder(std::move(vertices));
  std::vector<FaceCorner> corners;
  auto vertex = content.face_corners.begin();
  for (std::size_t face = 0; face < content.face_sizes.size(); ++face) {
    for (corners.clear(); corners.size() < content.face_sizes[face]; ++vertex) {
      corners.push_back({*vertex, *vertex, FaceCorner::absent, color_of_face.empty() ? *vertex : color_of_face[face]});
    }
    const Topology for_few = corners.size() == 2 ? Topology::lines : Topology::points;
    builder.add({.topology = corners.size() > 2 ? Topology::triangles : for_few}, corners);
  }
  return builder;
}

}  // namespace

Scene read_off(const InputFile& file, LoadContext& context) {
  OffContent content = parse_off(file.head(file.size()), context);
  Scene scene;
  if (content.positions.empty()) {
    return scene;
  }
  Surface vertices{.positions = localize(std::exchange(content.positions, {}), scene),
                   .normals = std::move(content.normals),
                   .colors = std::move(content.vertex_colors).decode()};
  scene.parts.emplace_back();
  scene.shapes.emplace_back();
  if (content.face_corners.empty()) {
    scene.shapes[0].surfaces.push_back(as_point_cloud(std::move(vertices)));
  } else {
    MeshBuilder builder = build_off_faces(std::move(content), std::move(vertices));
    std::move(builder).finish(scene.shapes, context);
  }
  return scene;
}

}  // namespace smalti::io
