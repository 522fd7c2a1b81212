#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "io/common/unicode.hpp"
#include "io/gltf/nodes.hpp"

namespace smalti::io::gltf {
namespace {

SceneCamera convert_camera(const tinygltf::Camera& given) {
  SceneCamera camera{.name = given.name, .orthographic = given.type == "orthographic"};
  if (camera.orthographic) {
    camera.extent = finite_float(2 * std::abs(given.orthographic.ymag));
    camera.z_near = static_cast<float>(given.orthographic.znear);
    camera.z_far = static_cast<float>(given.orthographic.zfar);
    return camera;
  }
  camera.field_of_view = static_cast<float>(given.perspective.yfov);
  if (given.perspective.znear > 0) {
    camera.z_near = static_cast<float>(given.perspective.znear);
  }
  if (given.perspective.zfar > given.perspective.znear) {
    camera.z_far = static_cast<float>(given.perspective.zfar);
  }
  return camera;
}

Light convert_light(const tinygltf::Light& given) {
  // Lux and candela give an illuminance, of which a white matte surface sends back 1 / π.
  const auto channel = [&](std::size_t index) {
    return finite_float((given.color.empty() ? 1 : given.color[index]) * given.intensity / std::numbers::pi);
  };
  Light light{.color = {channel(0), channel(1), channel(2)}, .range = std::max(static_cast<float>(given.range), 0.0F)};
  if (given.type == "spot") {
    light.kind = LightKind::spot;
    light.outer_angle = std::clamp(static_cast<float>(given.spot.outerConeAngle), 0.0F, degrees(90));
    light.inner_angle = std::clamp(static_cast<float>(given.spot.innerConeAngle), 0.0F, light.outer_angle);
  } else if (given.type == "point") {
    light.kind = LightKind::point;
  } else if (given.type != "directional") {
    throw malformed("the type of light " + in_quotes(given.type) + " is unknown");
  }
  return light;
}

}  // namespace

void add_cameras_and_lights(const Document& document, std::span<const std::size_t> shown, LoadContext& context,
                            Scene& scene) {
  const tinygltf::Model& model = document.model;
  std::transform(model.cameras.begin(), model.cameras.end(), std::back_inserter(scene.cameras), convert_camera);
  for (const std::size_t index : shown) {
    const tinygltf::Node& node = model.nodes[index];
    if (node.camera >= 0) {
      context.count_expanded(at(model.cameras, node.camera).name.size(), 1);
      SceneCamera& first = scene.cameras[static_cast<std::size_t>(node.camera)];
      const bool is_repeat = first.node.has_value();
      SceneCamera& camera =
          is_repeat ? scene.cameras.emplace_back(convert_camera(at(model.cameras, node.camera))) : first;
      camera.node = index;
      if (is_repeat || camera.name.empty()) {
        camera.name = node.name;
      }
    }
    if (const tinygltf::Value& light = member(extension_of(node.extensions, "KHR_lights_punctual"), "light");
        light.IsInt()) {
      if (std::cmp_greater_equal(light.GetNumberAsInt(), model.lights.size())) {
        throw malformed(place("nodes", index) + " has a light that does not exist");
      }
      const tinygltf::Light& given = at(model.lights, light.GetNumberAsInt());
      context.count_expanded(given.name.size(), 1);
      scene.lights.push_back({given.name, index, convert_light(given)});
    }
  }
}

}  // namespace smalti::io::gltf
