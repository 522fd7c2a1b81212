#include "frames/mesa_program.hpp"

#include <fmt/core.h>

namespace smalti::bench {
namespace {

constexpr const char* vertex_stage = R"(
layout(location = 0) in vec3 vertex_position;
layout(location = 1) in vec3 vertex_normal;
layout(location = 2) in vec2 vertex_uv;
layout(location = 3) in vec4 vertex_color;
layout(location = 4) in vec4 vertex_tangent;
uniform mat4 to_clip;
uniform mat4 to_lighting;
uniform mat4 normal_matrix;
out vec3 position;
out vec3 normal;
out vec2 uv;
out vec4 color;
out vec4 tangent;

void main() {
  gl_Position = to_clip * vec4(vertex_position, 1);
  if (lit) normal = mat3(normal_matrix) * vertex_normal;
  if (has_base_map || has_surface_map || has_normal_map) uv = vertex_uv;
  if (has_colors) color = vertex_color;
  if (pbr) position = (to_lighting * vec4(vertex_position, 1)).xyz;
  if (has_normal_map) tangent = vec4(mat3(to_lighting) * vertex_tangent.xyz, vertex_tangent.w);
}
)";

constexpr const char* fragment_stage = R"(
layout(binding = 0) uniform sampler2D base_map;
layout(binding = 1) uniform sampler2D surface_map;
layout(binding = 2) uniform sampler2D normal_map;
uniform vec4 base_color;
uniform vec2 metallic_roughness;
in vec3 position;
in vec3 normal;
in vec2 uv;
in vec4 color;
in vec4 tangent;
out vec4 result;

vec3 shade_lambert(vec3 base) {
  vec3 n = normalize(normal);
  vec3 light = ambient;
  for (int i = 0; i < to_lights.length(); ++i) light += light_colors[i] * max(dot(n, to_lights[i]), 0);
  return base * light;
}

vec3 shading_normal() {
  vec3 n = normalize(normal);
  if (!has_normal_map) return n;
  vec3 t = normalize(tangent.xyz - n * dot(n, tangent.xyz));
  vec3 bend = texture(normal_map, uv).xyz * 2 - 1;
  return normalize(mat3(t * normal_scale, cross(n, t) * (normal_scale * sign(tangent.w)), n) * bend);
}

vec3 sky(vec3 direction, float blur) {
  float sine = dot(direction, up);
  return ambient + horizon + (zenith - ground) / 2 * (sine * (1 - blur / 3)) +
         ((zenith + ground) / 2 - horizon) * mix(abs(sine), 0.42441 + 0.24225 * sine * sine, blur);
}

vec3 neutral_tones(vec3 light) {
  float lowest = min(min(light.r, light.g), min(light.b, 0.08));
  light -= lowest * (1 - 6.25 * lowest);
  float peak = max(max(light.r, light.g), max(light.b, 0.76));
  float new_peak = 1 - 0.24 * 0.24 / (peak - 0.52);
  return mix(vec3(new_peak), light * (new_peak / peak), 1 / (0.15 * (peak - new_peak) + 1));
}

vec3 shade_pbr(vec3 base) {
  vec2 surface = has_surface_map ? metallic_roughness * texture(surface_map, uv).bg : metallic_roughness;
  float roughness = surface.y, smoothness = 1 - roughness;
  float alpha2 = max((roughness * roughness) * (roughness * roughness), 4e-6);
  vec3 diffuse = base * (1 - surface.x), f0 = mix(vec3(0.04), base, surface.x);
  vec3 n = shading_normal(), v = normalize(-position);
  float signed_nv = dot(n, v), nv = max(abs(signed_nv), 1e-4);
  float view_masking = sqrt(mix(alpha2, 1, nv * nv));

  float rim = 1.04 * (min(smoothness * smoothness, exp2(-9.28 * nv)) * smoothness + 0.0425 - 0.0275 * roughness);
  float scale = 1.04 - 0.572 * roughness - rim, bias = 0.022 * roughness - 0.04 + rim;
  vec3 light = diffuse * (1 - 0.04 * scale - bias) * sky(n, 1) +
               (f0 * scale + bias) * sky(n * (2 * signed_nv) - v, roughness);
  for (int i = 0; i < to_lights.length(); ++i) {
    vec3 h = to_lights[i] + v;
    float h2 = dot(h, h), inverse_h = inversesqrt(h2);
    float signed_nl = dot(n, to_lights[i]), nl = max(signed_nl, 0);
    float nh = clamp((signed_nl + signed_nv) * inverse_h, 0, 1);
    float spread = nh * nh * (alpha2 - 1) + 1;
    float specular = 0.5 * alpha2 / (spread * spread * (nl * view_masking + nv * sqrt(mix(alpha2, 1, nl * nl))));
    float slant = clamp(1 - 0.5 * h2 * inverse_h, 0, 1), grazing = (slant * slant) * (slant * slant) * slant;
    light += (diffuse * (0.96 * (1 - grazing)) + mix(f0, vec3(1), grazing) * specular) * (light_colors[i] * nl);
  }
  return neutral_tones(light * exposure);
}

void main() {
  vec4 base = base_color;
  if (has_colors) base *= color;
  if (has_base_map) base *= texture(base_map, uv);
  if (alpha_cutoff > 0 && base.a < alpha_cutoff) discard;
  if (lit) base.rgb = pbr ? shade_pbr(base.rgb) : shade_lambert(base.rgb);
  result = vec4(base.rgb, opaque ? 1 : base.a);
}
)";

std::string glsl(Vec3 value) { return fmt::format("vec3({}, {}, {})", value.x, value.y, value.z); }

std::string glsl(Color value) { return glsl(Vec3{value.r, value.g, value.b}); }

std::string light_constants(const Lighting& lighting) {
  std::string directions;
  std::string colors;
  for (const Light& light : lighting.lights) {
    directions += glsl(normalize(-light.direction)) + ",";
    colors += glsl(light.color) + ",";
  }
  const Sky& sky = lighting.sky;
  return fmt::format(
      "const vec3 to_lights[] = {{{}}}, light_colors[] = {{{}}};\n"
      "const vec3 ambient = {}, zenith = {}, horizon = {}, ground = {}, up = {};\nconst float exposure = {};\n",
      directions, colors, glsl(lighting.ambient), glsl(sky.zenith), glsl(sky.horizon), glsl(sky.ground),
      glsl(normalize(sky.up)), lighting.exposure);
}

}  // namespace

std::string shader_constants(const Surface& surface, const Material& material, const Lighting& lighting) {
  return fmt::format(
             "const bool lit = {}, pbr = {}, opaque = {}, has_colors = {};\n"
             "const bool has_base_map = {}, has_surface_map = {}, has_normal_map = {};\n"
             "const float alpha_cutoff = {}, normal_scale = {};\n",
             material.shading != Shading::unlit, material.shading == Shading::pbr, material.opaque,
             !surface.colors.empty(), static_cast<bool>(material.base_map.texture),
             static_cast<bool>(material.metallic_roughness_map.texture), static_cast<bool>(material.normal_map.texture),
             material.alpha_cutoff, material.normal_scale) +
         light_constants(lighting);
}

GlProgram compile_program(const std::string& constants) {
  const std::string head = "#version 420\n" + constants;
  const GLuint name = test::link_program(head + vertex_stage, head + fragment_stage);
  const auto uniform = [name](const char* text) { return glGetUniformLocation(name, text); };
  return {name,
          uniform("to_clip"),
          uniform("to_lighting"),
          uniform("normal_matrix"),
          uniform("base_color"),
          uniform("metallic_roughness")};
}

}  // namespace smalti::bench
