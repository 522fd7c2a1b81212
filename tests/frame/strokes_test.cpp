// Lines, points and polygon modes against section 14.5 of the OpenGL 4.6 specification, where Mesa cannot be the judge.

#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Strokes : public EveryIsa {
 protected:
  TestScene scene = pixel_scene(128, 64);
  Random random{110};
};
SMALTI_ON_EVERY_ISA(Strokes);

// The diamond-exit rule: the segment meets the pixel's diamond, and does not end in it. Along the segment, the distance
// from the centre is least at an end or where one of its two terms vanishes.
bool exits_diamond(Vec3 from, Vec3 to, int x, int y) {
  const Vec3 start = from - Vec3{pixel_center(x, y).x, pixel_center(x, y).y, 0};
  const Vec3 step = to - from;
  const auto inside = [&](double t) { return std::abs(start.x + t * step.x) + std::abs(start.y + t * step.y) < 0.5; };
  const auto crossing = [](double offset, double rate) { return rate == 0 ? 0 : std::clamp(-offset / rate, 0.0, 1.0); };
  return (inside(0) || inside(crossing(start.x, step.x)) || inside(crossing(start.y, step.y))) && !inside(1);
}

TEST_P(Strokes, ThinLinesFollowTheDiamondExitRule) {
  int pixels = 0;
  int wrong = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const float size = random.magnitude(0.5F, 90);
    const auto end = [&] {
      const Vec3 point = (Vec3{64, 32, 0} + random.point(size)) * 256;
      return Vec3{std::round(point.x) / 256, std::round(point.y) / 256, -0.5F};
    };
    const Shape line{.positions = {end(), end()}, .topology = Topology::lines};
    scene.draws = {{.shape = line, .state = counting, .preparation = every_preparation[std::size_t(trial) % 3]}};
    const Frame frame = render(renderer, scene);
    for (int index = 0; index < 128 * 64; ++index) {
      const int expected = exits_diamond(line.positions[0], line.positions[1], index % 128, index / 128) ? 1 : 0;
      pixels += expected;
      wrong += frame.stencil.at(index % 128, index / 128) != expected ? 1 : 0;
    }
  }
  // A line that passes within a subpixel of where two diamonds touch may take either, as the specification allows.
  EXPECT_GT(pixels, 2000);
  EXPECT_LE(wrong, pixels / 200);
}

TEST_P(Strokes, ValuesAlongALineArePerspectiveCorrectAlsoAfterClipping) {
  const Viewport viewport{0, 0, 128, 64};
  scene.pass = {.camera = {.projection = perspective(1, 2, 1, 9)}, .fog = {FogMode::linear, black, 0, 20}};
  int checked = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const Vec3 from = random.point(1) + Vec3{0, 0, random.pick({1.0F, -2.5F})};
    const Vec3 to = random.point(3) + Vec3{0, 0, -9};
    const Shape line{.positions = {from, to}, .colors = {red, green}, .topology = Topology::lines};
    scene.draws = {{.shape = line, .preparation = every_preparation[std::size_t(trial) % 3]}};
    const Buffer<Color> colors = render_linear(renderer, scene);
    const auto seen = [&](float t) { return project(scene.pass.camera, viewport, from + (to - from) * t).value(); };
    const Vec3 along{seen(1).x - seen(0.5F).x, seen(1).y - seen(0.5F).y, 0};
    ASSERT_TRUE(every_pixel(
        render(renderer, scene).depth,
        [&](int x, int y, float depth) {
          if (depth == 1 || length(along) < 2) {
            return testing::AssertionSuccess();
          }
          // The colour tells the point of the line. It must be the one nearest to the pixel, and have its depth and
          // fog.
          ++checked;
          const Color color = colors.at(x, y);
          const float t = color.g / (color.r + color.g);
          const float miss = dot(seen(t) - Vec3{pixel_center(x, y).x, pixel_center(x, y).y, 0}, normalize(along));
          return is_near(Vec3{miss / 20, depth, color.r + color.g},
                         {0, std::max(seen(t).z, 0.0F), 1 + std::lerp(from.z, to.z, t) / 20}, 1e-3F);
        }))
        << "trial " << trial;
  }
  EXPECT_GT(checked, 500);
}

