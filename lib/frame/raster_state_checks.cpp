#include "base/checks.hpp"
#include "frame/draw_state.hpp"
#include "kernel/data/screen.hpp"

namespace smalti::frame {

namespace {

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

}  // namespace

void check_raster_state(const RasterState& state) {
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
