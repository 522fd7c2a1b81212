#include "io/assimp/skins.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <span>

#include <glm/ext/matrix_transform.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

#include "io/assimp/import.hpp"
#include "io/assimp/library.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

glm::dmat4 in_doubles(const Mat4& matrix) {
  const auto column = [](Vec4 v) { return glm::dvec4(v.x, v.y, v.z, v.w); };
  const auto& [x, y, z, offset] = matrix.columns;
  return {column(x), column(y), column(z), column(offset)};
}

// The nodes, which are in depth-first order, by their names and in their places.
class JointTree {
 public:
  explicit JointTree(std::span<const ImportedNode> nodes) : nodes_(nodes) {
    for (const ImportedNode& node : nodes) {
      by_name_[node.name].push_back(static_cast<std::uint32_t>(to_world_.size()));
      to_world_.push_back((node.parent == nothing_imported ? glm::dmat4(1) : to_world_[node.parent]) *
                          in_doubles(node.matrix));
    }
  }

  [[nodiscard]] const glm::dmat4& to_world(std::uint32_t node) const { return to_world_[node]; }

  // Several figures may have joints of the same names, so the nearest relative of the mesh's node is taken.
  [[nodiscard]] std::optional<std::uint32_t> find(const std::string& name, std::uint32_t mesh_node) const {
    const auto named = by_name_.find(name);
    if (named == by_name_.end()) {
      return std::nullopt;
    }
    return std::ranges::max(named->second, {}, [&](std::uint32_t node) { return common_ancestor(node, mesh_node); });
  }

  // FBX's geometric transform moves a node's mesh, but not the node. Assimp makes further parents of it, and this is
  // the ancestor above those.
  [[nodiscard]] std::uint32_t above_geometric_transform(std::uint32_t node) const {
    const std::uint32_t top = topmost_with_prefix(node, "_$AssimpFbx$_Geometric");
    return top == node || top == 0 ? node : nodes_[top].parent;
  }

  // The matrix of an FBX node's parent, passing over the parents that Assimp makes of the node's own pivots.
  [[nodiscard]] glm::dmat4 matrix_of_fbx_parent(std::uint32_t node) const {
    const std::uint32_t top = topmost_with_prefix(node, "_$AssimpFbx$_");
    return top == 0 ? glm::dmat4(1) : in_doubles(nodes_[nodes_[top].parent].matrix);
  }

 private:
  [[nodiscard]] std::uint32_t topmost_with_prefix(std::uint32_t node, const char* after_name) const {
    const std::string prefix = nodes_[node].name + after_name;
    while (node != 0 && nodes_[nodes_[node].parent].name.starts_with(prefix)) {
      node = nodes_[node].parent;
    }
    return node;
  }

  [[nodiscard]] std::uint32_t common_ancestor(std::uint32_t a, std::uint32_t b) const {
    while (a != b) {
      std::uint32_t& later = a > b ? a : b;
      later = nodes_[later].parent;
    }
    return a;
  }

  std::span<const ImportedNode> nodes_;
  std::vector<glm::dmat4> to_world_;
  std::map<std::string, std::vector<std::uint32_t>> by_name_;
};

// What the offsets of an FBX mesh's bones lack. Before Assimp 5.4 it is the mesh's geometric transform. Version 5.4
// takes the matrix of the parent for the whole placement of the mesh, and later ones are right.
glm::dmat4 fbx_offset_correction(std::uint32_t node, const JointTree& tree) {
  if (assimp_library().major_version() > 5) {
    return glm::identity<glm::dmat4>();
  }
  const glm::dmat4 included = assimp_library().minor_version() < 4 ? tree.to_world(tree.above_geometric_transform(node))
                                                                   : tree.matrix_of_fbx_parent(node);
  return glm::inverse(included) * tree.to_world(node);
}

// For each bone, what it does to the mesh within the mesh's node. Nothing if a bone has no node.
std::vector<glm::dmat4> bone_matrices(const aiMesh& mesh, std::uint32_t node, const JointTree& tree,
                                      Skinning skinning) {
  const glm::dmat4 from_world = glm::inverse(tree.to_world(node));
  const glm::dmat4 correction = skinning == Skinning::posed_fbx ? fbx_offset_correction(node, tree) : glm::dmat4(1);
  std::vector<glm::dmat4> matrices;
  for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
    const std::optional<std::uint32_t> joint = tree.find(as_utf8(bone->mName.C_Str()), node);
    if (!joint) {
      return {};
    }
    matrices.push_back(from_world * tree.to_world(tree.above_geometric_transform(*joint)) *
                       in_doubles(import_matrix(bone->mOffsetMatrix)) * correction);
  }
  return matrices;
}

// Each matrix has 1 as its last element, so a weighted sum of them has the sum of the weights there.
void bend(const aiMesh& given, std::span<const glm::dmat4> bones, ImportedMesh& mesh) {
  std::vector<glm::mat4> sums(mesh.positions.size(), glm::mat4(0));
  for (std::size_t bone = 0; bone < bones.size(); ++bone) {
    const glm::mat4 matrix = bones[bone];
    for (const aiVertexWeight& share : std::span(given.mBones[bone]->mWeights, given.mBones[bone]->mNumWeights)) {
      sums.at(share.mVertexId) += matrix * static_cast<float>(share.mWeight);
    }
  }
  for (std::size_t vertex = 0; vertex < sums.size(); ++vertex) {
    if (!(sums[vertex][3][3] > 0)) {
      continue;
    }
    const glm::mat4 blend = sums[vertex] / sums[vertex][3][3];
    Vec3& position = mesh.positions[vertex];
    const glm::vec4 moved = blend * glm::vec4(position.x, position.y, position.z, 1);
    position = {moved.x, moved.y, moved.z};
    if (!mesh.normals.empty()) {
      Vec3& normal = mesh.normals[vertex];
      const glm::vec3 turned = glm::vec3(normal.x, normal.y, normal.z) * glm::inverse(glm::mat3(blend));
      normal = normalize({turned.x, turned.y, turned.z});
    }
  }
}

}  // namespace

void pose_skins(const aiScene& scene, Skinning skinning, Imported& imported) {
  if (skinning == Skinning::as_stored ||
      std::none_of(scene.mMeshes, scene.mMeshes + scene.mNumMeshes, [](auto* mesh) { return mesh->HasBones(); })) {
    return;
  }
  const JointTree tree(imported.nodes);
  std::vector<ImportedMesh> stored(imported.meshes.size());
  for (std::size_t index = 0; index < stored.size(); ++index) {
    if (scene.mMeshes[index]->HasBones()) {
      std::swap(stored[index], imported.meshes[index]);
    }
  }
  // Each node gets a copy of its own, since the pose is kept in the node's coordinates.
  for (std::uint32_t node = 0; node < imported.nodes.size(); ++node) {
    for (std::uint32_t& index : imported.nodes[node].meshes) {
      const aiMesh& given = *scene.mMeshes[index];
      if (!given.HasBones()) {
        continue;
      }
      ImportedMesh& mesh = imported.meshes.emplace_back(stored[index]);
      index = static_cast<std::uint32_t>(imported.meshes.size() - 1);
      const std::vector<glm::dmat4> bones = bone_matrices(given, node, tree, skinning);
      if (bones.empty()) {
        imported.warnings.push_back("the mesh " + in_quotes(mesh.name) +
                                    " is not posed, since a joint of it is missing");
      }
      bend(given, bones, mesh);
    }
  }
}

}  // namespace smalti::io
