// The callback is compiled as a host's would be: with the build's flags alone, so for the baseline instruction set.

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

#include <smalti/smalti.hpp>

#include "comparisons.hpp"
#include "support/buffer.hpp"

namespace smalti::bench {
namespace {

constexpr Vec3 to_light{0.48F, 0.6F, 0.64F};
constexpr float ambient = 0.2F;

void lambert(const Fragments& fragments) {
  const auto normal = fragments.normal;
  const auto color = fragments.color;
#pragma omp simd
  for (std::size_t i = 0; i < fragments.count; ++i) {
    const float facing = normal[0][i] * to_light.x + normal[1][i] * to_light.y + normal[2][i] * to_light.z;
    const float light = ambient + (facing + std::abs(facing)) / 2;
    color[0][i] *= light;
    color[1][i] *= light;
    color[2][i] *= light;
  }
}

/// A unit sphere of 4 × `rings`² triangles.
Mesh sphere(std::uint32_t rings) {
  const std::uint32_t columns = 2 * rings + 1;
  const float step = degrees(180) / static_cast<float>(rings);
  std::vector<Vec3> points;
  std::vector<std::uint32_t> indices;
  for (std::uint32_t ring = 0; ring <= rings; ++ring) {
    for (std::uint32_t column = 0; column < columns; ++column) {
      const float down = step * static_cast<float>(ring);
      const float around = step * static_cast<float>(column);
      points.push_back({std::sin(down) * std::sin(around), std::cos(down), std::sin(down) * std::cos(around)});
      if (const std::uint32_t here = ring * columns + column; ring > 0 && column > 0) {
        indices.insert(indices.end(), {here, here - columns, here - 1, here - 1, here - columns, here - columns - 1});
      }
    }
  }
  return Mesh({.positions = points, .normals = points, .indices = indices});
}

void race_sphere(const char* name, std::uint32_t rings, float distance) {
  const Mesh mesh = sphere(rings);
  const Pass pass{.camera = {look_at({0, 0, distance}, {}), perspective(degrees(40), 16.0F / 9, 0.1F, 10)},
                  .lighting = {.lights = {{.direction = -to_light, .follows_camera = true}},
                               .ambient = {ambient, ambient, ambient}}};
  Renderer renderer;
  test::Bitmap picture(1920, 1080);
  const auto frame_with = [&](const Shader& shader) {
    DrawList draws;
    draws.add(mesh, {}, {.base_color = {0.8F, 0.3F, 0.2F}, .shader = shader}, {.cull = Cull::back});
    return [&, draws] { renderer.render(draws, pass, {.color = target_pixels(picture)}); };
  };
  const auto built_in = frame_with({});
  const auto callback = frame_with(Shader(lambert, {.reads_normal = true}));
  built_in();
  const test::Bitmap expected = picture;
  callback();
  if (const int difference = max_difference(picture, expected); difference > 1) {
    throw std::runtime_error(std::string(name) + " differs between the shaders by " + std::to_string(difference));
  }
  const Duel duel = race(callback, built_in);
  std::printf("| %s | %zu | %.3f | %.3f | %.2f |\n", name, mesh.primitive_count(), duel.best_baseline_ms(),
              duel.best_subject_ms(), duel.ratio());
}

}  // namespace

void compare_callback_with_built_in_lambert() {
  std::puts(
      "| Lambert sphere, 1920x1080 | triangles | callback ms | built-in ms | times the cost |\n|---|---|---|---|---|");
  race_sphere("a quarter of the screen", 132, 4.1F);
  race_sphere("the whole screen", 132, 1.6F);
  race_sphere("the whole screen", 12, 1.6F);
}

}  // namespace smalti::bench
