#include "io/assimp/import.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "io/assimp/library.hpp"
#include "io/assimp/skins.hpp"
#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

void import_vertices(const aiMesh& given, unsigned uv_channel, ImportedMesh& mesh) {
  for (unsigned index = 0; index < given.mNumVertices; ++index) {
    mesh.positions.push_back({given.mVertices[index].x, given.mVertices[index].y, given.mVertices[index].z});
    if (given.HasNormals()) {
      mesh.normals.push_back(normalize({given.mNormals[index].x, given.mNormals[index].y, given.mNormals[index].z}));
    }
    if (given.HasTextureCoords(uv_channel)) {
      const aiVector3D& uv = given.mTextureCoords[uv_channel][index];
      mesh.uvs.push_back({uv.x, 1 - uv.y});
    }
    if (given.HasVertexColors(0)) {
      const aiColor4D& color = given.mColors[0][index];
      mesh.colors.push_back({color.r, color.g, color.b});
    }
  }
  from_display(mesh.colors, false);
}

void replace_filler_colors(const aiMesh& given, Color filler, std::vector<Color>& colors) {
  const auto is_filler = [&](const aiColor4D& color) { return Color{color.r, color.g, color.b, color.a} == filler; };
  if (std::all_of(given.mColors[0], given.mColors[0] + colors.size(), is_filler)) {
    colors.clear();
  }
  for (std::size_t index = 0; index < colors.size(); ++index) {
    colors[index] = is_filler(given.mColors[0][index]) ? default_base_color : colors[index];
  }
}

ImportedMesh import_mesh(const aiScene& scene, const aiMesh& given, const FormatConventions& format) {
  ImportedMesh mesh{.name = as_utf8(given.mName.C_Str())};
  unsigned uv_channel = 0;
  if (given.mMaterialIndex < scene.mNumMaterials && !is_default_material(*scene.mMaterials[given.mMaterialIndex])) {
    mesh.material = given.mMaterialIndex;
    uv_channel = uv_channel_of(*scene.mMaterials[given.mMaterialIndex]);
  }
  import_vertices(given, given.HasTextureCoords(uv_channel) ? uv_channel : 0, mesh);
  if (format.filler_color) {
    replace_filler_colors(given, *format.filler_color, mesh.colors);
  }
  for (const aiFace& face : std::span(given.mFaces, given.mNumFaces)) {
    mesh.face_sizes.push_back(face.mNumIndices);
    mesh.corners.insert(mesh.corners.end(), face.mIndices, face.mIndices + face.mNumIndices);
  }
  return mesh;
}

// A height of 0 means that the width is the size of an encoded image.
ImportedImage import_image(const aiTexture& given) {
  if (given.mHeight == 0) {
    return {given.mFilename.C_Str(), 0, {reinterpret_cast<const char*>(given.pcData), given.mWidth}};
  }
  limits::texture_size.check(std::max(given.mWidth, given.mHeight));
  ImportedImage image{given.mFilename.C_Str(), static_cast<int>(given.mWidth)};
  for (const aiTexel& texel : std::span(given.pcData, std::size_t{given.mWidth} * given.mHeight)) {
    for (const unsigned char channel : {texel.r, texel.g, texel.b, texel.a}) {
      image.bytes += static_cast<char>(channel);
    }
  }
  return image;
}

// A hidden node stays in the tree without its meshes, since it may be a joint or have children that are shown.
std::vector<ImportedNode> import_nodes(const aiNode& root) {
  struct NodeToImport {
    const aiNode* node;
    std::uint32_t parent;
    std::size_t depth;
    bool is_in_hidden = false;
  };
  std::vector<ImportedNode> nodes;
  for (std::vector<NodeToImport> pending{{&root, nothing_imported, 1}}; !pending.empty();) {
    const NodeToImport visit = pending.back();
    pending.pop_back();
    limits::node_depth.check(visit.depth);
    const aiNode& node = *visit.node;
    const bool is_hidden = metadata_or(node.mMetaData, "Visibility", 1.0F) == 0 ||
                           (visit.is_in_hidden && metadata_or(node.mMetaData, "Visibility Inheritance", true));
    const bool is_drawn = !is_hidden && metadata_or(node.mMetaData, "Show", true);
    for (unsigned child = node.mNumChildren; child-- > 0;) {
      pending.push_back({node.mChildren[child], static_cast<std::uint32_t>(nodes.size()), visit.depth + 1, is_hidden});
    }
    nodes.push_back({as_utf8(node.mName.C_Str()),
                     visit.parent,
                     import_matrix(node.mTransformation),
                     {node.mMeshes, node.mMeshes + (is_drawn ? node.mNumMeshes : 0)}});
  }
  return nodes;
}

// For a file without meshes, Assimp makes one that shows its nodes. It keeps the file's materials, if there are any.
bool has_only_stick_figure(const aiScene& scene) {
  return scene.mNumMeshes == 1 && ((scene.mFlags & AI_SCENE_FLAGS_INCOMPLETE) != 0 ||
                                   (scene.mNumMaterials == 1 && is_skeleton_material(*scene.mMaterials[0])));
}

std::string unread_content(const aiScene& scene) {
  std::string unread;
  for (const auto& [count, name] : {std::pair<unsigned, const char*>(scene.mNumAnimations, "animations"),
                                    {scene.mNumCameras, "cameras"},
                                    {scene.mNumLights, "lights"}}) {
    if (count > 0) {
      unread += (unread.empty() ? "" : ", ") + std::string(name);
    }
  }
  return unread;
}

std::vector<std::string> warnings_for(const aiScene& scene) {
  std::vector<std::string> warnings;
  if (const std::string unread = unread_content(scene); !unread.empty()) {
    warnings.push_back("read only from glTF files, and left out here: " + unread);
  }
  return warnings;
}

}  // namespace

Mat4 import_matrix(const aiMatrix4x4& given) {
  const aiMatrix4x4& m = given;
  return {{Vec4{m.a1, m.b1, m.c1, 0}, {m.a2, m.b2, m.c2, 0}, {m.a3, m.b3, m.c3, 0}, {m.a4, m.b4, m.c4, 1}}};
}

Imported import_with_assimp(const std::filesystem::path& path) {
  const aiScene& scene = read_assimp_scene(path);
  const FormatConventions format = conventions_of(scene);
  Imported imported{.nodes = import_nodes(*scene.mRootNode), .up = format.up, .warnings = warnings_for(scene)};
  restore_axes(scene, format.axes, imported);
  if (has_only_stick_figure(scene)) {
    for (ImportedNode& node : imported.nodes) {
      node.meshes.clear();
    }
    return imported;
  }
  for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
    imported.meshes.push_back(import_mesh(scene, *mesh, format));
  }
  pose_skins(scene, format.skinning, imported);
  for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials)) {
    imported.materials.push_back(import_material(*material, format));
  }
  for (const aiTexture* texture : std::span(scene.mTextures, scene.mNumTextures)) {
    imported.images.push_back(import_image(*texture));
  }
  return imported;
}

}  // namespace smalti::io
