#pragma once

#include <smalti/color.hpp>
#include <smalti/shader.hpp>
#include <smalti/texture.hpp>

namespace smalti {

/// How a surface answers light. Below, `base` is base colour × vertex colour × base map, `ambient` is the ambient light
/// plus the sky's, and sums run over the lights, each with its colour after attenuation. Highlights are seen from the
/// projection's own eye, which for a parallel projection is a direction.
enum class Shading {
  unlit,    ///< base.
  lambert,  ///< base × (ambient + Σ light × max(n·l, 0)).
  phong,    ///< Blinn-Phong: lambert + emissive + specular × Σ light × max(n·h, 0)^shininess where n·l > 0.
  gouraud,  ///< Blinn-Phong at the vertices; the diffuse and specular terms are interpolated apart.
  flat,     ///< Blinn-Phong once a triangle, at its centroid and with its face normal.
  pbr,      ///< glTF's metallic-roughness model, then the exposure and tone curve of the Lighting.
  normals,  ///< The eye-space normal as the colour (n + 1) / 2.
};

/// What a surface looks like. A map multiplies its factor, and a shading ignores the fields that it has no use for.
/// Of the colours, only the base has an alpha that counts.
struct Material {
  Color base_color{1, 1, 1, 1};
  Shading shading = Shading::lambert;
  TextureMap base_map{};
  float alpha_cutoff = 0;  ///< Fragments whose base alpha is below this are discarded.
  bool opaque = false;     ///< After that test, alpha becomes 1.
  bool two_sided = true;   ///< Back faces are lit with their normals reversed.
  bool fogged = true;      ///< The fog of the pass applies.

  Color specular{0.25F, 0.25F, 0.25F};  ///< For Blinn-Phong.
  float shininess = 32;                 ///< Not negative.

  float metallic = 0;                   ///< For `pbr`: from 0 to 1.
  float roughness = 0.5F;               ///< Likewise.
  TextureMap metallic_roughness_map{};  ///< Roughness in green, metallic in blue.

  TextureMap normal_map{};       ///< In tangent space with green up, as in glTF. For `phong`, `pbr` and `normals`.
  float normal_scale = 1;        ///< Multiplies the x and y of that map.
  TextureMap occlusion_map{};    ///< Its red darkens ambient and sky light. For `phong` and `pbr`.
  float occlusion_strength = 1;  ///< From 0 to 1.
  Color emissive{0, 0, 0};       ///< Added by Blinn-Phong and `pbr`.
  TextureMap emissive_map{};

  Shader shader{};  ///< If set, it replaces `shading`.

  bool operator==(const Material&) const = default;
};

}  // namespace smalti
