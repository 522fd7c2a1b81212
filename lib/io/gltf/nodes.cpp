#include "io/gltf/nodes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <string>
#include <utility>

#include "io/common/file_limits.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io::gltf {
namespace {

// `Value` is made of as many floats as there are `numbers`.
template <class Value>
void assign_if_given(CheckedJson numbers, Value& value) {
  if (std::array<float, sizeof(Value) / sizeof(float)> floats{}; numbers) {
    for (std::size_t index = 0; index < floats.size(); ++index) {
      floats[index] = numbers[index].single();
    }
    value = std::bit_cast<Value>(floats);
  }
}

Node convert_node(const Document& document, CheckedJson given, LoadContext& context) {
  Node node{.name = given["name"].text()};
  assign_if_given(given["matrix"], node.matrix);
  if (!given["matrix"]) {
    assign_if_given(given["translation"], node.translation);
    assign_if_given(given["rotation"], node.rotation);
    assign_if_given(given["scale"], node.scale);
  }
  const CheckedJson weights = (given["weights"].size() > 0 ? given : document.json["meshes"][given["mesh"]])["weights"];
  context.count_expanded(weights.size(), sizeof(float));
  node.morph_weights = mapped(weights.elements(), [](CheckedJson weight) { return weight.single(); });
  return node;
}

// Each node at or below `roots` once, depth first.
std::vector<std::size_t> walk(const Document& document, std::span<const std::size_t> roots) {
  std::vector<std::pair<std::size_t, std::size_t>> pending;
  const auto push = [&](std::span<const std::size_t> nodes, std::size_t depth) {
    std::for_each(nodes.rbegin(), nodes.rend(), [&](std::size_t node) { pending.emplace_back(node, depth); });
  };
  std::vector<bool> seen(document.json["nodes"].size());
  std::vector<std::size_t> order;
  for (push(roots, 1); !pending.empty();) {
    const auto [node, depth] = pending.back();
    pending.pop_back();
    if (!seen[node]) {
      limits::node_depth.check(depth);
      seen[node] = true;
      order.push_back(node);
      push(document.json["nodes"][node]["children"].integers(), depth + 1);
    }
  }
  return order;
}

}  // namespace

std::vector<std::size_t> all_nodes_depth_first(const Document& document, std::span<const Node> nodes) {
  std::vector<std::size_t> roots(nodes.size());
  std::iota(roots.begin(), roots.end(), 0);
  std::erase_if(roots, [&](std::size_t node) { return nodes[node].parent.has_value(); });
  return walk(document, roots);
}

std::vector<Node> read_nodes(const Document& document, LoadContext& context) {
  std::vector<Node> nodes = mapped(document.json["nodes"].elements(),
                                   [&](CheckedJson given) { return convert_node(document, given, context); });
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    for (const std::size_t child : document.json["nodes"][index]["children"].integers()) {
      std::optional<std::size_t>& parent = nodes[child].parent;
      if (parent) {
        throw malformed(place("nodes", child) + " is a child of both " + place("nodes", *parent) + " and " +
                        place("nodes", index));
      }
      parent = index;
    }
  }
  std::vector<bool> has_root(nodes.size());
  for (const std::size_t node : all_nodes_depth_first(document, nodes)) {
    has_root[node] = true;
  }
  if (const auto rootless = std::find(has_root.begin(), has_root.end(), false); rootless != has_root.end()) {
    throw malformed("the ancestors of " + place("nodes", static_cast<std::size_t>(rootless - has_root.begin())) +
                    " form a cycle");
  }
  return nodes;
}

std::vector<std::size_t> nodes_of_scene(const Document& document, std::span<const Node> nodes,
                                        const LoadContext& context) {
  const CheckedJson scenes = document.json["scenes"];
  const std::size_t scene = context.options.scene.value_or(document.json["scene"].integer());
  if (scene >= std::max<std::size_t>(scenes.size(), 1)) {
    throw Error(ErrorCode::invalid_argument,
                "there is no scene " + std::to_string(scene) + ": the file has " + std::to_string(scenes.size()));
  }
  return scenes.size() == 0 ? all_nodes_depth_first(document, nodes)
                            : walk(document, scenes[scene]["nodes"].integers());
}

}  // namespace smalti::io::gltf
