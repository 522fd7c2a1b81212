#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "io/assimp/assimp_library.hpp"
#include "io/assimp/assimp_materials.hpp"
#include "io/limits.hpp"
#include "io/materials.hpp"
#include "io/mesh/mesh_builder.hpp"
#include "io/readers.hpp"
#include "io/text.hpp"

namespace smalti::io {
namespace {

Surface convert_vertices(const aiMesh& mesh, unsigned uv_channel) {
  Surface vertices;
  for (unsigned index = 0; index < mesh.mNumVertices; ++index) {
    vertices.positions.push_back({mesh.mVertices[index].x, mesh.mVertices[index].y, mesh.mVertices[index].z});
    if (mesh.HasNormals()) {
      vertices.normals.push_back(normalize({mesh.mNormals[index].x, mesh.mNormals[index].y, mesh.mNormals[index].z}));
    }
    if (mesh.HasTextureCoords(uv_channel)) {
      const aiVector3D& uv = mesh.mTextureCoords[uv_channel][index];
      vertices.uvs.push_back({uv.x, 1 - uv.y});
    }
    if (mesh.HasVertexColors(0)) {
      const aiColor4D& color = mesh.mColors[0][index];
      vertices.colors.push_back({color.r, color.g, color.b});
    }
  }
  from_display(vertices.colors, false);
  return vertices;
}

// Assimp's validation has checked the indices.
void add_mesh(const aiMesh& mesh, AssimpMaterials& materials, Loading& loading, Shape& shape) {
  const std::optional<std::size_t> material = materials.use(mesh);
  MeshBuilder builder(convert_vertices(mesh, materials.uv_channel(mesh)));
  std::vector<Corner> corners;
  for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
    corners.clear();
    for (const unsigned index : std::span(face.mIndices, face.mNumIndices)) {
      corners.push_back({index, index, index, index});
    }
    const Topology for_few = corners.size() == 2 ? Topology::lines : Topology::points;
    builder.add({.material = material, .topology = corners.size() > 2 ? Topology::triangles : for_few}, corners);
  }
  std::move(builder).finish({&shape, 1}, loading);
}

Mat4 convert_matrix(const aiMatrix4x4& m) {
  return {{Vec4{m.a1, m.b1, m.c1, 0}, {m.a2, m.b2, m.c2, 0}, {m.a3, m.b3, m.c3, 0}, {m.a4, m.b4, m.c4, 1}}};
}

void add_nodes(const aiScene& source, AssimpMaterials& materials, Loading& loading, Scene& scene) {
  struct Visit {
    const aiNode* node;
    std::optional<std::size_t> parent;
    std::size_t depth;
  };
  std::map<std::vector<unsigned>, std::size_t> shape_of_meshes;
  for (std::vector<Visit> pending{{source.mRootNode, std::nullopt, 1}}; !pending.empty();) {
    const Visit visit = pending.back();
    pending.pop_back();
    limits::node_depth.check(visit.depth);
    const aiNode& node = *visit.node;
    const std::size_t index = scene.nodes.size();
    scene.nodes.push_back({as_utf8(node.mName.C_Str()), visit.parent, convert_matrix(node.mTransformation)});
    for (unsigned child = node.mNumChildren; child-- > 0;) {
      pending.push_back({node.mChildren[child], index, visit.depth + 1});
    }
    if (node.mNumMeshes == 0) {
      continue;
    }
    const auto [known, is_new] =
        shape_of_meshes.try_emplace({node.mMeshes, node.mMeshes + node.mNumMeshes}, scene.shapes.size());
    if (is_new) {
      scene.shapes.push_back({.name = as_utf8(source.mMeshes[node.mMeshes[0]]->mName.C_Str())});
      for (const unsigned mesh : known->first) {
        loading.count_expanded(source.mMeshes[mesh]->mNumVertices, sizeof(Vec3));
        add_mesh(*source.mMeshes[mesh], materials, loading, scene.shapes.back());
      }
    }
    scene.parts.push_back({.name = scene.nodes[index].name, .shape = known->second, .node = index});
  }
}

// Assimp turns some formats from z up to y up at the root, and scales COLLADA to metres. Both are undone, since cameras
// are given in the file's own coordinates.
void restore_axes(const aiScene& source, const std::string& extension, Scene& scene) {
  Mat4& root = scene.nodes[0].matrix;
  const float size = root.columns[0].x;
  const auto turns_by = [&](Vec4 y, Vec4 z) {
    return size > 0 && root == Mat4{{Vec4{size, 0, 0, 0}, y, z, {0, 0, 0, 1}}};
  };
  const bool is_turned = turns_by({0, 0, -size, 0}, {0, size, 0, 0});
  if (is_turned || (extension == ".dae" && turns_by({0, size, 0, 0}, {0, 0, size, 0}))) {
    root = {};
  }
  std::int32_t declared_axis = 1;
  if (source.mMetaData != nullptr) {
    source.mMetaData->Get("UpAxis", declared_axis);
  }
  const bool is_z_up_format = extension == ".3mf" || extension == ".amf" || extension == ".blend";
  scene.up = is_turned || is_z_up_format || declared_axis == 2 ? UpAxis::z : UpAxis::y;
}

void warn_of_unread(const aiScene& source, Loading& loading) {
  std::string unread;
  for (const auto& [count, name] : {std::pair(source.mNumAnimations, "animations"),
                                    {source.mNumCameras, "cameras"},
                                    {source.mNumLights, "lights"}}) {
    if (count > 0) {
      unread += (unread.empty() ? "" : ", ") + std::string(name);
    }
  }
  if (!unread.empty()) {
    loading.warn("read only from glTF files, and left out here: " + unread);
  }
}

}  // namespace

Scene read_with_assimp(const InputFile& file, Loading& loading) {
  const AssimpScene source = import_with_assimp(loading);
  Scene scene;
  AssimpMaterials materials(*source, loading);
  add_nodes(*source, materials, loading, scene);
  restore_axes(*source, lower_case(file.path().extension().string()), scene);
  warn_of_unread(*source, loading);
  scene.materials = std::move(materials).finish();
  return scene;
}

}  // namespace smalti::io
