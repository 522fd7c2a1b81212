#include "scene/model/check.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <smalti/draw_list.hpp>
#include <smalti/error.hpp>

#include "base/checks.hpp"
#include "scene/limits.hpp"
#include "scene/model/animation.hpp"

namespace smalti::scene {
namespace {

/// One piece of a scene, to blame.
struct Piece {
  std::string_view kind;
  std::size_t index = 0;
  std::string_view name{};

  void must(bool hold, std::string_view fault) const {
    if (!hold) {
      const std::string named = name.empty() ? "" : " (" + std::string(name) + ")";
      require(false, std::string(kind) + " " + std::to_string(index) + named + " " + std::string(fault));
    }
  }
};

template <class Item>
bool is_in(std::optional<std::size_t> index, const std::vector<Item>& items) {
  return !index || *index < items.size();
}

void check_surface(const Scene& scene, const Surface& surface, const Piece& shape) {
  const std::size_t count = surface.positions.size();
  const auto fit = [&](const auto&... values) { return ((values.empty() || values.size() == count) && ...); };
  shape.must(fit(surface.normals, surface.uvs, surface.colors, surface.tangents, surface.second_uvs),
             "has an attribute with another count than its positions");
  shape.must(surface.indices.empty() || *std::max_element(surface.indices.begin(), surface.indices.end()) < count,
             "has an index past its last vertex");
  shape.must(is_known(surface.topology, Topology::points), "has an unknown topology");
  shape.must(is_in(surface.material, scene.materials), "names a material that does not exist");
  for (const JointSet& set : surface.joint_sets) {
    shape.must(set.joints.size() == count && set.weights.size() == count, "lacks joints or weights for some vertices");
  }
  for (const MorphTarget& target : surface.morph_targets) {
    shape.must(fit(target.positions, target.normals, target.tangents),
               "has a morph target with another count than its positions");
  }
}

/// The joints that a skin must have for a valid shape. Those of no weight are not looked up.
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
                const Piece& piece) {
  piece.must(part.shape < scene.shapes.size(), "names a shape that does not exist");
  piece.must(is_in(part.node, scene.nodes), "names a node that does not exist");
  piece.must(is_in(part.skin, scene.skins), "names a skin that does not exist");
  piece.must(!part.skin || joints_of_shapes[part.shape] <= scene.skins[*part.skin].joints.size(),
             "has a vertex with a joint that its skin lacks");
}

void check_material(const SceneMaterial& material, const Piece& piece) {
  try {
    DrawList().add(Mesh(), {}, material.material);
  } catch (const Error& error) {
    piece.must(false, std::string("is invalid: ") + error.what());
  }
}

void check_channel(const Scene& scene, const Channel& channel, const Piece& animation) {
  const std::vector<float>& times = channel.times;
  animation.must(channel.node < scene.nodes.size(), "names a node that does not exist");
  animation.must(!times.empty() && std::all_of(times.begin(), times.end(), [](float t) { return std::isfinite(t); }) &&
                     std::is_sorted(times.begin(), times.end()),
                 "has a channel whose times are missing, not finite or out of order");
  animation.must(is_known(channel.property, AnimatedProperty::morph_weights) &&
                     is_known(channel.interpolation, Interpolation::cubic_spline),
                 "has a channel with an unknown property or interpolation");
  const std::size_t width = value_width(channel);
  const std::size_t expected = channel.property == AnimatedProperty::rotation ? 4 : 3;
  animation.must(channel.values.size() == width * values_per_key(channel) * times.size() &&
                     (width == expected || channel.property == AnimatedProperty::morph_weights),
                 "has a channel whose values do not match its times");
}

template <class Item, class Check>
void check_each(std::string_view kind, const std::vector<Item>& items, const Check& check) {
  for (std::size_t index = 0; index < items.size(); ++index) {
    Piece piece{kind, index};
    if constexpr (requires { items[index].name; }) {
      piece.name = items[index].name;
    }
    check(items[index], piece);
  }
}

}  // namespace

void check_scene(const Scene& scene) {
  const auto check_node = [&](const auto& item, const Piece& piece) {
    piece.must(is_in(item.node, scene.nodes), "names a node that does not exist");
  };
  require(std::isfinite(scene.origin.x + scene.origin.y + scene.origin.z), "the scene's origin is not finite");
  require(is_known(scene.up, UpAxis::z), "the scene's up axis is unknown");
  limits::lights.check(scene.lights.size());
  check_each("material", scene.materials, check_material);
  std::vector<std::size_t> joints_of_shapes;
  check_each("shape", scene.shapes, [&](const Shape& shape, const Piece& piece) {
    for (const Surface& surface : shape.surfaces) {
      check_surface(scene, surface, piece);
    }
    joints_of_shapes.push_back(joints_needed(shape));
  });
  check_each("node", scene.nodes, [&](const Node& node, const Piece& piece) {
    piece.must(is_in(node.parent, scene.nodes), "names a parent that does not exist");
  });
  check_each("skin", scene.skins, [&](const Skin& skin, const Piece& piece) {
    for (const std::size_t joint : skin.joints) {
      piece.must(joint < scene.nodes.size(), "names a joint that does not exist");
    }
    piece.must(skin.inverse_bind_matrices.empty() || skin.inverse_bind_matrices.size() >= skin.joints.size(),
               "has fewer inverse bind matrices than joints");
  });
  check_each("part", scene.parts,
             [&](const Part& part, const Piece& piece) { check_part(scene, joints_of_shapes, part, piece); });
  check_each("camera", scene.cameras, check_node);
  check_each("light", scene.lights, check_node);
  check_each("animation", scene.animations, [&](const Animation& animation, const Piece& piece) {
    for (const Channel& channel : animation.channels) {
      check_channel(scene, channel, piece);
    }
  });
}

std::vector<std::size_t> parents_first(const std::vector<Node>& nodes) {
  enum class Visit : std::uint8_t { not_yet, under_way, done };
  std::vector<Visit> visits(nodes.size());
  std::vector<std::size_t> order;
  std::vector<std::size_t> lineage;
  for (std::size_t first = 0; first < nodes.size(); ++first) {
    for (std::optional<std::size_t> at = first; at && visits[*at] != Visit::done; at = nodes[*at].parent) {
      Piece{"node", *at, nodes[*at].name}.must(visits[*at] == Visit::not_yet, "is its own ancestor");
      visits[*at] = Visit::under_way;
      lineage.push_back(*at);
    }
    for (; !lineage.empty(); lineage.pop_back()) {
      visits[lineage.back()] = Visit::done;
      order.push_back(lineage.back());
    }
  }
  return order;
}

}  // namespace smalti::scene
