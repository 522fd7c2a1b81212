#include <smalti/mesh.hpp>

#include "stages/cases.hpp"
#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

void prepare_mesh(benchmark::State& state, Preparation preparation) {
  const Surface surface = stone(200);
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(Mesh(geometry_of(surface), {.preparation = preparation, .threads = 1}));
  }
  report_rate(state, "triangles", surface.indices.size() / 3);
}

void prepare_texture(benchmark::State& state) {
  const test::Bitmap texels = brick_texels(1024, {0.7F, 0.35F, 0.25F});
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(Texture(test::source_pixels(texels), {.threads = 1}));
  }
  report_rate(state, "texels", texels.values.size());
}

}  // namespace

void add_preparation_cases() {
  add_case("prepare/mesh/quick", [](benchmark::State& state) { prepare_mesh(state, Preparation::quick); });
  add_case("prepare/mesh/thorough", [](benchmark::State& state) { prepare_mesh(state, Preparation::thorough); });
  add_case("prepare/texture", prepare_texture);
}

}  // namespace smalti::bench