TEST_P(Strokes, DashesRunOnAlongAStripAndRestartAtEachLine) {
  Shape strip{.topology = Topology::line_strip};
  for (int x = -500; x <= 130; x += 3) {
    strip.positions.push_back({pixel_center(x, 0).x, 5.5F, -0.5F});
  }
  const Shape lines{
      .positions = {{0.5F, 9.5F, -0.5F}, {41.5F, 9.5F, -0.5F}, {41.5F, 9.5F, -0.5F}, {128.5F, 9.5F, -0.5F}},
      .topology = Topology::lines};
  const RasterState dashed{.dashes = {0x1C47, 2}};
  const auto is_set = [](int pixels_before) { return (0x1C47 >> (pixels_before / 2 % 16) & 1) != 0; };
  for (const std::optional<Preparation> preparation : every_preparation) {
    scene.draws = {{.shape = strip, .state = dashed, .preparation = preparation},
                   {.shape = lines, .state = dashed, .preparation = preparation}};
    EXPECT_TRUE(every_pixel(render(renderer, scene).ids, [&](int x, int y, std::uint32_t id) {
      return (id > 0) == ((y == 5 && is_set(x + 500)) || (y == 9 && is_set(x < 41 ? x : x - 41)));
    }));
  }
}

TEST_P(Strokes, OutlineIsTheLoopOfItsEdgesEvenWhenClippedOrDashed) {
  scene.pass.camera.projection = perspective(1, 2, 1, 4);
  for (int trial = 0; trial < 40; ++trial) {
    const Vec3 middle{0, 0, -2};
    const Shape triangle{{middle + random.point(2.5F), middle + random.point(2.5F), middle + random.point(2.5F)}};
    RasterState state = counting;
    state.polygon_mode = trial % 2 == 0 ? PolygonMode::line : PolygonMode::point;
    state.dashes.pattern = trial % 4 == 0 ? 0x0F33 : 0xFFFF;
    state.clip_planes[2] = {1, 1, 0, 0.5F};
    scene.draws = {{.shape = triangle, .state = state}};
    const Frame outline = render(renderer, scene);
    scene.draws[0].shape.topology = trial % 2 == 0 ? Topology::line_loop : Topology::points;
    const Frame expected = render(renderer, scene);
    ASSERT_EQ(count_different(outline.stencil, expected.stencil), 0) << "trial " << trial;
  }
}

TEST_P(Strokes, OutlinesKeepTheirTrianglesFaceAndSlope) {
  // Clockwise as seen, with depth rising by 1/256 a pixel to the right.
  const Shape triangle{{{8.5F, 8.5F, -0.25F}, {72.5F, 8.5F, -0.5F}, {8.5F, 40.5F, -0.25F}}};
  for (const PolygonMode mode : {PolygonMode::line, PolygonMode::point}) {
    const RasterState state{.back_stencil = Stencil{.reference = 7, .on_pass = StencilOperation::replace},
                            .polygon_mode = mode,
                            .polygon_offset = {4, 0}};
    scene.draws = {{.shape = triangle, .state = state}};
    const Frame frame = render(renderer, scene);
    EXPECT_EQ(frame.stencil.at(8, 8), 7);
    EXPECT_NEAR(frame.depth.at(8, 8), 0.25 + 4.0 / 256, 1e-6);
  }
}

TEST_P(Strokes, PointIsDroppedWithItsCenterButCutByTheScissor) {
  const Shape points{.positions = {{-1, 20, -0.5F}, {1, 40, -0.5F}, {60, 20, -1.01F}, {101, 30, -0.5F}},
                     .topology = Topology::points};
  for (const std::optional<Preparation> preparation : every_preparation) {
    scene.draws = {
        {.shape = points, .state = {.scissor = Rect{0, 0, 100, 64}, .point_size = 8}, .preparation = preparation}};
    EXPECT_TRUE(every_pixel(render(renderer, scene).ids, [](int x, int y, std::uint32_t id) {
      return (id == 1) == (holds({0, 36, 5, 8}, x, y) || holds({97, 26, 3, 8}, x, y));
    }));
  }
}

}  // namespace
}  // namespace smalti::test
