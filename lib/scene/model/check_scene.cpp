#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <smalti/error.hpp>

#include "base/checks.hpp"
#include "scene/model/animation.hpp"
#include "scene/model/scene_assets.hpp"
#include "scene/model/scene_limits.hpp"

namespace smalti::scene {
namespace {

/// An element of one of the vectors of a Scene, as error messages name it.
struct SceneItem {
  std::string_view kind;
  std::size_t index = 0;
  std::string_view name{};

  void require(bool condition, std::string_view fault) const {
    if (!condition) {
      const std::string named = name.empty() ? "" : " (" + std::string(name) + ")";
      reject(std::string(kind) + " " + std::to_string(index) + named, fault);
    }
  }
};

template <class Item>
bool is_in(std::optional<std::size_t> index, const std::vector<Item>& items) {
  return !index || *index < items.size();
}

bool all_below(const std::vector<std::uint32_t>& indices, std::size_t count) {
  return indices.empty() || *std::max_element(indices.begin(), indices.end()) < count;
}

void check_surface(const Scene& scene, const Surface& surface, const SceneItem& shape) {
  const std::size_t count = surface.positions.size();
  const auto fit = [](std::size_t size, const auto&... values) {
    return ((values.empty() || values.size() == size) && ...);
  };
  shape.require(fit(count, surface.normals, surface.uvs, surface.colors, surface.tangents, surface.second_uvs),
                "has an attribute with another count than its positions");
  shape.require(all_below(surface.indices, count), "has an index past its last vertex");
  shape.require(is_known(surface.topology, Topology::points), "has an unknown topology");
  shape.require(is_in(surface.material, scene.materials), "names a material that does not exist");
  for (const JointSet& set : surface.joint_sets) {
    shape.require(set.joints.size() == count && set.weights.size() == count,
                  "lacks joints or weights for some vertices");
  }
  for (const MorphTarget& target : surface.morph_targets) {
    const std::size_t moved = target.vertices.empty() ? count : target.vertices.size();
    shape.require(fit(moved, target.positions, target.normals, target.tangents),
                  target.vertices.empty() ? "has a morph target with another count than its positions"
                                          : "has a sparse morph target with another count than its vertices");
    shape.require(all_below(target.vertices, count), "has a morph target that moves a vertex past its last");
  }
}

/// The number of joints that a skin must have to bend a valid shape. A joint of weight 0 is never looked up.
std::size_t joints_needed(const Shape& shape) {
  std::size_t needed = 0;
  for (const Surface& surface : shape.surfaces) {
    for (const JointSet& set : surface.joint_sets) {
      for (std::size_t vertex = 0; vertex < set.joints.size(); ++vertex) {
        const auto through = [&](std::size_t slot, float weight) {
          return weight != 0 ? std::size_t{set.joints[vertex][slot]} + 1 : 0;
        };
        const auto [x, y, z, w] = set.weights[vertex];
        needed = std::max({needed, through(0, x), through(1, y), through(2, z), through(3, w)});
      }
    }
  }
  return needed;
}

void check_part(const Scene& scene, std::span<const std::size_t> joints_of_shapes, const Part& part,
                const SceneItem& item) {
  item.require(part.shape < scene.shapes.size(), "names a shape that does not exist");
  item.require(is_in(part.node, scene.nodes), "names a node that does not exist");
  item.require(is_in(part.skin, scene.skins), "names a skin that does not exist");
  item.require(!part.skin || joints_of_shapes[part.shape] <= scene.skins[*part.skin].joints.size(),
               "has a vertex with a joint that its skin lacks");
}

void check_channel(const Scene& scene, const Channel& channel, const SceneItem& animation) {
  const std::vector<float>& times = channel.times;
  animation.require(channel.node < scene.nodes.size(), "names a node that does not exist");
  animation.require(!times.empty() &&
                        std::all_of(times.begin(), times.end(), [](float t) { return std::isfinite(t); }) &&
                        std::is_sorted(times.begin(), times.end()),
                    "has a channel whose times are missing, not finite or out of order");
  animation.require(is_known(channel.property, AnimatedProperty::morph_weights) &&
                        is_known(channel.interpolation, Interpolation::cubic_spline),
                    "has a channel with an unknown property or interpolation");
  const std::size_t width = value_width(channel);
  const std::size_t expected = channel.property == AnimatedProperty::rotation ? 4 : 3;
  animation.require(channel.values.size() == width * values_per_key(channel) * times.size() &&
                        (width == expected || channel.property == AnimatedProperty::morph_weights),
                    "has a channel whose values do not match its times");
}

template <class Item, class Check>
void check_each(std::string_view kind, const std::vector<Item>& items, const Check& check) {
  for (std::size_t index = 0; index < items.size(); ++index) {
    SceneItem item{kind, index};
    if constexpr (requires { items[index].name; }) {
      item.name = items[index].name;
    }
    check(items[index], item);
  }
}

}  // namespace

void check_scene(const Scene& scene) {
  const auto check_node = [&](const auto& attached, const SceneItem& item) {
    item.require(is_in(attached.node, scene.nodes), "names a node that does not exist");
  };
  require(std::isfinite(scene.origin.x + scene.origin.y + scene.origin.z), "the scene's origin is not finite");
  require(is_known(scene.up, UpAxis::z), "the scene's up axis is unknown");
  limits::lights.check(scene.lights.size());
  check_each("material", scene.materials, [](const SceneMaterial& material, const SceneItem& item) {
    try {
      check_material(material.material);
    } catch (const Error& error) {
      item.require(false, std::string("is invalid: ") + error.what());
    }
  });
  std::vector<std::size_t> joints_of_shapes;
  check_each("shape", scene.shapes, [&](const Shape& shape, const SceneItem& item) {
    for (const Surface& surface : shape.surfaces) {
      check_surface(scene, surface, item);
    }
    joints_of_shapes.push_back(joints_needed(shape));
  });
  check_each("node", scene.nodes, [&](const Node& node, const SceneItem& item) {
    item.require(is_in(node.parent, scene.nodes), "names a parent that does not exist");
  });
  check_each("skin", scene.skins, [&](const Skin& skin, const SceneItem& item) {
    for (const std::size_t joint : skin.joints) {
      item.require(joint < scene.nodes.size(), "names a joint that does not exist");
    }
    item.require(skin.inverse_bind_matrices.empty() || skin.inverse_bind_matrices.size() >= skin.joints.size(),
                 "has fewer inverse bind matrices than joints");
  });
  check_each("part", scene.parts,
             [&](const Part& part, const SceneItem& item) { check_part(scene, joints_of_shapes, part, item); });
  check_each("camera", scene.cameras, check_node);
  check_each("light", scene.lights, check_node);
  check_each("animation", scene.animations, [&](const Animation& animation, const SceneItem& item) {
    for (const Channel& channel : animation.channels) {
      check_channel(scene, channel, item);
    }
  });
}

std::vector<std::size_t> parents_first(const std::vector<Node>& nodes) {
  enum class VisitState : std::uint8_t { not_yet, under_way, done };
  std::vector<VisitState> visits(nodes.size());
  std::vector<std::size_t> order;
  std::vector<std::size_t> ancestors;
  for (std::size_t first = 0; first < nodes.size(); ++first) {
    for (std::optional<std::size_t> at = first; at && visits[*at] != VisitState::done; at = nodes[*at].parent) {
      SceneItem{"node", *at, nodes[*at].name}.require(visits[*at] == VisitState::not_yet, "is its own ancestor");
      visits[*at] = VisitState::under_way;
      ancestors.push_back(*at);
    }
    for (; !ancestors.empty(); ancestors.pop_back()) {
      visits[ancestors.back()] = VisitState::done;
      order.push_back(ancestors.back());
    }
  }
  return order;
}

}  // namespace smalti::scene
