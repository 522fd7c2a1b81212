// Draws one house under twelve projections: the sheet of docs/viewing.md.

#include <array>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <vector>

#include <smalti/save.hpp>
#include <smalti/smalti.hpp>

namespace {

using smalti::Camera;
using smalti::degrees;
using smalti::Vec3;

constexpr int cell = 300;
constexpr int columns = 4;
constexpr int rows = 3;

// A convex solid: a counter-clockwise outline in x and y, swept from `back` to `front`.
struct Prism {
  std::vector<smalti::Vec2> outline;
  float back;
  float front;
  smalti::Color color;
};

Prism block(Vec3 low, Vec3 high, smalti::Color color) {
  return {{{low.x, low.y}, {high.x, low.y}, {high.x, high.y}, {low.x, high.y}}, low.z, high.z, color};
}

std::vector<Prism> house() {
  const smalti::Color wall = smalti::srgb(244, 226, 190);
  const smalti::Color roof = smalti::srgb(214, 96, 70);
  const smalti::Color glass = smalti::srgb(96, 170, 220);
  return {block({-1.3F, -0.1F, -1.3F}, {1.3F, 0, 1.3F}, smalti::srgb(150, 190, 130)),
          {{{-1, 0}, {1, 0}, {1, 1.3F}, {0, 2.1F}, {-1, 1.3F}}, -1, 1, wall},
          {{{0, 2.1F}, {1.15F, 1.18F}, {1.15F, 1.3F}, {0, 2.22F}}, -1.1F, 1.1F, roof},
          {{{0, 2.1F}, {0, 2.22F}, {-1.15F, 1.3F}, {-1.15F, 1.18F}}, -1.1F, 1.1F, roof},
          block({0.4F, 1.5F, -0.6F}, {0.7F, 2.4F, -0.3F}, wall),
          block({-0.7F, 0, 1}, {-0.2F, 0.95F, 1.04F}, smalti::srgb(60, 100, 140)),
          block({0.15F, 0.45F, 1}, {0.65F, 0.95F, 1.04F}, glass),
          block({1, 0.45F, 0.2F}, {1.04F, 0.95F, 0.7F}, glass),
          block({1, 0.45F, -0.7F}, {1.04F, 0.95F, -0.2F}, glass)};
}

// Each face is filled, a little behind its true depth, and then outlined.
void add_face(smalti::DrawList& draws, const std::vector<Vec3>& corners, smalti::Color color) {
  draws.add(smalti::Mesh({.positions = corners, .topology = smalti::Topology::triangle_fan}), {}, {.base_color = color},
            {.cull = smalti::Cull::back, .polygon_offset = {1, 16}});
  draws.add(smalti::Mesh({.positions = corners, .topology = smalti::Topology::line_loop}), {},
            {.base_color = smalti::srgb(40, 40, 50)}, {.line_width = 1.5F});
}

void add_prism(smalti::DrawList& draws, const Prism& prism) {
  std::vector<Vec3> front;
  std::vector<Vec3> back;
  smalti::Vec2 from = prism.outline.back();
  for (const smalti::Vec2 to : prism.outline) {
    front.push_back({to.x, to.y, prism.front});
    back.insert(back.begin(), {to.x, to.y, prism.back});
    add_face(draws, {{from.x, from.y, prism.front}, {from.x, from.y, prism.back}, back.front(), front.back()},
             prism.color);
    from = to;
  }
  add_face(draws, front, prism.color);
  add_face(draws, back, prism.color);
}

std::array<Camera, columns * rows> cameras() {
  const auto parallel = [](const smalti::Orbit& orbit, Vec3 along = {0, 0, 1}) {
    return Camera{smalti::view_from_orbit(orbit), smalti::oblique({}, {along}, -1, 1)};
  };
  const auto converging = [](float azimuth, float elevation) {
    return Camera{smalti::view_from_orbit({.azimuth = degrees(azimuth), .elevation = degrees(elevation)}),
                  smalti::perspective(degrees(45), 1, 1, 2)};
  };
  const smalti::Orbit front = smalti::side_view(smalti::Side::front);
  return {parallel(front),
          parallel(smalti::side_view(smalti::Side::right)),
          parallel(smalti::side_view(smalti::Side::top)),
          parallel(smalti::axonometric({1, 1, 1})),
          parallel(smalti::axonometric({1, 1, 0.5F})),
          parallel(smalti::axonometric({0.9F, 1, 0.7F})),
          parallel(front, smalti::cavalier()),
          parallel(front, smalti::cabinet()),
          smalti::one_point(converging(30, 15)),
          smalti::two_point(converging(40, 15)),
          converging(40, 40),
          converging(40, -25)};
}

void draw_sheet(const char* path) {
  smalti::DrawList draws;
  for (const Prism& prism : house()) {
    add_prism(draws, prism);
  }
  const smalti::Box bounds{{-1.3F, -0.1F, -1.3F}, {1.3F, 2.4F, 1.3F}};
  smalti::Pass pass{.lighting = {.lights = {{.color = {0.55F, 0.55F, 0.55F}, .direction = {-1, -3, -2}}},
                                 .ambient = {0.55F, 0.55F, 0.55F}},
                    .clear_color = smalti::Color{1, 1, 1},
                    .msaa = 4};

  constexpr int width = columns * cell;
  std::vector<std::uint32_t> pixels(width * rows * cell);
  smalti::Renderer renderer;
  int index = 0;
  for (const Camera& camera : cameras()) {
    pass.camera = smalti::fit(camera, bounds);
    std::uint32_t* corner = pixels.data() + index / columns * cell * width + index % columns * cell;
    renderer.render(draws, pass, {.color = {corner, cell, cell, 4 * width}});
    ++index;
  }
  smalti::save_image(path, {pixels.data(), width, rows * cell});
}

}  // namespace

int main(int argc, char** argv) {
  try {
    draw_sheet(argc > 1 ? argv[1] : "projections.png");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
