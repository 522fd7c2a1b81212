#include "io/gltf/nodes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "io/common/file_limits.hpp"

namespace smalti::io::gltf {
namespace {

// `Value` is made of as many floats as there are numbers, if there are any.
template <class Value>
void assign_if_given(const std::vector<double>& numbers, Value& value) {
  if (std::array<float, sizeof(Value) / sizeof(float)> floats{}; numbers.size() == floats.size()) {
    std::transform(numbers.begin(), numbers.end(), floats.begin(), [](double x) { return static_cast<float>(x); });
    value = std::bit_cast<Value>(floats);
  }
}

Node convert_node(const Document& document, const tinygltf::Node& given, LoadContext& context) {
  Node node{.name = given.name};
  assign_if_given(given.matrix, node.matrix);
  assign_if_given(given.translation, node.translation);
  assign_if_given(given.rotation, node.rotation);
  assign_if_given(given.scale, node.scale);
  const bool takes_weights_of_mesh = given.weights.empty() && given.mesh >= 0;
  const std::vector<double>& weights =
      takes_weights_of_mesh ? at(document.model.meshes, given.mesh).weights : given.weights;
  context.count_expanded(weights.size(), sizeof(float));
  for (const double weight : weights) {
    node.morph_weights.push_back(static_cast<float>(weight));
  }
  return node;
}

std::vector<int> roots_of(std::span<const Node> nodes) {
  std::vector<int> roots;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    if (!nodes[index].parent) {
      roots.push_back(static_cast<int>(index));
    }
  }
  return roots;
}

// Each node at or below `roots` once, depth first.
std::vector<std::size_t> walk(const Document& document, std::span<const int> roots) {
  struct PendingNode {
    int node;
    std::size_t depth;
  };
  std::vector<PendingNode> pending;
  const auto push = [&](std::span<const int> nodes, std::size_t depth) {
    std::for_each(nodes.rbegin(), nodes.rend(), [&](int node) { pending.push_back({node, depth}); });
  };
  std::vector<bool> seen(document.model.nodes.size());
  std::vector<std::size_t> order;
  for (push(roots, 1); !pending.empty();) {
    const PendingNode visit = pending.back();
    pending.pop_back();
    if (const auto node = static_cast<std::size_t>(visit.node); !seen[node]) {
      limits::node_depth.check(visit.depth);
      seen[node] = true;
      order.push_back(node);
      push(document.model.nodes[node].children, visit.depth + 1);
    }
  }
  return order;
}

}  // namespace

std::vector<Node> read_nodes(const Document& document, LoadContext& context) {
  std::vector<Node> nodes;
  nodes.reserve(document.model.nodes.size());
  for (const tinygltf::Node& given : document.model.nodes) {
    nodes.push_back(convert_node(document, given, context));
  }
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    for (const int child : document.model.nodes[index].children) {
      std::optional<std::size_t>& parent = nodes[static_cast<std::size_t>(child)].parent;
      if (parent) {
        throw malformed(place("nodes", child) + " is a child of both " + place("nodes", *parent) + " and " +
                        place("nodes", index));
      }
      parent = index;
    }
  }
  std::vector<bool> has_root(nodes.size());
  for (const std::size_t node : walk(document, roots_of(nodes))) {
    has_root[node] = true;
  }
  if (const auto stray = std::find(has_root.begin(), has_root.end(), false); stray != has_root.end()) {
    throw malformed("the ancestors of " + place("nodes", stray - has_root.begin()) + " form a cycle");
  }
  return nodes;
}

std::vector<std::size_t> nodes_of_scene(const Document& document, std::span<const Node> nodes,
                                        const LoadContext& context) {
  const std::vector<tinygltf::Scene>& scenes = document.model.scenes;
  const std::size_t scene =
      context.options.scene.value_or(static_cast<std::size_t>(std::max(document.model.defaultScene, 0)));
  if (scene >= std::max<std::size_t>(scenes.size(), 1)) {
    throw Error(ErrorCode::invalid_argument,
                "there is no scene " + std::to_string(scene) + ": the file has " + std::to_string(scenes.size()));
  }
  return walk(document, scenes.empty() ? roots_of(nodes) : scenes[scene].nodes);
}

}  // namespace smalti::io::gltf
