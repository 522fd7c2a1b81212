#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Multisampling : public EveryIsa {
 protected:
  Multisampling() { scene.pass.msaa = 4; }

  TestScene scene = pixel_scene(16, 16);
};
SMALTI_ON_EVERY_ISA(Multisampling);

TEST_P(Multisampling, EdgesAreResolvedInLinearLight) {
  // One sample lies in each quarter of a pixel's width, and of its height.
  for (int quarters = 0; quarters <= 4; ++quarters) {
    const float share = static_cast<float>(quarters) / 4;
    scene.draws = {{.shape = rectangle({-8, -8, 16, 16}), .model = translation({share, share, 0})}};
    const Frame frame = render(renderer, scene);
    EXPECT_NEAR(frame.color.at(8, 3)[0], 255 * encode_srgb(share), 0.6);
    EXPECT_NEAR(frame.color.at(3, 8)[1], 255 * encode_srgb(share), 0.6);
  }
}

TEST_P(Multisampling, DepthIsTestedForEachSample) {
  const Shape ramp{{{-8, -40, -0.25F}, {-8, 60, -0.25F}, {25, 0, -0.75F}}};  // At depth 0.5 where x is 8.5.
  scene.draws = {{rectangle({0, 0, 16, 16}), {}, unlit(red)}, {ramp, {}, unlit(green)}};
  EXPECT_TRUE(is_near(render_linear(renderer, scene).at(8, 5), {0.5F, 0.5F, 0, 1}));
}

TEST_P(Multisampling, SharedEdgesLeaveNoSeam) {
  scene.draws = {
      {square(23), translation({8, 8, -0.5F}) * rotation_z(1) * scaling({15, 15, 1}), unlit({1, 1, 1, 0.5F})}};
  EXPECT_EQ(count_of(render_linear(renderer, scene), {1, 1, 1, 0.5F}), 16 * 16);
  scene.draws[0].state = {.depth_test = false, .blend = blend_over};
  EXPECT_EQ(count_of(render_linear(renderer, scene), {0.5F, 0.5F, 0.5F, 1}), 16 * 16);
}

TEST_P(Multisampling, ScissorKeepsWholePixels) {
  const Rect area{3, 5, 9, 6};
  for (const bool ordered : {false, true}) {
    for (const int cells : {1, 9, 30}) {
      scene.draws = {{square(cells),
                      translation({8, 8, -0.5F}) * scaling({9, 9, 1}),
                      unlit(red),
                      {.depth_test = !ordered, .scissor = area}}};
      EXPECT_TRUE(every_pixel(render_linear(renderer, scene),
                              [&](int x, int y, Color color) { return color == (holds(area, x, y) ? red : black); }));
    }
  }
}

TEST_P(Multisampling, DataOutputsAreThoseOfThePixelCenter) {
  for (int seed = 400; seed < 460; ++seed) {
    scene = random_scene(seed);
    // Lines and points have other shapes with several samples.
    std::erase_if(scene.draws, [](const TestDraw& draw) {
      return draw.shape.topology > Topology::triangle_fan || draw.state.polygon_mode != PolygonMode::fill;
    });
    scene.pass.msaa = 1;
    const Frame single = render(renderer, scene);
    scene.pass.msaa = 4;
    const Frame multiple = render(renderer, scene);
    ASSERT_TRUE(same_frame(multiple, single, 255)) << "seed " << seed << '\n' << describe(scene);
    ASSERT_EQ(count_different(multiple.normals, single.normals), 0) << "seed " << seed;
  }
}

TEST_P(Multisampling, LoadedAttachmentsFillAllSamples) {
  Frame frame(16, 16);
  frame.color = Bitmap(16, 16, {255, 0, 0, 255});
  frame.depth = Buffer<float>(16, 16, 0.75F);
  frame.depth.at(8, 4) = 0.25F;
  frame.stencil.at(8, 5) = 0;
  scene.pass = {.camera = scene.pass.camera, .clear_color = {}, .clear_depth = {}, .clear_stencil = {}, .msaa = 4};
  scene.draws = {
      {rectangle({0, 0, 8, 16}), translation({0.5F, 0, 0}), unlit(green), {.stencil = {Compare::equal, 0xA5}}}};
  renderer.render(draw_list(scene), scene.pass, frame.target());
  EXPECT_LE(max_difference(frame.color.at(8, 3), {188, 188, 0, 255}), 1);  // One half is the code 187.52.
  EXPECT_EQ(frame.color.at(8, 4), (Rgba8{255, 0, 0, 255}));
  EXPECT_EQ(frame.color.at(8, 5), (Rgba8{255, 0, 0, 255}));
}

TEST_P(Multisampling, LinesAndPointsCoverTheirArea) {
  scene = pixel_scene(128, 128);
  scene.pass.msaa = 4;
  const auto area_of = [&](const Shape& shape, const RasterState& state) {
    scene.draws = {{.shape = shape, .state = state}};
    float area = 0;
    for (const Color color : render_linear(renderer, scene).values) {
      area += color.r;
    }
    return area;
  };
  const Shape line{.positions = {{10.1F, 20.3F, -0.5F}, {90.1F, 80.3F, -0.5F}}, .topology = Topology::lines};
  EXPECT_NEAR(area_of(line, {.line_width = 2.5F}), 250, 4);
  EXPECT_NEAR(area_of(line, {.line_width = 0.5F}), 50, 4);
  // These reach just one sample of each pixel across a border of tiles.
  EXPECT_EQ(area_of({.positions = {{10, 64.3F, -0.5F}, {110, 64.3F, -0.5F}}, .topology = Topology::lines}, {}), 100);
  EXPECT_EQ(area_of({.positions = {{63.7F, 10, -0.5F}, {63.7F, 110, -0.5F}}, .topology = Topology::lines}, {}), 100);
  EXPECT_NEAR(area_of({.positions = {{64.1F, 63.8F, -0.5F}}, .topology = Topology::points}, {.point_size = 6.5F}),
              42.25, 1);
}

}  // namespace
}  // namespace smalti::test
