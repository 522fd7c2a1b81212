#include <algorithm>
#include <bit>
#include <string>

#include <glm/gtc/quaternion.hpp>

#include "io/common/file_limits.hpp"
#include "io/gltf/accessor.hpp"
#include "io/gltf/nodes.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io::gltf {
namespace {

Skin read_skin(const Document& document, CheckedJson given, LoadContext& context) {
  Skin skin{.joints = given["joints"].integers()};
  if (const CheckedJson matrices = given["inverseBindMatrices"]) {
    skin.inverse_bind_matrices = Accessor(document, matrices.integer(), context).floats<Mat4>();
    if (skin.inverse_bind_matrices.size() < skin.joints.size()) {
      throw malformed("it has fewer inverse bind matrices than joints");
    }
    skin.inverse_bind_matrices.resize(skin.joints.size());
  }
  return skin;
}

// How many joints a skin needs for this shape.
std::size_t joints_needed(const Shape& shape) {
  std::size_t count = 0;
  for (const Surface& surface : shape.surfaces) {
    for (const JointSet& set : surface.joint_sets) {
      for (const auto& joints : set.joints) {
        count = std::max(count, std::size_t{*std::max_element(joints.begin(), joints.end())} + 1);
      }
    }
  }
  return count;
}

// Reads the attributes of EXT_mesh_gpu_instancing. `placed` counts the instances of all nodes.
std::vector<Mat4> read_instances(const Document& document, CheckedJson attributes, std::uint64_t& placed,
                                 LoadContext& context) {
  const auto open = [&](const std::string& name) { return Accessor(document, attributes[name].integer(), context); };
  const std::size_t count = open(attributes.keys().front()).count();
  limits::instances.check(placed += count);
  context.count_expanded(count, sizeof(Mat4));
  const auto read = [&]<class Value>(const std::string& name, Value absent) {
    std::vector<Value> values = attributes[name] ? open(name).floats<Value>() : std::vector<Value>(count, absent);
    if (values.size() != count) {
      throw malformed("the attributes of its instances differ in count");
    }
    return values;
  };
  const std::vector<Vec3> translations = read("TRANSLATION", Vec3{});
  const std::vector<Vec4> rotations = read("ROTATION", Vec4{0, 0, 0, 1});
  const std::vector<Vec3> scales = read("SCALE", Vec3{1, 1, 1});
  std::vector<Mat4> instances(count);
  for (std::size_t index = 0; index < count; ++index) {
    const Vec4 q = rotations[index];
    const glm::mat4 rotation = glm::mat4_cast(glm::normalize(glm::quat(q.w, q.x, q.y, q.z)));
    instances[index] = translation(translations[index]) * std::bit_cast<Mat4>(rotation) * scaling(scales[index]);
  }
  return instances;
}

}  // namespace

void add_parts(const Document& document, std::span<const std::size_t> shown, LoadContext& context, Scene& scene) {
  for (const CheckedJson skin : document.json["skins"].elements()) {
    naming_element("skins", scene.skins.size(), [&] { scene.skins.push_back(read_skin(document, skin, context)); });
  }
  const std::vector<std::size_t> joint_counts = mapped(scene.shapes, joints_needed);
  std::uint64_t placed = 0;
  for (const std::size_t index : shown) {
    const CheckedJson node = document.json["nodes"][index];
    if (!node["mesh"]) {
      continue;
    }
    Part part{.name = node["name"].text(), .shape = node["mesh"].integer(), .node = index};
    if (part.name.empty()) {
      context.count_expanded(scene.shapes[part.shape].name.size(), 1);
      part.name = scene.shapes[part.shape].name;
    }
    if (node["skin"] && joint_counts[part.shape] > 0) {
      part.skin = node["skin"].integer();
      if (joint_counts[part.shape] > scene.skins[*part.skin].joints.size()) {
        throw malformed(place("meshes", part.shape) + " uses more joints than " + place("skins", *part.skin) + " has");
      }
    }
    const CheckedJson attributes = node.extension("EXT_mesh_gpu_instancing")["attributes"];
    if (attributes.size() > 0) {
      part.instances =
          naming_element("nodes", index, [&] { return read_instances(document, attributes, placed, context); });
    }
    if (attributes.size() == 0 || !part.instances.empty()) {
      scene.parts.push_back(std::move(part));
    }
  }
}

}  // namespace smalti::io::gltf
