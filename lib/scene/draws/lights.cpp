#include <algorithm>
#include <span>
#include <vector>

#include "base/floats.hpp"
#include "scene/draws/scene_draws.hpp"

namespace smalti::scene {
namespace {

constexpr float ambient_beside_one_light = 0.2F;

// Exporters write lights in physical units, thousands of times too bright for a picture without a camera's exposure.
constexpr float brightest_left_alone = 4;
constexpr float brightness_after_dimming = 1.5F;

// Files bring no ambient light, without which metals and shadows would be black.
constexpr float share_of_sky_beside_scene_lights = 0.3F;

Color times(Color color, float factor) { return {color.r * factor, color.g * factor, color.b * factor}; }

std::vector<Light> placed_lights(const Scene& scene, std::span<const PosedNode> nodes) {
  std::vector<Light> lights;
  for (const SceneLight& given : scene.lights) {
    Light light = given.light;
    const Mat4 frame = light.follows_camera ? Mat4{} : frame_of(given.node, nodes);
    light.position = transform_point(frame, light.position);
    light.direction = normalize(transform_direction(frame, light.direction));
    // A node that is scaled to nothing leaves its light no direction, and a point light needs none.
    light.direction = light.kind == LightKind::point ? Light{}.direction : light.direction;
    if (is_finite(light.position) && is_finite(light.direction) && light.direction != Vec3{}) {
      lights.push_back(light);
    }
  }
  return lights;
}

/// The factor for all lights of a scene. It comes from the scene at rest, so that an animation does not flicker.
float dimming_factor(const PoseCache& poses) {
  const PosedScene& rest = *poses.rest();
  if (is_empty(rest.box)) {
    return 1;
  }
  const float radius = length(rest.box.max - rest.box.min) / 2;
  float brightness = 0;
  for (const Light& light : placed_lights(poses.assets().scene(), rest.nodes)) {
    const float distance = std::max(length(light.position - center(rest.box)), radius / 2);
    const float strength = std::max({light.color.r, light.color.g, light.color.b});
    if (light.kind == LightKind::directional) {
      brightness = std::max(brightness, strength);
    } else if (distance > 0 && (light.range <= 0 || light.range > distance)) {
      brightness = std::max(brightness, strength / distance / distance);
    }
  }
  return brightness > brightest_left_alone ? brightness_after_dimming / brightness : 1;
}

}  // namespace

Lighting lighting_of(const PoseCache& poses, const PosedScene& posed, const Look& look) {
  Lighting lighting = studio_lighting();
  if (look.light) {
    lighting = {.lights = {{.direction = -normalize(*look.light)}},
                .ambient = times({1, 1, 1}, ambient_beside_one_light)};
  } else if (!poses.assets().scene().lights.empty()) {
    const float factor = dimming_factor(poses);
    lighting.lights = placed_lights(poses.assets().scene(), posed.nodes);
    for (Light& light : lighting.lights) {
      light.color = times(light.color, factor);
    }
    for (Color* color : {&lighting.ambient, &lighting.sky.zenith, &lighting.sky.horizon, &lighting.sky.ground}) {
      *color = times(*color, share_of_sky_beside_scene_lights);
    }
  }
  if (look.ambient) {
    lighting.ambient = times({1, 1, 1}, *look.ambient);
    lighting.sky = {};
  }
  lighting.exposure *= look.exposure;
  return lighting;
}

}  // namespace smalti::scene
