// Georeferenced files keep their vertices small and put the millions into a node's translation, which JSON holds as
// doubles. That node may lie under others, such as one that turns z up into y up.

#include <algorithm>
#include <cmath>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "io/gltf/nodes.hpp"
#include "io/mesh/origin.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io::gltf {
namespace {

glm::dmat4 local_matrix(CheckedJson node) {
  const auto vector_of = [](CheckedJson xyz) { return glm::dvec3(xyz[0].number(), xyz[1].number(), xyz[2].number()); };
  glm::dmat4 matrix(1);
  if (const CheckedJson given = node["matrix"]) {
    std::ranges::transform(given.elements(), glm::value_ptr(matrix), [](CheckedJson entry) { return entry.number(); });
    return matrix;
  }
  matrix = glm::translate(matrix, vector_of(node["translation"]));
  if (const CheckedJson rotation = node["rotation"]) {
    matrix *= glm::mat4_cast(glm::normalize(glm::dquat(rotation[3].number(), vector_of(rotation))));
  }
  return node["scale"] ? glm::scale(matrix, vector_of(node["scale"])) : matrix;
}

// The distance of a shape's farthest vertex from its node, along any axis.
double reach_of(const Shape& shape) {
  float reach = 0;
  for (const Surface& surface : shape.surfaces) {
    for (const Vec3 point : surface.positions) {
      reach = std::max({reach, std::abs(point.x), std::abs(point.y), std::abs(point.z)});
    }
  }
  return reach;
}

Position origin_of_parts(const Document& document, const Scene& scene, std::span<const std::size_t> order) {
  std::vector<glm::dmat4> world(scene.nodes.size());
  for (const std::size_t node : order) {
    const std::optional<std::size_t> parent = scene.nodes[node].parent;
    world[node] = (parent ? world[*parent] : glm::dmat4(1)) * local_matrix(document.json["nodes"][node]);
  }
  const std::vector<double> reaches = mapped(scene.shapes, reach_of);
  std::vector<Position> corners;
  for (const Part& part : scene.parts) {
    const glm::dmat4 matrix = part.node ? world[*part.node] : glm::dmat4(1);
    const glm::dvec4 reach = (glm::abs(matrix[0]) + glm::abs(matrix[1]) + glm::abs(matrix[2])) * reaches[part.shape];
    for (const glm::dvec4& corner : {matrix[3] - reach, matrix[3] + reach}) {
      corners.push_back({corner.x, corner.y, corner.z});
    }
  }
  return origin_for(corners);
}

enum class NodeRole {
  group,       // The node only places its children, so it may lie anywhere if they make up for that.
  placed,      // A part, camera, light, skin or animation depends on where the node is.
  translated,  // As `placed`, and an animation sets its translation.
};

std::vector<NodeRole> node_roles(const Scene& scene) {
  std::vector<NodeRole> roles(scene.nodes.size(), NodeRole::group);
  const auto raise = [&](std::optional<std::size_t> node, NodeRole role) {
    if (node) {
      roles[*node] = std::max(roles[*node], role);
    }
  };
  const auto place_nodes_of = [&](const auto& items) {
    for (const auto& item : items) {
      raise(item.node, NodeRole::placed);
    }
  };
  place_nodes_of(scene.parts);
  place_nodes_of(scene.cameras);
  place_nodes_of(scene.lights);
  for (const Skin& skin : scene.skins) {
    for (const std::size_t joint : skin.joints) {
      raise(joint, NodeRole::placed);
    }
  }
  for (const Animation& animation : scene.animations) {
    for (const Channel& channel : animation.channels) {
      raise(channel.node, channel.property == AnimatedProperty::translation ? NodeRole::translated : NodeRole::placed);
    }
  }
  return roles;
}

// Moves `node` by `shift` in its parent's frame. Returns the shift that its children must still make, in the node's
// frame.
glm::dvec3 shift_node(CheckedJson given, NodeRole role, glm::dvec3 shift, Node& node) {
  const auto set_offset = [&](glm::dvec3 offset) {
    const glm::vec3 single = offset;
    node.matrix.columns[3] = {single.x, single.y, single.z, 1};
  };
  const glm::dmat4 local = local_matrix(given);
  if (role == NodeRole::translated) {
    set_offset(given["matrix"] ? glm::dvec3(local[3]) + shift : shift);
    return {};
  }
  const glm::dvec3 offset = glm::dvec3(local[3]) + shift;
  const bool passes_on = role == NodeRole::group && std::isnormal(glm::determinant(glm::dmat3(local)));
  node.translation = {};
  set_offset(passes_on ? glm::dvec3(0) : offset);
  return passes_on ? glm::inverse(glm::dmat3(local)) * offset : glm::dvec3(0);
}

}  // namespace

void move_origin_to_parts(const Document& document, Scene& scene) {
  const std::vector<std::size_t> order = all_nodes_depth_first(document, scene.nodes);
  scene.origin = origin_of_parts(document, scene, order);
  if (scene.origin == Position{}) {
    return;
  }
  const std::vector<NodeRole> roles = node_roles(scene);
  std::vector<glm::dvec3> left_over(scene.nodes.size());
  for (const std::size_t index : order) {
    Node& node = scene.nodes[index];
    const glm::dvec3 shift =
        node.parent ? left_over[*node.parent] : -glm::dvec3(scene.origin.x, scene.origin.y, scene.origin.z);
    left_over[index] =
        shift == glm::dvec3(0) ? shift : shift_node(document.json["nodes"][index], roles[index], shift, node);
  }
}

}  // namespace smalti::io::gltf
