#include "frame/draw_state.hpp"

#include <bit>
#include <utility>

#include "base/material_maps.hpp"
#include "resource/access.hpp"

namespace smalti::frame {

bool DrawState::matches(const Material& other_material, const RasterState& other_state,
                        const kernel::VertexLayout& other_vertices) {
  // Borrowing the other base colour for a moment lets Material's own operator compare all the rest.
  const Color base_color = std::exchange(material.base_color, other_material.base_color);
  const bool same_material = material == other_material;
  material.base_color = base_color;
  return same_material && state == other_state && vertices == other_vertices;
}

std::size_t hash_of_draw_state(const Material& material, const RasterState& state) {
  std::size_t hash = 0;
  const auto add_word = [&hash](std::size_t word) { hash = std::rotl(hash ^ word, 23) * 0x9E3779B97F4A7C15; };
  const auto add_floats = [&](std::initializer_list<float> values) {
    for (const float value : values) {
      add_word(std::bit_cast<std::uint32_t>(value));
    }
  };
  for (const MapSlot& slot : map_slots) {
    add_word(std::bit_cast<std::size_t>(detail::Access::of((material.*slot.field).texture)));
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

}  // namespace smalti::frame
