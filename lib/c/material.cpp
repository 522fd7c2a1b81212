#include <algorithm>

#include "c/convert.hpp"

namespace smalti::c {

Material to_material(const smalti_material* given) {
  const smalti_material material = read_sized(given, "material");
  return {.base_color = to_rgba(material.base_color),
          .shading = to_enum<Shading::normals, SMALTI_SHADING_NORMALS>(material.shading, "shading"),
          .base_map = to_texture_map(material.base_map),
          .alpha_cutoff = material.alpha_cutoff,
          .opaque = material.opaque,
          .two_sided = material.two_sided,
          .fogged = material.fogged,
          .specular = to_rgb(material.specular),
          .shininess = material.shininess,
          .metallic = material.metallic,
          .roughness = material.roughness,
          .metallic_roughness_map = to_texture_map(material.metallic_roughness_map),
          .normal_map = to_texture_map(material.normal_map),
          .normal_scale = material.normal_scale,
          .occlusion_map = to_texture_map(material.occlusion_map),
          .occlusion_strength = material.occlusion_strength,
          .emissive = to_rgb(material.emissive),
          .emissive_map = to_texture_map(material.emissive_map),
          .shader = material.shader != nullptr ? material.shader->value : Shader()};
}

}  // namespace smalti::c

void smalti_init_material(smalti_material* material, size_t size) {
  smalti_material defaults{};
  std::fill_n(defaults.base_color, 4, 1.0F);
  defaults.shading = SMALTI_SHADING_LAMBERT;
  defaults.two_sided = true;
  defaults.fogged = true;
  std::fill_n(defaults.specular, 3, 0.25F);
  defaults.shininess = 32;
  defaults.roughness = 0.5F;
  defaults.normal_scale = 1;
  defaults.occlusion_strength = 1;
  smalti::c::write_sized(defaults, material, size);
}
