#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/common/unicode.hpp"
#include "io/gltf/nodes.hpp"

namespace smalti::io::gltf {
namespace {

SceneCamera convert_camera(CheckedJson given) {
  const std::string type = given["type"].text();
  const CheckedJson lens = given[type];
  if ((type != "perspective" && type != "orthographic") || !lens) {
    throw malformed("the type of camera " + in_quotes(type) + " is unknown, or its member of that name is missing");
  }
  SceneCamera camera{.name = given["name"].text(), .orthographic = type == "orthographic"};
  if (camera.orthographic) {
    camera.extent = finite_float(2 * std::abs(lens["ymag"].number()));
  } else {
    camera.field_of_view = lens["yfov"].single();
  }
  if (camera.orthographic || lens["znear"].number() > 0) {
    camera.z_near = lens["znear"].single();
  }
  if (camera.orthographic || lens["zfar"].number() > lens["znear"].number()) {
    camera.z_far = lens["zfar"].single();
  }
  return camera;
}

Light convert_light(CheckedJson given) {
  // Lux and candela give an illuminance, of which a white matte surface sends back 1 / π.
  const auto channel = [&](std::size_t index) {
    return finite_float(given["color"][index].number(1) * given["intensity"].number(1) / std::numbers::pi);
  };
  Light light{.color = {channel(0), channel(1), channel(2)}, .range = std::max(given["range"].single(), 0.0F)};
  if (const std::string type = given["type"].text(); type == "spot") {
    light.kind = LightKind::spot;
    light.outer_angle =
        std::clamp(given["spot"]["outerConeAngle"].single(std::numbers::pi_v<float> / 4), 0.0F, degrees(90));
    light.inner_angle = std::clamp(given["spot"]["innerConeAngle"].single(), 0.0F, light.outer_angle);
  } else if (type == "point") {
    light.kind = LightKind::point;
  } else if (type != "directional") {
    throw malformed("the type of light " + in_quotes(type) + " is unknown");
  }
  return light;
}

// The first node that uses a camera places it. Each further one gets a copy, under the node's name.
void place_camera(const Document& document, std::size_t node_index, LoadContext& context, Scene& scene) {
  const CheckedJson node = document.json["nodes"][node_index];
  SceneCamera& first = scene.cameras[node["camera"].integer()];
  const bool is_repeat = first.node.has_value();
  SceneCamera& camera = is_repeat ? scene.cameras.emplace_back(first) : first;
  context.count_expanded(camera.name.size(), 1);
  camera.node = node_index;
  if (is_repeat || camera.name.empty()) {
    camera.name = node["name"].text();
  }
}

}  // namespace

void add_cameras_and_lights(const Document& document, std::span<const std::size_t> shown, LoadContext& context,
                            Scene& scene) {
  std::ranges::transform(document.json["cameras"].elements(), std::back_inserter(scene.cameras), convert_camera);
  for (const std::size_t index : shown) {
    const CheckedJson node = document.json["nodes"][index];
    if (node["camera"]) {
      place_camera(document, index, context, scene);
    }
    if (const CheckedJson reference = node.extension("KHR_lights_punctual")["light"]) {
      const CheckedJson light = document.json.extension("KHR_lights_punctual")["lights"][reference];
      if (!light) {
        throw malformed(place("nodes", index) + " has a light that does not exist");
      }
      scene.lights.push_back({light["name"].text(), index, convert_light(light)});
      context.count_expanded(scene.lights.back().name.size(), 1);
    }
  }
  // A camera that only a node of another scene uses still has its place.
  for (std::size_t index = 0; index < scene.nodes.size(); ++index) {
    const CheckedJson camera = document.json["nodes"][index]["camera"];
    if (camera && !scene.cameras[camera.integer()].node) {
      place_camera(document, index, context, scene);
    }
  }
}

}  // namespace smalti::io::gltf
