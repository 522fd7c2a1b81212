#include "frame/draw_state.hpp"

#include <bit>
#include <tuple>

#include "base/checks.hpp"
#include "kernel/data/screen.hpp"
#include "resource/access.hpp"

namespace smalti::frame {

namespace {

auto all_but_base_color(const Material& material) {
  // The binding stops compiling when Material gains a field.
  const auto& [base_color, shading, base_map, alpha_cutoff, opaque, two_sided, fogged, specular, shininess, metallic,
               roughness, metallic_roughness_map, normal_map, normal_scale, occlusion_map, occlusion_strength, emissive,
               emissive_map, shader] = material;
  return std::tie(shading, base_map, alpha_cutoff, opaque, two_sided, fogged, specular, shininess, metallic, roughness,
                  metallic_roughness_map, normal_map, normal_scale, occlusion_map, occlusion_strength, emissive,
                  emissive_map, shader);
}

void check(const Stencil& stencil, std::string_view field) {
  require_known(stencil.compare, Compare::always, field);
  for (const StencilOperation operation : {stencil.on_fail, stencil.on_depth_fail, stencil.on_pass}) {
    require_known(operation, StencilOperation::decrement_wrap, field);
  }
}

void check(const Blend& blend) {
  for (const BlendFunction& function : {blend.color, blend.alpha}) {
    require_known(function.source, BlendFactor::source_alpha_saturate, "RasterState::blend's source");
    require_known(function.destination, BlendFactor::source_alpha_saturate, "RasterState::blend's destination");
    require_known(function.equation, BlendEquation::max, "RasterState::blend's equation");
  }
  require_finite(blend.constant, "RasterState::blend.constant");
}

void require_stroke(float size, std::string_view field) {
  require(size > 0 && size <= kernel::max_stroke, field, "must be above 0 and at most 1024");
}

void require_share(float value, std::string_view field) {
  require(value >= 0 && value <= 1, field, "must be from 0 to 1");
}

}  // namespace

bool DrawState::matches(const Material& other_material, const RasterState& other_state,
                        const kernel::VertexLayout& other_vertices) const {
  return all_but_base_color(material) == all_but_base_color(other_material) && state == other_state &&
         vertices == other_vertices;
}

std::array<const TextureMap*, 5> maps_of(const Material& material) {
  return {&material.base_map, &material.metallic_roughness_map, &material.normal_map, &material.occlusion_map,
          &material.emissive_map};
}

std::size_t hash_of_style(const Material& material, const RasterState& state) {
  std::size_t hash = 0;
  const auto add_word = [&hash](std::size_t word) { hash = std::rotl(hash ^ word, 23) * 0x9E3779B97F4A7C15; };
  const auto add_floats = [&](std::initializer_list<float> values) {
    for (const float value : values) {
      add_word(std::bit_cast<std::uint32_t>(value));
    }
  };
  for (const TextureMap* map : maps_of(material)) {
    add_word(std::bit_cast<std::size_t>(detail::Access::of(map->texture)));
  }
  add_word(std::bit_cast<std::size_t>(detail::Access::of(material.shader)));
  const auto& t = material.base_map.transform;
  add_floats({t[0], t[2], t[4], t[5], material.alpha_cutoff, material.shininess, material.specular.r, material.metallic,
              material.roughness, material.emissive.r, material.emissive.g, material.emissive.b, state.point_size,
              state.line_width, state.polygon_offset.units, state.clip_planes[0].x, state.clip_planes[0].w});
  const Rect scissor = state.scissor.value_or(Rect{});
  for (const int value : {static_cast<int>(material.shading), int{state.stencil.reference}, scissor.x, scissor.y,
                          scissor.width, scissor.height}) {
    add_word(static_cast<std::size_t>(value));
  }
  return hash;
}

void check(const Material& material) {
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
  check_map(material.base_map, "Material::base_map");
  check_map(material.metallic_roughness_map, "Material::metallic_roughness_map");
  check_map(material.normal_map, "Material::normal_map");
  check_map(material.occlusion_map, "Material::occlusion_map");
  check_map(material.emissive_map, "Material::emissive_map");
}

void check(const RasterState& state) {
  require_known(state.cull, Cull::both, "RasterState::cull");
  require_known(state.depth_compare, Compare::always, "RasterState::depth_compare");
  check(state.blend);
  check(state.stencil, "A field of RasterState::stencil");
  check(state.back_stencil.value_or(Stencil{}), "A field of RasterState::back_stencil");
  require(!state.scissor || (state.scissor->width >= 0 && state.scissor->height >= 0), "RasterState::scissor",
          "has a negative size");
  require_known(state.polygon_mode, PolygonMode::point, "RasterState::polygon_mode");
  require_finite({state.polygon_offset.factor, state.polygon_offset.units}, "RasterState::polygon_offset");
  require_stroke(state.point_size, "RasterState::point_size");
  require_stroke(state.line_width, "RasterState::line_width");
  require(state.dashes.pixels_per_bit >= 1, "RasterState::dashes.pixels_per_bit", "must be at least 1");
  for (const Vec4& plane : state.clip_planes) {
    require_finite(plane, "RasterState::clip_planes");
  }
}

}  // namespace smalti::frame
