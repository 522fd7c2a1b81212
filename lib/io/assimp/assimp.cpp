// Assimp aborts on some broken files and takes all memory for others, so it runs in a process of its own.

#include <map>
#include <utility>
#include <vector>

#include "io/assimp/child_process.hpp"
#include "io/assimp/import.hpp"
#include "io/assimp/library.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"
#include "io/image/texture_set.hpp"
#include "io/mesh/mesh_builder.hpp"
#include "io/model_formats.hpp"

namespace smalti::io {
namespace {

// Converts the materials that meshes use, and only those.
class ImportedMaterials {
 public:
  ImportedMaterials(const Imported& source, LoadContext& context)
      : source_(source), context_(context), textures_(context) {
    for (std::size_t index = 0; index < source.images.size(); ++index) {
      embedded_.try_emplace('*' + std::to_string(index), index);
      embedded_.try_emplace(last_step(source.images[index].name), index);
    }
  }

  std::optional<std::size_t> use(const ImportedMesh& mesh) {
    if (mesh.material >= source_.materials.size()) {
      return std::nullopt;
    }
    const auto [known, is_new] = indices_.try_emplace({mesh.material, mesh.colors.empty()}, materials_.size());
    if (is_new) {
      add(source_.materials[mesh.material]);
      if (!mesh.colors.empty()) {
        whiten(materials_.back().material);
      }
    }
    return known->second;
  }

  std::vector<SceneMaterial> finish() && {
    reveal_if_all_invisible(materials_, context_);
    textures_.apply(materials_);
    for (SceneMaterial& entry : materials_) {
      if (entry.material.base_map.texture) {
        whiten(entry.material);
      }
    }
    return std::move(materials_);
  }

 private:
  // In these formats, a map or vertex colours take the place of the colour.
  static void whiten(Material& material) { material.base_color = {1, 1, 1, material.base_color.a}; }

  void add(const ImportedMaterial& given) {
    const ImportedMaterial::Factors& factors = given.factors;
    Material material{.base_color = factors.base_color,
                      .specular = factors.specular,
                      .shininess = factors.shininess,
                      .metallic = factors.metallic,
                      .roughness = factors.roughness,
                      .emissive = given.emission.image.empty() ? factors.emissive : Color{1, 1, 1}};
    const auto add_map = [&](TextureMap Material::*map, TextureUse use, const ImportedMap& first,
                             const ImportedMap& second) {
      if (!first.image.empty() || !second.image.empty()) {
        const ImportedMap& placed = first.image.empty() ? second : first;
        (material.*map).sampler = placed.sampler;
        (material.*map).transform = placed.transform;
        // A colour map that is named for opacity too is meant for its alpha, and its dark parts are not holes.
        const bool is_own_mask = first.image == second.image;
        textures_.request(materials_.size(), map,
                          {is_own_mask ? TextureUse::translucent_color : use, image_called(first.image),
                           is_own_mask ? std::nullopt : image_called(second.image)});
      }
    };
    add_map(&Material::base_map, TextureUse::masked_color, given.base, given.opacity);
    add_map(&Material::normal_map, TextureUse::bump, given.bump, {});
    add_map(&Material::emissive_map, TextureUse::color, given.emission, {});
    if (given.has_other_maps) {
      context_.warn("maps other than those of colour, opacity, bumps and emission are not used");
    }
    if (given.was_invisible) {
      context_.warn("materials that read as wholly transparent are drawn opaque, since many exporters mean that");
    }
    materials_.push_back({.name = given.name, .material = material, .blended = factors.base_color.a < 1});
  }

  static std::string last_step(const std::string& path) { return path.substr(path.find_last_of("/\\") + 1); }

  ImageId image_called(const std::string& name) {
    const auto embedded = embedded_.find(last_step(name));
    if (name.empty() || embedded == embedded_.end()) {
      return textures_.add_file(context_.path.parent_path(), name);
    }
    ImageId& id = ids_of_embedded_[embedded->second];
    if (!id) {
      id = add_embedded(source_.images[embedded->second], name);
    }
    return id;
  }

  ImageId add_embedded(const ImportedImage& image, const std::string& name) {
    if (image.width == 0) {
      return textures_.add_encoded("the texture " + in_quotes(name), image.bytes);
    }
    return textures_.add_decoded({image.width,
                                  static_cast<int>(image.bytes.size() / 4) / image.width,
                                  {image.bytes.begin(), image.bytes.end()}});
  }

  const Imported& source_;
  LoadContext& context_;
  TextureSet textures_;
  std::vector<SceneMaterial> materials_;
  std::map<std::pair<std::uint32_t, bool>, std::size_t> indices_;
  // An embedded image is called "*" and its index, or by the name of the file that it once was.
  std::map<std::string, std::size_t> embedded_;
  std::map<std::size_t, ImageId> ids_of_embedded_;
};

// Assimp's validation has checked the indices.
void add_imported_mesh(const ImportedMesh& mesh, std::optional<std::size_t> material, LoadContext& context,
                       Shape& shape) {
  context.count_expanded(mesh.positions.size(), sizeof(Vec3));
  context.count_expanded(mesh.corners.size(), sizeof(std::uint32_t));
  MeshBuilder builder({mesh.positions, mesh.normals, mesh.uvs, mesh.colors});
  std::vector<FaceCorner> corners;
  auto index = mesh.corners.begin();
  for (const std::uint32_t size : mesh.face_sizes) {
    for (corners.clear(); corners.size() < size; ++index) {
      corners.push_back({*index, *index, *index, *index});
    }
    const Topology for_few = size == 2 ? Topology::lines : Topology::points;
    builder.add({.material = material, .topology = size > 2 ? Topology::triangles : for_few}, corners);
  }
  std::move(builder).finish({&shape, 1}, context);
}

Scene build_imported_scene(const Imported& source, LoadContext& context) {
  Scene scene{.up = source.up};
  ImportedMaterials materials(source, context);
  std::map<std::vector<std::uint32_t>, std::size_t> shape_of_meshes;
  for (const ImportedNode& node : source.nodes) {
    scene.nodes.push_back({node.name,
                           node.parent == nothing_imported ? std::nullopt : std::optional<std::size_t>(node.parent),
                           node.matrix});
    if (node.meshes.empty()) {
      continue;
    }
    const auto [known, is_new] = shape_of_meshes.try_emplace(node.meshes, scene.shapes.size());
    if (is_new) {
      Shape& shape = scene.shapes.emplace_back(Shape{.name = source.meshes.at(node.meshes[0]).name});
      for (const std::uint32_t mesh : node.meshes) {
        add_imported_mesh(source.meshes.at(mesh), materials.use(source.meshes.at(mesh)), context, shape);
      }
    }
    scene.parts.push_back({.name = node.name, .shape = known->second, .node = scene.nodes.size() - 1});
  }
  scene.materials = std::move(materials).finish();
  return scene;
}

}  // namespace

Scene read_with_assimp(const InputFile& file, LoadContext& context) {
  assimp_library();  // Opened here, it serves every later child too.
  const platform::ChildLimits allowance{limits::assimp_memory(file.size()), limits::assimp_seconds(file.size())};
  const Imported source =
      unpack(read_in_child_process(allowance, [&] { return pack(import_with_assimp(file.path())); }));
  Scene scene = build_imported_scene(source, context);
  for (const std::string& warning : source.warnings) {
    context.warn(warning);
  }
  return scene;
}

}  // namespace smalti::io
