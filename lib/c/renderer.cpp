#include "c/convert.hpp"

const char* smalti_version() { return smalti::version().data(); }  // It views a string literal.

smalti_status smalti_create_renderer(const smalti_renderer_options* options, smalti_renderer** renderer) {
  using namespace smalti;
  return c::create(renderer, [&] {
    const smalti_renderer_options chosen = c::read_options(options, "options");
    return Renderer({.threads = chosen.threads,
                     .isa = c::to_enum<Isa::neon, SMALTI_ISA_NEON>(chosen.isa, "isa"),
                     .bin_budget = chosen.bin_budget != 0 ? chosen.bin_budget : RendererOptions().bin_budget});
  });
}

void smalti_destroy_renderer(smalti_renderer* renderer) { delete renderer; }

smalti_status smalti_render(smalti_renderer* renderer, const smalti_draw_list* draws, const smalti_pass* pass,
                            const smalti_target* target, smalti_frame_statistics* statistics) {
  using namespace smalti;
  return c::guarded([&] {
    if (statistics != nullptr) {
      c::check_size(statistics->size, sizeof *statistics, "statistics");
    }
    const FrameStatistics frame =
        c::required(renderer, "renderer")
            ->value.render(c::required(draws, "draws")->value, c::to_pass(pass), c::to_target(target));
    if (statistics != nullptr) {
      c::write_sized({.size = 0,
                      .submitted = frame.submitted,
                      .non_finite = frame.non_finite,
                      .culled = frame.culled,
                      .drawn = frame.drawn,
                      .prepare_ms = frame.prepare_ms,
                      .geometry_ms = frame.geometry_ms,
                      .tiles_ms = frame.tiles_ms,
                      .scratch_bytes = frame.scratch_bytes},
                     statistics, statistics->size);
    }
  });
}
