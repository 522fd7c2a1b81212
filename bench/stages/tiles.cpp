// The stages of a tile hand their work to each other in registers, so each case draws whole tiles of a frame in which
// one stage has nearly all of the work.

#include <array>
#include <map>

#include <smalti/projection.hpp>

#include "stages/ceilings.hpp"
#include "stages/lane_loops.hpp"
#include "stages/staged_frame.hpp"
#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

constexpr std::size_t screen_pixels = StagedFrame::pixels;

/// Pairs of triangles that cover the view of `facing_pass()` once, in `columns` × `rows` cells.
Surface screen_grid(std::uint32_t columns, std::uint32_t rows) {
  Surface surface;
  for (std::uint32_t row = 0; row <= rows; ++row) {
    for (std::uint32_t column = 0; column <= columns; ++column) {
      const Vec2 place{static_cast<float>(column) / static_cast<float>(columns),
                       static_cast<float>(row) / static_cast<float>(rows)};
      const Vec3 position{2 * place.x - 1, 2 * place.y - 1, -1};
      surface.positions.push_back(position);
      surface.normals.push_back(normalize({position.x, position.y, 2}));
      surface.uvs.push_back({3 * place.x, 2 * place.y});
      if (row < rows && column < columns) {
        const std::uint32_t corner = row * (columns + 1) + column;
        add_quad(surface, corner, corner + 1, corner + columns + 2, corner + columns + 1);
      }
    }
  }
  return surface;
}

Pass facing_pass() {
  return {.camera = {.projection = perspective(degrees(90), 1, 0.5F, 2)},
          .lighting = {.lights = {{.color = {0.8F, 0.8F, 0.8F}}}, .ambient = {0.2F, 0.2F, 0.2F}}};
}

DrawList one_draw(const Mesh& mesh, const Material& material = {}, const RasterState& state = {},
                  const DrawOptions& options = {}) {
  DrawList draws;
  draws.add(mesh, {}, material, state, options);
  return draws;
}

/// Times one part of the tiles, and shows and returns the rate of `pixels`.
double time_tiles(benchmark::State& state, StagedFrame&& staged, double TileTimes::*part, std::size_t pixels) {
  double total = 0;
  while (state.KeepRunning()) {
    const double seconds = staged.draw_tiles().*part / 1000;
    state.SetIterationTime(seconds);
    total += seconds;
  }
  report_rate(state, "pixels", pixels);
  return static_cast<double>(pixels) * static_cast<double>(state.iterations()) / total;
}

/// Depth alone, of triangles in cells of a grid. It includes their set-up, and in small clusters their transform.
void rasterize(benchmark::State& state, Isa isa, std::uint32_t columns, std::uint32_t rows) {
  static std::map<std::uint32_t, Mesh> grids;
  Mesh& mesh = grids[columns];
  if (mesh.primitive_count() == 0) {
    mesh = Mesh(geometry_of(screen_grid(columns, rows)));
  }
  const double rate = time_tiles(state, {isa, one_draw(mesh), facing_pass(), {.has_color = false}},
                                 &TileTimes::drawing_ms, screen_pixels);
  report_rate(state, "triangles", mesh.primitive_count());
  const std::size_t each = operations::transform_vertex / 2 + operations::set_up_triangle;
  report_vector_share(state, isa, rate, operations::rasterize_pixel + mesh.primitive_count() * each / screen_pixels);
}

/// A screen's worth of samples, tile by tile, of a 1024² texture that is turned and seen at `texels_per_pixel`.
void sample_screen(benchmark::State& state, Isa isa, float texels_per_pixel) {
  constexpr std::size_t tile_pixels = std::size_t{kernel::tile_size} * kernel::tile_size;
  const Material material{.base_map = {bricks(1024, {0.7F, 0.35F, 0.25F})}};
  const StagedFrame staged(isa, one_draw(Mesh(geometry_of(screen_grid(1, 1))), material), facing_pass());
  const Vec2 step{0.8F * texels_per_pixel / 1024, 0.6F * texels_per_pixel / 1024};
  AlignedVector<float> u(screen_pixels);
  AlignedVector<float> v(screen_pixels);
  for (std::size_t pixel = 0; pixel < screen_pixels; ++pixel) {
    // Pixels come in 4 × 4 blocks, 16 × 16 blocks to a tile, and 30 tiles to a row.
    const std::size_t column = pixel % 4 + pixel / 16 % 16 * 4 + pixel / tile_pixels % 30 * 64;
    const std::size_t row = pixel / 4 % 4 + pixel / 256 % 16 * 4 + pixel / tile_pixels / 30 * 64;
    u[pixel] = step.x * static_cast<float>(column) - step.y * static_cast<float>(row);
    v[pixel] = step.y * static_cast<float>(column) + step.x * static_cast<float>(row);
  }
  const AlignedVector<float> along(max_fragments, step.x);
  const AlignedVector<float> across(max_fragments, step.y);
  const AlignedVector<float> back(max_fragments, -step.y);
  alignas(64) std::array<std::array<float, max_fragments>, 4> color{};
  const double rate = run_counting(state, "pixels", [&] {
    for (std::size_t first = 0; first < screen_pixels; first += max_fragments) {
      lane_loops(isa).sample(staged.frame().programs->maps[kernel::base_slot], max_fragments,
                             {{&u[first], &v[first]}, {along.data(), across.data()}, {back.data(), along.data()}},
                             {color[0].data(), color[1].data(), color[2].data(), color[3].data()});
    }
    return screen_pixels;
  });
  report_vector_share(state, isa, rate,
                      texels_per_pixel > 1 ? operations::sample_trilinear : operations::sample_bilinear);
}

