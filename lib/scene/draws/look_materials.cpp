#include "scene/draws/look_materials.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>

namespace smalti::scene {
namespace {

/// Hues a golden angle apart, which never repeat, at several levels of lightness. The space is Björn Ottosson's Oklab,
/// in which equal steps look equal.
Color part_color(std::size_t part) {
  const double hue = 4.3 + static_cast<double>(part) * std::numbers::pi * (3 - std::sqrt(5.0));
  const double lightness = std::array{0.66, 0.78, 0.6, 0.72, 0.54, 0.82, 0.63, 0.75, 0.57}[part % 9];
  const double a = 0.14 * std::cos(hue);
  const double b = 0.14 * std::sin(hue);
  const double l = std::pow(lightness + 0.3963 * a + 0.2158 * b, 3);
  const double m = std::pow(lightness - 0.1056 * a - 0.0639 * b, 3);
  const double s = std::pow(lightness - 0.0895 * a - 1.2915 * b, 3);
  const auto channel = [&](double of_l, double of_m, double of_s) {
    return static_cast<float>(std::clamp(of_l * l + of_m * m + of_s * s, 0.0, 1.0));
  };
  return {channel(4.0767, -3.3077, 0.2310), channel(-1.2684, 2.6098, -0.3413), channel(-0.0042, -0.7034, 1.7076)};
}

bool draws_in_line_color(const DrawLook& look) {
  return look.line_color && (look.style == Style::wireframe || look.style == Style::points);
}

}  // namespace

Color edge_color_of(const DrawLook& look, std::size_t part) {
  if (!look.line_color && hides_faces(look.style) && (look.color_by_part || look.color)) {
    return look.color ? *look.color : part_color(part);
  }
  return look.line_color.value_or(look.white_edges ? Color{1, 1, 1} : Color{0, 0, 0});
}

const SceneMaterial& material_of(const Scene& scene, const Surface& surface) {
  static const SceneMaterial light_grey{.material = {.base_color = {0.6F, 0.6F, 0.6F}}};
  static const SceneMaterial white;
  if (surface.material) {
    return scene.materials[*surface.material];
  }
  return surface.colors.empty() ? light_grey : white;
}

bool recolors(const DrawLook& look) { return look.color || look.color_by_part || draws_in_line_color(look); }

bool blends(const SceneMaterial& given, const DrawLook& look) {
  const std::optional<Color>& color = draws_in_line_color(look) ? look.line_color : look.color;
  // Normals are data, which blending would falsify.
  return look.shading != Shading::normals && !hides_faces(look.style) && (given.blended || (color && color->a < 1));
}

Material restyled(const SceneMaterial& given, const DrawLook& look, std::size_t part) {
  Material material = given.material;
  if (draws_in_line_color(look)) {
    material = {.base_color = *look.line_color, .shading = Shading::unlit};
  } else if (recolors(look)) {
    material = {.base_color = look.color ? *look.color : part_color(part),
                .shading = look.shading,
                .normal_map = material.normal_map,
                .normal_scale = material.normal_scale,
                .occlusion_map = material.occlusion_map,
                .occlusion_strength = material.occlusion_strength};
    material.base_color.a *= given.blended ? given.material.base_color.a : 1;
  } else if (material.shading != Shading::unlit || look.shading == Shading::normals) {
    material.shading = look.shading;
  }
  material.opaque = !blends(given, look);
  return material;
}

Shader emission_shader(const Material& material) {
  const std::array factors{material.emissive.r, material.emissive.g, material.emissive.b};
  const bool emits = material.shading != Shading::unlit && material.shading != Shading::lambert &&
                     material.shading != Shading::normals && factors != std::array<float, 3>{};
  const bool mapped = static_cast<bool>(material.emissive_map.texture);
  // A shader is given only the first set of texture coordinates.
  if (!emits || (mapped && material.emissive_map.uv_set != 0)) {
    return {};
  }
  const auto add_emission = [factors, mapped](const Fragments& fragments) {
    std::array<std::array<float, max_fragments>, 4> texels{};
    if (mapped) {
      sample(fragments, 0, fragments.coordinates,
             {texels[0].data(), texels[1].data(), texels[2].data(), texels[3].data()});
    }
    for (std::size_t channel = 0; channel < factors.size(); ++channel) {
      for (std::size_t index = 0; index < fragments.count; ++index) {
        fragments.color[channel][index] += factors[channel] * (mapped ? texels[channel][index] : 1);
      }
    }
  };
  return Shader(add_emission,
                mapped ? ShaderOptions{.reads_coordinates = true, .maps = {material.emissive_map}} : ShaderOptions{});
}

}  // namespace smalti::scene
