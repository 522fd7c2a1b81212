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
uniform mat4 to_eye;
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
  if (pbr) position = (to_eye * vec4(vertex_position, 1)).xyz;
  if (has_normal_map) tangent = vec4(mat3(to_eye) * vertex_tangent.xyz, vertex_tangent.w);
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

vec3 shade_pbr(vec3 base) {
  return base;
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
          uniform("to_eye"),
          uniform("normal_matrix"),
          uniform("base_color"),
          uniform("metallic_roughness")};
}

}  // namespace smalti::bench
