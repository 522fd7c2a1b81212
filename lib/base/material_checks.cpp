#include "base/checks.hpp"
#include "base/material_maps.hpp"

namespace smalti {

namespace {

void require_share(float value, std::string_view field) {
  require(value >= 0 && value <= 1, field, "must be from 0 to 1");
}

}  // namespace

void check_map(const TextureMap& map, std::string_view name) {
  if (map == TextureMap{.texture = map.texture}) {
    return;
  }
  const std::string field(name);
  const auto& t = map.transform;
  require_known(map.sampler.magnify, Filter::linear, field + ".sampler.magnify");
  require_known(map.sampler.minify, Filter::linear, field + ".sampler.minify");
  require_known(map.sampler.mip, MipFilter::linear, field + ".sampler.mip");
  require_known(map.sampler.wrap_u, Wrap::mirror, field + ".sampler.wrap_u");
  require_known(map.sampler.wrap_v, Wrap::mirror, field + ".sampler.wrap_v");
  require(map.uv_set == 0 || map.uv_set == 1, field + ".uv_set", "must be 0 or 1");
  require_finite({t[0], t[1], t[2], t[3], t[4], t[5]}, field + ".transform");
}

void check_material(const Material& material) {
  require_finite(material.base_color, "Material::base_color");
  require_known(material.shading, Shading::normals, "Material::shading");
  require_finite({material.alpha_cutoff}, "Material::alpha_cutoff");
  require_finite(material.specular, "Material::specular");
  require_finite({material.shininess}, "Material::shininess");
  require(material.shininess >= 0, "Material::shininess", "is negative");
  require_share(material.metallic, "Material::metallic");
  require_share(material.roughness, "Material::roughness");
  require_finite({material.normal_scale}, "Material::normal_scale");
  require_share(material.occlusion_strength, "Material::occlusion_strength");
  require_finite(material.emissive, "Material::emissive");
  for (const MapSlot& slot : map_slots) {
    check_map(material.*slot.field, slot.name);
  }
}

}  // namespace smalti