/// A grid under one light. With many `columns`, neighbouring pixels are of different triangles.
void shade(benchmark::State& state, Isa isa, Shading shading, std::uint32_t columns) {
  const Mesh mesh(geometry_of(screen_grid(columns, (columns + 1) / 2)));
  const double rate = time_tiles(state, {isa, one_draw(mesh, {.shading = shading}), facing_pass()},
                                 &TileTimes::drawing_ms, screen_pixels);
  if (shading == Shading::lambert) {
    report_vector_share(state, isa, rate, operations::rasterize_pixel + operations::shade_lambert);
  }
}

void blend(benchmark::State& state, Isa isa) {
  const std::array<Mat4, 10> layers{};
  Surface surface = screen_grid(1, 1);
  surface.colors = {{1, 0, 0, 0.2F}, {0, 1, 0, 0.3F}, {0, 0, 1, 0.4F}, {1, 1, 1, 0.5F}};
  const DrawList draws = one_draw(Mesh(geometry_of(surface)), {.shading = Shading::unlit},
                                  {.depth_write = false, .blend = blend_over}, {.instances = layers});
  const std::size_t pixels = layers.size() * screen_pixels;
  const double rate = time_tiles(state, {isa, draws, facing_pass()}, &TileTimes::drawing_ms, pixels);
  report_vector_share(state, isa, rate, operations::rasterize_pixel + operations::blend_pixel);
}

/// The draw is blended, because opaque pixels may go to the target as they are shaded.
void resolve(benchmark::State& state, Isa isa, const StagedTarget& target) {
  const Mesh mesh(geometry_of(screen_grid(120, 68)));
  const double rate =
      time_tiles(state, {isa, one_draw(mesh, {{1, 1, 1, 0.5F}}, {.blend = blend_over}), facing_pass(), target},
                 &TileTimes::resolving_ms, screen_pixels);
  report_memory_share(state, rate, target.format == Format::rgba32f ? 16 : 4);
}

template <class... Arguments>
void add_tile_case(const std::string& name, Isa isa, void (*body)(benchmark::State&, Isa, Arguments...),
                   std::decay_t<Arguments>... arguments) {
  add_case(name, isa, [=](benchmark::State& state) { body(state, isa, arguments...); })->UseManualTime();
}

}  // namespace

void add_tile_cases(Isa isa) {
  add_tile_case("rasterize/0.7_pixels", isa, rasterize, 1600, 900);
  add_tile_case("rasterize/4_pixels", isa, rasterize, 679, 382);
  add_tile_case("rasterize/32_pixels", isa, rasterize, 239, 135);
  add_tile_case("rasterize/256_pixels", isa, rasterize, 85, 48);
  add_tile_case("rasterize/4096_pixels", isa, rasterize, 21, 12);
  add_tile_case("rasterize/full_screen", isa, rasterize, 1, 1);
  add_case("sample/bilinear", isa, [isa](benchmark::State& state) { sample_screen(state, isa, 0.5F); });
  add_case("sample/trilinear", isa, [isa](benchmark::State& state) { sample_screen(state, isa, 1.5F); });
  add_tile_case("shade/lambert", isa, shade, Shading::lambert, 1);
  add_tile_case("shade/lambert_8_pixels", isa, shade, Shading::lambert, 509);
  add_tile_case("shade/phong", isa, shade, Shading::phong, 1);
  add_tile_case("shade/pbr", isa, shade, Shading::pbr, 1);
  add_tile_case("blend", isa, blend);
  add_tile_case("resolve/srgb", isa, resolve, {});
  add_tile_case("resolve/srgb_msaa", isa, resolve, {.samples = 4});
  add_tile_case("resolve/linear", isa, resolve, {.format = Format::rgba8});
  add_tile_case("resolve/float", isa, resolve, {.format = Format::rgba32f});
}

}  // namespace smalti::bench
