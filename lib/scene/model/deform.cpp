#include "scene/model/deform.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "scene/model/primitives.hpp"

namespace smalti::scene {
namespace {

template <class Value>
void add_offsets(std::vector<Value>& values, const std::vector<Vec3>& offsets, float weight) {
  for (std::size_t i = 0; i < std::min(values.size(), offsets.size()); ++i) {
    values[i].x += weight * offsets[i].x;
    values[i].y += weight * offsets[i].y;
    values[i].z += weight * offsets[i].z;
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

}  // namespace

DeformedSurface deform(const Surface& surface, std::span<const float> morph_weights, std::span<const Mat4> joints) {
  DeformedSurface result{surface.positions, surface.normals, surface.tangents};
  for (std::size_t i = 0; i < std::min(morph_weights.size(), surface.morph_targets.size()); ++i) {
    if (morph_weights[i] != 0) {
      add_offsets(result.positions, surface.morph_targets[i].positions, morph_weights[i]);
      add_offsets(result.normals, surface.morph_targets[i].normals, morph_weights[i]);
      add_offsets(result.tangents, surface.morph_targets[i].tangents, morph_weights[i]);
    }
  }
  if (!joints.empty()) {
    for (std::size_t vertex = 0; vertex < result.positions.size(); ++vertex) {
      skin_vertex(blend_joints(surface, vertex, joints), vertex, result);
    }
  }
  return result;
}

}  // namespace smalti::scene
