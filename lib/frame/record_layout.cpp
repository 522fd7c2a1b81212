#include <algorithm>

#include "frame/pass_builder.hpp"

namespace smalti::frame {

namespace {

/// The values that a FragmentPlan reads.
struct Needs {
  bool normal = false;
  bool position = false;
  std::array<bool, 2> uvs{};
  bool color = false;
  bool specular = false;
  bool tangent = false;
  bool custom = false;
  bool base_color = false;
  bool id = false;

  void add_uvs_of(const kernel::MapData& map) { uvs[map.uv_set] |= map.texture != nullptr; }
};

Needs base_needs(const kernel::Program& program, bool base_color_varies) {
  Needs needs{.color = program.vertices.color != kernel::absent, .base_color = base_color_varies};
  needs.add_uvs_of(program.maps[kernel::base_slot]);
  return needs;
}

/// Whether each fragment's position is on the ray through its pixel, which then gives the direction of view.
bool lies_on_view_rays(const kernel::Program& program) { return program.reach == 0 && !program.vertices.clip_space; }

void add_shading_needs(const kernel::PassData& pass_data, const kernel::Program& program, Needs& needs) {
  const auto& lights = pass_data.illumination.lights;
  const Shading shading = program.shading;
  needs.specular = shading == Shading::gouraud || shading == Shading::flat;
  needs.color |= needs.specular;
  needs.normal = shading != Shading::unlit && !needs.specular;
  const bool sees_highlights = shading == Shading::phong || shading == Shading::pbr;
  const bool has_lamps =
      std::any_of(lights.begin(), lights.end(), [](const kernel::LightData& light) { return light.positional; });
  needs.position = program.fogged || (has_lamps && (sees_highlights || shading == Shading::lambert)) ||
                   (sees_highlights && !lies_on_view_rays(program));
  needs.tangent = program.maps[kernel::normal_slot].texture != nullptr;
  for (const kernel::MapData& map : program.maps) {
    needs.add_uvs_of(map);
  }
  if (const ShaderOptions* const options = program.shader.options) {
    needs.normal |= options->reads_normal;
    needs.position |= options->reads_position;
    needs.uvs[0] |= options->reads_coordinates;
    needs.custom = true;
  }
}

kernel::RecordLayout layout_for(const Needs& needs, const kernel::VertexLayout& vertices) {
  kernel::RecordLayout layout;
  const auto take = [&layout](bool needed, int size) { return needed ? (layout.size += size) - size : kernel::absent; };
  layout.position = take(needs.position, 3);
  layout.uvs = {take(needs.uvs[0], 2), take(needs.uvs[1], 2)};
  layout.color = take(needs.color, 4);
  layout.specular = take(needs.specular, 3);
  layout.tangent = take(needs.tangent, 4);
  for (std::size_t number = 0; number < layout.custom.size(); ++number) {
    layout.custom[number] =
        take(needs.custom && vertices.custom[number] != kernel::absent, vertices.custom_components[number]);
  }
  layout.has_custom = needs.custom;
  // Only the values above need w.
  layout.inverse_w = take(layout.size > 0, 1);
  layout.normal = take(needs.normal, 3);
  layout.base_color = take(needs.base_color, 1);
  layout.id = take(needs.id, 1);
  return layout;
}

}  // namespace

void lay_out_records(const kernel::PassData& pass_data, bool base_color_varies, kernel::Program& program) {
  const Needs base = base_needs(program, base_color_varies);
  Needs needs = program.surface.computes_color || program.surface.tests_alpha ? base : Needs{};
  if (program.surface.computes_color) {
    add_shading_needs(pass_data, program, needs);
  }
  needs.normal |= program.writes_normals;
  needs.id = program.writes_ids;
  program.surface.record = layout_for(needs, program.vertices);
  if (program.cutout.tests_alpha) {
    program.cutout.record = layout_for(base, program.vertices);
  }
}

}  // namespace smalti::frame
