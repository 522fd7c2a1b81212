#include "scene/model/deform.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "scene/model/primitives.hpp"
#include "scene/model/scene_limits.hpp"

namespace smalti::scene {
namespace {

// However small a surface is, its mesh takes the memory of about this many vertices.
constexpr std::size_t least_elements_a_mesh = 64;

/// `vertices` are those of the MorphTarget.
template <class Value>
void add_offsets(std::vector<Value>& values, const std::vector<Vec3>& offsets, std::span<const std::uint32_t> vertices,
                 float weight) {
  for (std::size_t i = 0; i < (values.empty() ? 0 : offsets.size()); ++i) {
    Value& value = values[vertices.empty() ? i : vertices[i]];
    value.x += weight * offsets[i].x;
    value.y += weight * offsets[i].y;
    value.z += weight * offsets[i].z;
  }
}

/// The columns of an affine transform.
using Affine = std::array<Vec3, 4>;

Affine blend_joints(const Surface& surface, std::size_t vertex, std::span<const Mat4> joints) {
  Affine sum{};
  float total = 0;
  for (const JointSet& set : surface.joint_sets) {
    const Vec4 given = set.weights[vertex];
    const std::array weights{given.x, given.y, given.z, given.w};
    for (std::size_t slot = 0; slot < weights.size(); ++slot) {
      if (weights[slot] == 0) {
        continue;
      }
      const Mat4& joint = joints[set.joints[vertex][slot]];
      for (std::size_t column = 0; column < sum.size(); ++column) {
        sum[column] = sum[column] + xyz(joint.columns[column]) * weights[slot];
      }
      total += weights[slot];
    }
  }
  if (total == 0) {
    return {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {}}};
  }
  return {sum[0] / total, sum[1] / total, sum[2] / total, sum[3] / total};
}

void skin_vertex(const Affine& transform, std::size_t vertex, DeformedSurface& surface) {
  const auto combine = [](Vec3 a, Vec3 b, Vec3 c, Vec3 v) { return a * v.x + b * v.y + c * v.z; };
  const auto& [x, y, z, offset] = transform;
  surface.positions[vertex] = combine(x, y, z, surface.positions[vertex]) + offset;
  if (!surface.normals.empty()) {
    // The cofactors are the inverse transpose times the determinant.
    const float side = dot(x, cross(y, z)) < 0 ? -1 : 1;
    surface.normals[vertex] = side * normalize(combine(cross(y, z), cross(z, x), cross(x, y), surface.normals[vertex]));
  }
  if (!surface.tangents.empty()) {
    const Vec3 tangent = normalize(combine(x, y, z, xyz(surface.tangents[vertex])));
    surface.tangents[vertex] = {tangent.x, tangent.y, tangent.z, surface.tangents[vertex].w};
  }
}

/// Morphs `surface`, and then skins it if there are `joints`.
DeformedSurface deform(const Surface& surface, std::span<const float> morph_weights, std::span<const Mat4> joints) {
  DeformedSurface result{surface.positions, surface.normals, surface.tangents};
  for (std::size_t i = 0; i < std::min(morph_weights.size(), surface.morph_targets.size()); ++i) {
    if (morph_weights[i] != 0) {
      const MorphTarget& target = surface.morph_targets[i];
      add_offsets(result.positions, target.positions, target.vertices, morph_weights[i]);
      add_offsets(result.normals, target.normals, target.vertices, morph_weights[i]);
      add_offsets(result.tangents, target.tangents, target.vertices, morph_weights[i]);
    }
  }
  if (!joints.empty()) {
    for (std::size_t vertex = 0; vertex < result.positions.size(); ++vertex) {
      skin_vertex(blend_joints(surface, vertex, joints), vertex, result);
    }
  }
  return result;
}

}  // namespace

Deformer::Deformer(const Scene& scene, std::span<const PosedNode> nodes)
    : scene_(scene), nodes_(nodes), joints_(2 * scene.skins.size()) {
  // The first part to bend a shape costs in step with the scene's own size, and so is not counted.
  std::vector<bool> bent(scene.shapes.size());
  std::uint64_t elements = 0;
  std::uint64_t steps = 0;
  for (const Part& part : scene.parts) {
    if (!changes(part)) {
      continue;
    }
    for (const Surface& surface : bent[part.shape] ? scene.shapes[part.shape].surfaces : std::span<const Surface>{}) {
      const std::size_t size = std::max(surface.positions.size() + primitive_count(surface), least_elements_a_mesh);
      limits::deformed_copies.check(elements += size);
      limits::deformation_steps.check(steps += size * (surface.morph_targets.size() + surface.joint_sets.size()));
    }
    bent[part.shape] = true;
  }
}

bool Deformer::skins(const Part& part) const {
  return part.skin && any_surface_has(scene_.shapes[part.shape], &Surface::joint_sets);
}

bool Deformer::mirrors(const Part& part) const {
  if (!skins(part)) {
    return false;
  }
  const Mat4 frame = frame_of(part.node, nodes_);
  const auto axis = [&](std::size_t column) { return normalize(xyz(frame.columns[column])); };
  return dot(axis(0), cross(axis(1), axis(2))) < 0;
}

std::span<const float> Deformer::weights_of(const Part& part) const {
  return part.node ? nodes_[*part.node].morph_weights : std::span<const float>{};
}

bool Deformer::changes(const Part& part) const {
  const std::span<const float> weights = weights_of(part);
  return skins(part) || (std::any_of(weights.begin(), weights.end(), [](float weight) { return weight != 0; }) &&
                         any_surface_has(scene_.shapes[part.shape], &Surface::morph_targets));
}

std::span<const Mat4> Deformer::joints_of(const Part& part) {
  const Skin& skin = scene_.skins[*part.skin];
  const bool mirrored = mirrors(part);
  std::vector<Mat4>& joints = joints_[2 * *part.skin + (mirrored ? 1 : 0)];
  for (std::size_t joint = joints.size(); joint < skin.joints.size(); ++joint) {
    const Mat4 from_bind_pose = skin.inverse_bind_matrices.empty() ? Mat4{} : affine(skin.inverse_bind_matrices[joint]);
    joints.push_back((mirrored ? mirror : Mat4{}) * nodes_[skin.joints[joint]].to_world * from_bind_pose);
  }
  return joints;
}

std::vector<DeformedSurface> Deformer::surfaces_of(const Part& part) {
  std::vector<DeformedSurface> surfaces;
  if (changes(part)) {
    const std::span<const Mat4> joints = skins(part) ? joints_of(part) : std::span<const Mat4>{};
    for (const Surface& surface : scene_.shapes[part.shape].surfaces) {
      surfaces.push_back(deform(surface, weights_of(part), joints));
    }
  }
  return surfaces;
}

}  // namespace smalti::scene
