#include <algorithm>
#include <functional>
#include <utility>

#include "io/common/unicode.hpp"
#include "io/image/texture_set.hpp"
#include "io/mesh/key_set.hpp"
#include "io/mesh/mesh_builder.hpp"
#include "io/mesh/origin.hpp"
#include "io/mesh/surface_steps.hpp"
#include "io/model_formats.hpp"
#include "io/ply/ply_content.hpp"

namespace smalti::io {
namespace {

// A material for each texture, and a last one for untextured faces if they need blending.
class PlyMaterials {
 public:
  PlyMaterials(const PlyContent& content, LoadContext& context, Scene& scene) {
    const std::vector<Color>& colors = content.colors.empty() ? content.face_colors : content.colors;
    const bool blended = std::any_of(colors.begin(), colors.end(), [](const Color& color) { return color.a < 1; });
    TextureSet textures(context);
    for (const std::string& name : content.textures) {
      if (content.uvs.empty() && content.corner_uvs.empty()) {
        context.warn("the texture " + in_quotes(name) + " is left out: there are no texture coordinates");
        continue;
      }
      textures.request(scene.materials.size(), &Material::base_map,
                       {TextureUse::masked_color, textures.add_file(context.path.parent_path(), name)});
      scene.materials.push_back({.name = as_utf8(name), .blended = blended});
    }
    textures.apply(scene.materials);
    for (const SceneMaterial& entry : scene.materials) {
      is_textured_.push_back(static_cast<bool>(entry.material.base_map.texture));
    }
    if (blended) {
      untextured_ = scene.materials.size();
      scene.materials.push_back({.blended = true});
    }
  }

  [[nodiscard]] std::optional<std::size_t> of_texture(std::size_t texture) const {
    return texture < is_textured_.size() && is_textured_[texture] ? texture : untextured_;
  }

 private:
  std::vector<bool> is_textured_;
  std::optional<std::size_t> untextured_;
};

// Appends the values of faces or corners to `all`, which has those of the vertices, and returns the index of each.
// Equal values are stored once, so that corners can share vertices.
template <class Value>
std::vector<std::uint32_t> append_distinct(const std::vector<Value>& values, std::vector<Value>& all) {
  using Set = KeySet<sizeof(Value) / sizeof(std::uint32_t)>;
  Set distinct;
  const auto first = static_cast<std::uint32_t>(all.size());
  auto indices =
      mapped(values, [&](Value value) { return first + distinct.add(std::bit_cast<typename Set::Key>(value)); });
  for (const typename Set::Key& key : distinct.keys()) {
    all.push_back(std::bit_cast<Value>(key));
  }
  return indices;
}

MeshBuilder build_ply_elements(PlyContent content, Surface vertices, const PlyMaterials& materials) {
  const auto corner_at = [has_uvs = !vertices.uvs.empty(),
                          has_colors = !vertices.colors.empty()](std::uint32_t vertex) {
    return FaceCorner{vertex, vertex, has_uvs ? vertex : FaceCorner::absent, has_colors ? vertex : FaceCorner::absent};
  };
  // Vertex colours win over face colours, since they have more detail.
  const bool colors_by_face = vertices.colors.empty();
  const std::vector<std::uint32_t> uvs = append_distinct(std::exchange(content.corner_uvs, {}), vertices.uvs);
  const std::vector<std::uint32_t> colors = append_distinct(std::exchange(content.face_colors, {}), vertices.colors);
  MeshBuilder builder(std::move(vertices));
  std::vector<FaceCorner> corners;
  for (std::size_t face = 0, next = 0; face < content.face_sizes.size(); ++face) {
    corners.resize(content.face_sizes[face]);
    for (FaceCorner& corner : corners) {
      corner = corner_at(content.face_corners[next]);
      corner.uv = uvs.empty() ? corner.uv : uvs[next];
      corner.color = colors_by_face && !colors.empty() ? colors[face] : corner.color;
      ++next;
    }
    builder.add({.material = materials.of_texture(content.face_textures.empty() ? 0 : content.face_textures[face])},
                corners);
  }
  const auto add_runs = [&](std::span<const std::uint32_t> indices, std::size_t length, Topology topology) {
    corners.resize(length);
    for (; !indices.empty(); indices = indices.subspan(length)) {
      std::transform(indices.begin(), indices.begin() + std::ssize(corners), corners.begin(), corner_at);
      builder.add({.material = materials.of_texture(0), .topology = topology}, corners);
    }
  };
  add_runs(content.strip_triangles, 3, Topology::triangles);
  add_runs(content.edges, 2, Topology::lines);
  return builder;
}

}  // namespace

Scene read_ply(const InputFile& file, LoadContext& context) {
  PlyContent content = parse_ply(file.head(file.size()), context);
  Scene scene;
  if (content.positions.empty()) {
    return scene;
  }
  // MeshLab paints textured meshes one grey, which is not meant to darken them.
  if (!content.corner_uvs.empty() && !content.textures.empty() &&
      std::adjacent_find(content.colors.begin(), content.colors.end(), std::not_equal_to()) == content.colors.end()) {
    content.colors.clear();
    content.face_colors.clear();
  }
  const PlyMaterials materials(content, context, scene);
  Surface vertices{.positions = localize(std::exchange(content.positions, {}), scene),
                   .normals = std::move(content.normals),
                   .uvs = std::move(content.uvs),
                   .colors = std::move(content.colors)};
  scene.parts.emplace_back();
  scene.shapes.emplace_back();
  if (content.face_corners.empty() && content.strip_triangles.empty() && content.edges.empty()) {
    vertices.material = materials.of_texture(0);
    scene.shapes[0].surfaces.push_back(as_point_cloud(std::move(vertices)));
  } else {
    MeshBuilder builder = build_ply_elements(std::move(content), std::move(vertices), materials);
    std::move(builder).finish(scene.shapes, context);
  }
  return scene;
}

}  // namespace smalti::io
