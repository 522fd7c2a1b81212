#include <algorithm>
#include <optional>

#include "c/convert.hpp"

namespace smalti::c {
namespace {

Light to_light(const smalti_light& light) {
  return {.kind = to_enum<LightKind::spot, SMALTI_LIGHT_SPOT>(light.kind, "a light's kind"),
          .color = to_rgb(light.color),
          .direction = to_vec3(light.direction),
          .position = to_vec3(light.position),
          .range = light.range,
          .inner_angle = light.inner_angle,
          .outer_angle = light.outer_angle,
          .follows_camera = light.follows_camera};
}

Lighting to_lighting(const smalti_pass& pass) {
  Lighting lighting = pass.studio_lighting ? studio_lighting() : Lighting();
  // The caller's array is spaced by the size that the struct had in the caller's version.
  const auto* next = reinterpret_cast<const std::byte*>(pass.lights);
  for (std::size_t index = 0; index < pass.light_count; ++index) {
    const smalti_light light = read_sized(reinterpret_cast<const smalti_light*>(next), "pass.lights");
    lighting.lights.push_back(to_light(light));
    next += light.size;
  }
  lighting.ambient.r += pass.ambient[0];
  lighting.ambient.g += pass.ambient[1];
  lighting.ambient.b += pass.ambient[2];
  lighting.exposure = pass.exposure;
  lighting.tone_curve = to_enum<ToneCurve::none, SMALTI_TONE_CURVE_NONE>(pass.tone_curve, "tone_curve");
  return lighting;
}

std::optional<Viewport> to_viewport(const smalti_viewport* given) {
  if (given == nullptr) {
    return std::nullopt;
  }
  return Viewport{given->x, given->y, given->width, given->height, given->near_depth, given->far_depth};
}

Fog to_fog(const smalti_pass& pass) {
  return {.mode = to_enum<FogMode::exponential_squared, SMALTI_FOG_EXPONENTIAL_SQUARED>(pass.fog_mode, "fog_mode"),
          .color = to_rgb(pass.fog_color),
          .start = pass.fog_start,
          .end = pass.fog_end,
          .density = pass.fog_density,
          .radial = pass.fog_radial};
}

template <class Value>
Plane<Value> to_plane(const smalti_plane& plane, const smalti_target& target) {
  if (plane.data == nullptr) {
    return {};
  }
  return {static_cast<Value*>(plane.data), target.width, target.height, plane.pitch};
}

}  // namespace

Pass to_pass(const smalti_pass* given) {
  const smalti_pass pass = read_sized(given, "pass");
  require_constant(pass.load < 2 * SMALTI_LOAD_NORMALS, pass.load, "load");
  const auto unless_loaded = [&](std::uint32_t attachment, auto clear_value) {
    return (pass.load & attachment) != 0 ? std::nullopt : std::optional(clear_value);
  };
  const auto depth = to_enum<ClipDepth::zero_to_one, SMALTI_CLIP_DEPTH_ZERO_TO_ONE>(pass.clip_depth, "clip_depth");
  return {.camera = {.view = to_mat4(pass.view), .projection = to_mat4(pass.projection), .clip_depth = depth},
          .lighting = to_lighting(pass),
          .clear_color = unless_loaded(SMALTI_LOAD_COLOR, to_rgba(pass.clear_color)),
          .clear_depth = unless_loaded(SMALTI_LOAD_DEPTH, pass.clear_depth),
          .clear_stencil = unless_loaded(SMALTI_LOAD_STENCIL, pass.clear_stencil),
          .clear_id = unless_loaded(SMALTI_LOAD_IDS, pass.clear_id),
          .clear_normal = unless_loaded(SMALTI_LOAD_NORMALS, Vec3{}),
          .viewport = to_viewport(pass.viewport),
          .msaa = pass.msaa,
          .fog = to_fog(pass)};
}

Target to_target(const smalti_target* given) {
  const smalti_target target = read_sized(given, "target");
  const Plane<void> color = to_plane<void>(target.color, target);
  return {.color = {color.data, color.width, color.height, color.pitch, to_format(target.format)},
          .alpha = to_enum<AlphaMode::premultiplied, SMALTI_ALPHA_PREMULTIPLIED>(target.alpha, "alpha"),
          .depth = to_plane<float>(target.depth, target),
          .stencil = to_plane<std::uint8_t>(target.stencil, target),
          .ids = to_plane<std::uint32_t>(target.ids, target),
          .normals = to_plane<Vec3>(target.normals, target)};
}

}  // namespace smalti::c

void smalti_init_light(smalti_light* light, size_t size) {
  smalti_light defaults{};
  std::fill_n(defaults.color, 3, 1.0F);
  defaults.direction[2] = -1;
  defaults.outer_angle = smalti::degrees(45);
  smalti::c::write_sized(defaults, light, size);
}

void smalti_init_pass(smalti_pass* pass, size_t size) {
  smalti_pass defaults{};
  for (const int diagonal : {0, 5, 10, 15}) {
    defaults.view[diagonal] = 1;
    defaults.projection[diagonal] = 1;
  }
  defaults.msaa = 1;
  defaults.clear_color[3] = 1;
  defaults.clear_depth = 1;
  defaults.studio_lighting = true;
  defaults.exposure = 1;
  defaults.fog_end = 1;
  defaults.fog_density = 1;
  smalti::c::write_sized(defaults, pass, size);
}
