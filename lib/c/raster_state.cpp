#include <algorithm>

#include "c/convert.hpp"

namespace smalti::c {
namespace {

constexpr auto to_compare = to_enum<Compare::always, SMALTI_COMPARE_ALWAYS>;
constexpr auto to_operation = to_enum<StencilOperation::decrement_wrap, SMALTI_STENCIL_DECREMENT_WRAP>;
constexpr auto to_factor = to_enum<BlendFactor::source_alpha_saturate, SMALTI_FACTOR_SOURCE_ALPHA_SATURATE>;

Stencil to_stencil(const smalti_stencil& stencil) {
  return {.compare = to_compare(stencil.compare, "a stencil's compare"),
          .reference = stencil.reference,
          .read_mask = stencil.read_mask,
          .write_mask = stencil.write_mask,
          .on_fail = to_operation(stencil.on_fail, "on_fail"),
          .on_depth_fail = to_operation(stencil.on_depth_fail, "on_depth_fail"),
          .on_pass = to_operation(stencil.on_pass, "on_pass")};
}

BlendFunction to_blend_function(const smalti_blend_function& blend) {
  return {.source = to_factor(blend.source, "a blend's source"),
          .destination = to_factor(blend.destination, "a blend's destination"),
          .equation = to_enum<BlendEquation::max, SMALTI_EQUATION_MAX>(blend.equation, "a blend's equation")};
}

}  // namespace

RasterState to_raster_state(const smalti_raster_state* given) {
  const smalti_raster_state state = read_sized(given, "state");
  RasterState result{
      .cull = to_enum<Cull::both, SMALTI_CULL_BOTH>(state.cull, "cull"),
      .depth_test = state.depth_test,
      .depth_compare = to_compare(state.depth_compare, "depth_compare"),
      .depth_write = state.depth_write,
      .blend = {to_blend_function(state.blend_color), to_blend_function(state.blend_alpha),
                to_rgba(state.blend_constant)},
      .color_mask = {state.color_mask[0], state.color_mask[1], state.color_mask[2], state.color_mask[3]},
      .stencil = to_stencil(state.stencil),
      .polygon_mode = to_enum<PolygonMode::point, SMALTI_POLYGON_POINT>(state.polygon_mode, "polygon_mode"),
      .polygon_offset = {state.offset_factor, state.offset_units},
      .point_size = state.point_size,
      .line_width = state.line_width,
      .dashes = {state.dash_pattern, state.dash_pixels_per_bit}};
  if (state.back_stencil != nullptr) {
    result.back_stencil = to_stencil(*state.back_stencil);
  }
  if (state.scissor != nullptr) {
    result.scissor = Rect{state.scissor->x, state.scissor->y, state.scissor->width, state.scissor->height};
  }
  std::transform(std::begin(state.clip_planes), std::end(state.clip_planes), result.clip_planes.begin(), to_vec4);
  return result;
}

}  // namespace smalti::c

void smalti_init_raster_state(smalti_raster_state* state, size_t size) {
  smalti_raster_state defaults{};
  defaults.depth_compare = SMALTI_COMPARE_LESS;
  defaults.depth_test = true;
  defaults.depth_write = true;
  std::fill_n(defaults.color_mask, 4, true);
  defaults.blend_color.source = SMALTI_FACTOR_ONE;
  defaults.blend_alpha.source = SMALTI_FACTOR_ONE;
  defaults.stencil.compare = SMALTI_COMPARE_ALWAYS;
  defaults.stencil.read_mask = 0xFF;
  defaults.stencil.write_mask = 0xFF;
  defaults.point_size = 1;
  defaults.line_width = 1;
  defaults.dash_pattern = 0xFFFF;
  defaults.dash_pixels_per_bit = 1;
  smalti::c::write_sized(defaults, state, size);
}
