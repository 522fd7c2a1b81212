#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Depth : public EveryIsa {
 protected:
  static Mat4 wall(float distance) { return translation({0, 0, -distance}) * rotation_y(0.4F) * scaling({90, 90, 1}); }

  // The pixels in which a wall 100 units away shows through one that stands 0.01 in front of it.
  int fighting_pixels(const Camera& camera) {
    const bool reversed = camera.clip_depth == ClipDepth::zero_to_one;
    const RasterState state{.depth_compare = reversed ? Compare::greater : Compare::less};
    TestScene scene{96, 96, {.camera = camera, .clear_depth = reversed ? 0 : 1}};
    scene.draws = {{.shape = square(5), .model = wall(100.01F), .state = state},
                   {.shape = square(7), .model = wall(100), .state = state}};
    return 96 * 96 - count_of(render(renderer, scene).ids, 2);
  }
};
SMALTI_ON_EVERY_ISA(Depth);

TEST_P(Depth, FightingIsCuredByAFittedNearPlaneAndByReversedDepth) {
  const Viewport viewport{0, 0, 96, 96};
  const Camera careless{.projection = perspective(degrees(30), 1, 0.001F, 1000)};
  EXPECT_GT(depth_resolution(careless, viewport, 100), 0.01);
  EXPECT_GT(fighting_pixels(careless), 96 * 96 / 4);

  const Camera fitted = fit_depth(careless, transform_box(wall(100), {{-1, -1, -1}, {1, 1, 1}}));
  for (const Camera& cured : {fitted, reverse_depth(careless)}) {
    EXPECT_LT(depth_resolution(cured, viewport, 100), 1e-4);
    EXPECT_EQ(fighting_pixels(cured), 0);
  }
}

TEST_P(Depth, LeadsBackToTheSurfaceUnderEveryProjection) {
  const Viewport viewport{-7, 3, 90, 60, 0.1F, 0.9F};
  const Mat4 model = translation({0, 0, -7}) * rotation({1, 2, 0}, 0.3F) * scaling({50, 50, 1});
  const Mat4 to_model = inverse(model);
  for (const NamedCamera& named : cameras_of_every_kind({})) {
    TestScene scene{80, 60, {.camera = named.camera, .viewport = viewport}};
    scene.draws = {{.shape = square(3), .model = model, .state = {.depth_compare = Compare::always}}};
    EXPECT_TRUE(every_pixel(render(renderer, scene).depth, [&](int x, int y, float depth) {
      const Vec3 point = unproject(named.camera, viewport, {pixel_center(x, y).x, pixel_center(x, y).y, depth});
      return y < viewport.y ? depth == 1 : std::abs(transform_point(to_model, point).z) < 1e-3F;
    })) << named.name;
  }
}

TEST_P(Depth, SecondPassOverTheSameMeshFindsItEqual) {
  TestScene scene{100, 80, {.camera = {look_at({0.4F, 0.6F, 1.2F}, {}), perspective(1, 1.25F, 0.4F, 9)}}};
  for (const int segments : {8, 96}) {
    const TestDraw opaque{.shape = torus(segments), .preparation = Preparation::thorough};
    const TestDraw ordered{.shape = opaque.shape, .state = {.depth_compare = Compare::equal, .blend = blend_over}};
    scene.draws = {opaque, ordered};
    const Frame frame = render(renderer, scene);
    EXPECT_EQ(count_of(frame.ids, 1), 0);
    EXPECT_GT(count_of(frame.ids, 2), 2000);
  }
}

TEST_P(Depth, SkyOnTheFarPlanePassesAgainstTheClearedDepth) {
  Random random(120);
  for (int trial = 0; trial < 20; ++trial) {
    TestScene scene{150, 100, {.camera = {random.turn(), perspective(1, 1.5F, 1, 2)}}};
    for (Vec4& column : scene.pass.camera.projection.columns) {
      column.z = column.w;
    }
    scene.draws = {{.shape = sphere(random.pick({4, 12, 60})), .state = {.depth_compare = Compare::less_equal}}};
    ASSERT_EQ(count_of(render(renderer, scene).ids, 1), 150 * 100) << "trial " << trial;
  }
}

TEST_P(Depth, PolygonOffsetCountsSlopesAndFloatSpacings) {
  TestScene scene = pixel_scene(64, 64);
  // Depth rises by 1/256 a pixel to the right, from 0.5 to 0.75, where floats are 2⁻²⁴ apart.
  const Shape ramp{{{0, 0, -0.5F}, {0, 64, -0.5F}, {64, 0, -0.75F}}};
  scene.draws = {{.shape = ramp, .state = {.polygon_offset = {2, -4096}}}};
  EXPECT_NEAR(render(renderer, scene).depth.at(9, 9), 0.5 + 9.5 / 256 + 2.0 / 256 - 4096 * 0x1p-24, 2e-7);
}

}  // namespace
}  // namespace smalti::test
