#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/checks.hpp"
#include "frame/pass_builder.hpp"

namespace smalti::frame {

namespace {

Vec3 checked_rgb(const Color& color, std::string_view field) {
  require_finite(color, field);
  return {color.r, color.g, color.b};
}

Vec3 checked_direction(const Vec3& direction, const Mat4& to_eye, std::string_view field) {
  require_finite(direction, field);
  require(direction != Vec3{}, field, "is zero");
  return normalize(transform_direction(to_eye, normalize(direction)));
}

kernel::LightData light_in_eye_space(const Light& light, const Mat4& view) {
  require_known(light.kind, LightKind::spot, "Light::kind");
  const Mat4 to_eye = light.follows_camera ? Mat4{} : view;
  kernel::LightData data{.color = checked_rgb(light.color, "Light::color"),
                         .positional = light.kind != LightKind::directional};
  if (light.kind != LightKind::point) {
    data.toward = -checked_direction(light.direction, to_eye, "Light::direction");
  }
  if (data.positional) {
    require_finite(light.position, "Light::position");
    require(light.range >= 0, "Light::range", "must not be negative");
    data.position = transform_point(to_eye, light.position);
    data.inverse_range_squared = light.range > 0 ? 1 / (light.range * light.range) : 0;
  }
  if (light.kind == LightKind::spot) {
    require(light.outer_angle >= 0 && light.outer_angle <= std::numbers::pi_v<float>, "Light::outer_angle",
            "must be from 0 to 180 degrees");
    require(light.inner_angle >= 0 && light.inner_angle <= light.outer_angle, "Light::inner_angle",
            "must be from 0 to outer_angle");
    // As KHR_lights_punctual recommends.
    data.cone_scale = 1 / std::max(0.001F, std::cos(light.inner_angle) - std::cos(light.outer_angle));
    data.cone_offset = -std::cos(light.outer_angle) * data.cone_scale;
  }
  return data;
}

kernel::AmbientLight ambient_light_of(const Lighting& lighting, const Mat4& view) {
  const Sky& sky = lighting.sky;
  const Vec3 zenith = checked_rgb(sky.zenith, "Sky::zenith");
  const Vec3 horizon = checked_rgb(sky.horizon, "Sky::horizon");
  const Vec3 ground = checked_rgb(sky.ground, "Sky::ground");
  return {.horizon = horizon + checked_rgb(lighting.ambient, "Lighting::ambient"),
          .tilt = (zenith - ground) / 2,
          .poles = (zenith + ground) / 2 - horizon,
          .up = checked_direction(sky.up, sky.follows_camera ? Mat4{} : view, "Sky::up"),
          .varies = zenith != horizon || ground != horizon};
}

}  // namespace

kernel::Illumination illumination_of(const Pass& pass, std::vector<kernel::LightData>& lights) {
  const Lighting& lighting = pass.lighting;
  lights.clear();
  for (const Light& light : lighting.lights) {
    lights.push_back(light_in_eye_space(light, pass.camera.view));
  }
  require_finite({lighting.exposure}, "Lighting::exposure");
  require(lighting.exposure >= 0, "Lighting::exposure", "must not be negative");
  require_known(lighting.tone_curve, ToneCurve::none, "Lighting::tone_curve");
  const bool has_ranges = std::any_of(lights.begin(), lights.end(),
                                      [](const kernel::LightData& light) { return light.inverse_range_squared > 0; });
  return {lights, has_ranges, ambient_light_of(lighting, pass.camera.view), lighting.exposure, lighting.tone_curve};
}

Fog checked(const Fog& fog) {
  require_known(fog.mode, FogMode::exponential_squared, "Fog::mode");
  if (fog.mode == FogMode::linear) {
    require_finite({fog.start}, "Fog::start");
    require_finite({fog.end}, "Fog::end");
    require(fog.end != fog.start, "Fog::end", "equals Fog::start");
  } else if (fog.mode != FogMode::none) {
    require_finite({fog.density}, "Fog::density");
    require(fog.density >= 0, "Fog::density", "must not be negative");
  }
  require_finite(fog.color, "Fog::color");
  return fog;
}

}  // namespace smalti::frame
