#include <algorithm>

#include "frame/pass_builder.hpp"

namespace smalti::frame {

namespace {

using kernel::PrimitiveKind;
using kernel::Program;

kernel::PixelBox cut_to(const kernel::PixelBox& box, const Rect& rect) {
  const auto within = [](std::int64_t value, int low, int high) {
    return static_cast<int>(std::clamp<std::int64_t>(value, low, high));
  };
  return {within(rect.x, box.left, box.right), within(rect.y, box.top, box.bottom),
          within(std::int64_t{rect.x} + rect.width, box.left, box.right),
          within(std::int64_t{rect.y} + rect.height, box.top, box.bottom)};
}

/// What the primitives of a draw state become on the screen.
PrimitiveKind drawn_kind(const DrawState& draw_state) {
  if (draw_state.vertices.kind != PrimitiveKind::triangle || draw_state.state.polygon_mode == PolygonMode::fill) {
    return draw_state.vertices.kind;
  }
  return draw_state.state.polygon_mode == PolygonMode::line ? PrimitiveKind::line : PrimitiveKind::point;
}

void plan_geometry(const DrawState& draw_state, const kernel::Attachments& target, const Viewport& viewport,
                   Program& program) {
  const RasterState& state = draw_state.state;
  program.bounds =
      cut_to({0, 0, target.width, target.height}, {viewport.x, viewport.y, viewport.width, viewport.height});
  if (state.scissor) {
    program.bounds = cut_to(program.bounds, *state.scissor);
  }
  const PrimitiveKind kind = drawn_kind(draw_state);
  if (kind != PrimitiveKind::triangle) {
    // An aliased line's width is rounded, and its ends move by up to a pixel.
    program.reach = kind == PrimitiveKind::line ? state.line_width / 2 + 1.5F : state.point_size / 2 + 0.01F;
  }
  program.filled_without_offset = kind == PrimitiveKind::triangle && state.polygon_offset == PolygonOffset{};
  program.dashed = kind == PrimitiveKind::line && state.dashes.pattern != Dashes{}.pattern;
  for (const Vec4& plane : state.clip_planes) {
    if (plane != Vec4{}) {
      program.clip_planes[program.clip_plane_count++] = plane;
    }
  }
}

bool has_effect(const Stencil& stencil) {
  constexpr StencilOperation keep = StencilOperation::keep;
  return stencil.compare != Compare::always || stencil.on_depth_fail != keep || stencil.on_pass != keep;
}

void plan_merging(const RasterState& state, const kernel::Attachments& target, Program& program) {
  program.uses_stencil = has_effect(state.stencil) || (state.back_stencil && has_effect(*state.back_stencil));
  program.writes_color = target.color.stored && state.color_mask != ColorMask{false, false, false, false};
  program.writes_ids = target.ids.stored && state.depth_write;
  program.writes_normals = target.normals.stored && state.depth_write;
  program.blends = state.blend.color != BlendFunction{} || state.blend.alpha != BlendFunction{};
  if (state.color_mask != ColorMask{}) {
    program.merge = kernel::Merge::general;
  } else if (program.blends) {
    program.merge = state.blend == blend_over ? kernel::Merge::over : kernel::Merge::general;
  }
}

/// Whether only the last fragment to pass leaves a trace, and which that is does not depend on the order of the rest.
bool can_defer(const RasterState& state, const kernel::Attachments& target, const Program& program) {
  const Compare compare = state.depth_compare;
  const bool is_ordering = compare == Compare::less || compare == Compare::less_equal || compare == Compare::greater ||
                           compare == Compare::greater_equal;
  return state.depth_test && state.depth_write && is_ordering && !program.uses_stencil &&
         (!target.color.stored || program.merge == kernel::Merge::replace);
}

void plan_path(const DrawState& draw_state, const kernel::PassData& pass_data, Program& program) {
  const bool discards = program.shader.options != nullptr && program.shader.options->discards;
  const bool tests_alpha = draw_state.material.alpha_cutoff > 0;
  if (discards || !can_defer(draw_state.state, pass_data.target, program)) {
    program.path = kernel::Path::ordered;
  } else if (tests_alpha) {
    program.path = kernel::Path::masked;
    program.cutout.tests_alpha = true;
  }
  program.small_points = program.path == kernel::Path::deferred && draw_state.vertices.kind == PrimitiveKind::point &&
                         draw_state.state.point_size <= kernel::max_small_point_size;
  program.tests_late = discards || tests_alpha;
  program.greater_is_nearer =
      draw_state.state.depth_compare == Compare::greater || draw_state.state.depth_compare == Compare::greater_equal;
  program.fogged = program.writes_color && draw_state.material.fogged && pass_data.fog.mode != FogMode::none;
  program.surface.tests_alpha = tests_alpha && program.path == kernel::Path::ordered;
  program.surface.computes_color = program.writes_color || discards;
  program.surface.may_be_solid = program.shading == Shading::unlit && program.shader.function == nullptr &&
                                 !program.tests_late && !program.writes_ids && !program.writes_normals;
}

kernel::MapData map_data(const TextureMap& map, const BorrowedData& borrowed) {
  const bool transformed = map.transform != TextureMap{}.transform;
  return {borrowed.texels_of(map.texture),          map.sampler,  static_cast<std::size_t>(map.uv_set), transformed,
          !transformed && map.sampler == Sampler{}, map.transform};
}

bool have_same_footprints(const kernel::MapData& a, const kernel::MapData& b) {
  return a.texture != nullptr && b.texture != nullptr && a.texture->width == b.texture->width &&
         a.texture->height == b.texture->height && a.texture->level_count == b.texture->level_count &&
         a.uv_set == b.uv_set && a.sampler == b.sampler && a.transform == b.transform;
}

/// The first slot whose map finds its texels as that of `slot` does.
std::uint8_t footprint_group_of(const Program& program, std::size_t slot) {
  std::uint8_t first = 0;
  while (first < slot && !have_same_footprints(program.maps[first], program.maps[slot])) {
    ++first;
  }
  return first;
}

void plan_shading(const DrawState& draw_state, const BorrowedData& borrowed, Program& program) {
  const Material& material = draw_state.material;
  const bool can_be_lit =
      draw_state.vertices.kind == PrimitiveKind::triangle || draw_state.vertices.normal != kernel::absent;
  const Shading shading = can_be_lit && !material.shader ? material.shading : Shading::unlit;
  program.shading = shading;
  for (std::size_t slot = 0; slot < map_slots.size(); ++slot) {
    if (map_slots[slot].read_by.contains(shading)) {
      program.maps[slot] = map_data(material.*map_slots[slot].field, borrowed);
      program.maps[slot].footprint_group = footprint_group_of(program, slot);
    }
  }
}

kernel::ShaderData shader_data(const detail::ShaderSource& source, const BorrowedData& borrowed,
                               std::vector<kernel::MapData>& maps) {
  maps.clear();
  for (const TextureMap& map : source.options.maps) {
    maps.push_back(map_data(map, borrowed));
  }
  const auto call = [](const void* shader, const Fragments& fragments) {
    static_cast<const detail::ShaderSource*>(shader)->function(fragments);
  };
  return {&source, call, &source.options, maps};
}

}  // namespace

Program program_for(const DrawState& draw_state, const kernel::PassData& pass_data, const Viewport& viewport,
                    const BorrowedData& borrowed, std::vector<kernel::MapData>& shader_maps) {
  Program program{.material = &draw_state.material, .state = &draw_state.state, .vertices = draw_state.vertices};
  if (const detail::ShaderSource* const source = detail::Access::of(draw_state.material.shader)) {
    program.shader = shader_data(*source, borrowed, shader_maps);
  }
  plan_geometry(draw_state, pass_data.target, viewport, program);
  plan_merging(draw_state.state, pass_data.target, program);
  plan_shading(draw_state, borrowed, program);
  plan_path(draw_state, pass_data, program);
  lay_out_records(pass_data, draw_state.base_color_varies, program);
  return program;
}

}  // namespace smalti::frame
