// Georeferenced files keep their vertices small and put the millions into a node's translation, which JSON holds as
// doubles. That node may lie under others, such as one that turns z up into y up.

#include <algorithm>
#include <cmath>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "io/gltf/nodes.hpp"
#include "io/mesh/origin.hpp"

namespace smalti::io::gltf {
namespace {

glm::dmat4 local_matrix(const tinygltf::Node& node) {
  glm::dmat4 matrix = node.matrix.empty() ? glm::dmat4(1) : glm::make_mat4(node.matrix.data());
  if (!node.translation.empty()) {
    matrix = glm::translate(matrix, glm::make_vec3(node.translation.data()));
  }
  if (const std::vector<double>& turn = node.rotation; !turn.empty()) {
    matrix *= glm::mat4_cast(glm::normalize(glm::dquat(turn[3], turn[0], turn[1], turn[2])));
  }
  return node.scale.empty() ? matrix : glm::scale(matrix, glm::make_vec3(node.scale.data()));
}

std::vector<std::size_t> parents_first(const Document& document, const Scene& scene) {
  std::vector<std::size_t> order;
  for (std::size_t node = 0; node < scene.nodes.size(); ++node) {
    if (!scene.nodes[node].parent) {
      order.push_back(node);
    }
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    const std::vector<int>& children = document.model.nodes[order[next]].children;
    order.insert(order.end(), children.begin(), children.end());
  }
  return order;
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
    world[node] = (parent ? world[*parent] : glm::dmat4(1)) * local_matrix(document.model.nodes[node]);
  }
  std::vector<double> reaches(scene.shapes.size());
  std::transform(scene.shapes.begin(), scene.shapes.end(), reaches.begin(), reach_of);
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
  group,    // It only places its children, so it may lie anywhere if they make up for it.
  placed,   // Something depends on where it is.
  sliding,  // Its translation is animated, too.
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
      raise(channel.node, channel.property == AnimatedProperty::translation ? NodeRole::sliding : NodeRole::placed);
    }
  }
  return roles;
}

// Moves `node` by `shift` in its parent's frame. Returns what is left for its children to do, in its own frame.
glm::dvec3 shift_node(const tinygltf::Node& given, NodeRole role, glm::dvec3 shift, Node& node) {
  const auto set_offset = [&](glm::dvec3 offset) {
    const glm::vec3 single = offset;
    node.matrix.columns[3] = {single.x, single.y, single.z, 1};
  };
  const glm::dmat4 local = local_matrix(given);
  if (role == NodeRole::sliding) {
    set_offset(given.matrix.empty() ? shift : glm::dvec3(local[3]) + shift);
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
  const std::vector<std::size_t> order = parents_first(document, scene);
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
        shift == glm::dvec3(0) ? shift : shift_node(document.model.nodes[index], roles[index], shift, node);
  }
}

}  // namespace smalti::io::gltf
