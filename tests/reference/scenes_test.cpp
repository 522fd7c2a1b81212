// Ordinary scenes, drawn by Smalti on every instruction set and by Mesa into an sRGB framebuffer.

#include <gtest/gtest.h>

#include <smalti/smalti.hpp>

#include "reference/mesa_renderer.hpp"
#include "support/random_scene.hpp"

namespace smalti::test {
namespace {

class Scenes : public testing::Test {
 protected:
  void expect_like_mesa(double least_psnr) {
    const Frame expected = mesa.render(scene, GL_SRGB8_ALPHA8);
    const std::string name = testing::UnitTest::GetInstance()->current_test_info()->name();
    const int pixels = scene.width * scene.height;
    ASSERT_LT(std::count(expected.color.values.begin(), expected.color.values.end(), Rgba8{}), pixels * 0.9);
    for (const Isa isa : supported_isas()) {
      SCOPED_TRACE(to_string(isa));
      Renderer renderer({.isa = isa});
      const Frame frame = render(renderer, scene);
      // The background is transparent, so alpha is coverage.
      const int coverage =
          count_different(frame.color, expected.color, [](Rgba8 a, Rgba8 b) { return std::abs(a[3] - b[3]) > 1; });
      EXPECT_LE(coverage, pixels / 10'000);
      EXPECT_GE(psnr(frame.color, expected.color), least_psnr)
          << save_picture(frame.color, name + "-smalti") << ' ' << save_picture(expected.color, name + "-mesa");
      RecordProperty("coverage_differences", coverage);
      RecordProperty("psnr", std::to_string(psnr(frame.color, expected.color)));
    }
  }

  void add(const Shape& shape, const Mat4& model, const Bitmap& texture = {}) {
    const Color color{random.uniform(0.3F, 1), random.uniform(0.3F, 1), random.uniform(0.3F, 1)};
    scene.draws.push_back({shape, model, {.base_color = color}, {.cull = Cull::back}, Preparation::thorough, texture});
  }

  void add_crowd(const Shape& shape, const Bitmap& texture = {}) {
    for (int index = 0; index < 60; ++index) {
      const Mat4 turn = random.turn();
      add(shape, translation(random.point(3)) * turn * scaling({0.5F, 0.5F, 0.7F}), texture);
    }
  }

  MesaRenderer mesa;
  Random random{100};
  TestScene scene{640,
                  400,
                  {.camera = {look_at({1, 2, 3}, {}), perspective(0.8F, 1.6F, 0.5F, 60)},
                   .lighting = {.lights = {{.direction = {-1, -2, -1.5F}}}, .ambient = {0.2F, 0.2F, 0.2F}},
                   .clear_color = Color{0, 0, 0, 0}}};
};

// Coloured tiles with dark joints, which have detail at every mipmap level.
Bitmap tiles(int width, int height) {
  Random random(101);
  const Bitmap colors = random_bitmap(random, width, height);
  Bitmap image(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Rgba8 tile = colors.at(x / 16, y / 16);
      image.at(x, y) = x % 16 < 2 || y % 16 < 2 ? Rgba8{40, 40, 40, 255} : Rgba8{tile[0], tile[1], tile[2], 255};
    }
  }
  return image;
}

// Each least PSNR below is one or two decibels under what Mesa 22.3 gives.

TEST_F(Scenes, OneModel) {
  add(torus(96), scaling({1.5F, 1.5F, 1.5F}));
  expect_like_mesa(63);
}

TEST_F(Scenes, TrianglesSmallerThanPixels) {
  add(sphere(700), {});
  expect_like_mesa(65);
}

TEST_F(Scenes, LongThinTrianglesInParallelProjection) {
  scene.pass.camera.projection = orthographic({-4, 4, -2.5F, 2.5F}, -9, 19);
  for (int index = 0; index < 30; ++index) {
    const Mat4 turn = random.turn();
    add(sphere(24), translation(random.point(2)) * turn * scaling({0.1F, 9, 0.1F}));
  }
  expect_like_mesa(52);
}

TEST_F(Scenes, CrowdThatCrossesTheViewVolume) {
  add_crowd(torus(40));
  expect_like_mesa(61);
}

TEST_F(Scenes, CrowdWithMultisampling) {
  add_crowd(torus(40));
  scene.pass.msaa = 4;
  expect_like_mesa(59);
}

TEST_F(Scenes, TexturedCrowd) {
  add_crowd(torus(24), tiles(192, 96));
  expect_like_mesa(55);
}

TEST_F(Scenes, TexturedFloorToTheHorizon) {
  Shape floor = square();
  for (Vec2& uv : floor.uvs) {
    uv = {uv.x * 40, uv.y * 40};
  }
  scene.pass.camera.view = look_at({1, 1, 3}, {0, 0.5F, 0});
  add(floor, rotation_x(degrees(-90)) * scaling({100, 100, 1}), tiles(256, 256));
  expect_like_mesa(52);
}

TEST_F(Scenes, AlphaTestedLeaves) {
  Bitmap leaf = tiles(64, 64);
  for (int y = 0; y < 64; ++y) {
    for (int x = 0; x < 64; ++x) {
      leaf.at(x, y)[3] = static_cast<std::uint8_t>(std::clamp(255 - 5 * std::hypot(x - 31.5, y - 31.5), 0.0, 255.0));
    }
  }
  add_crowd(square(), leaf);
  for (TestDraw& draw : scene.draws) {
    draw.material.alpha_cutoff = 0.5F;
    draw.material.base_map.sampler.mip = MipFilter::none;
    draw.state.cull = Cull::none;
  }
  expect_like_mesa(59);
}

TEST_F(Scenes, PerVertexLighting) {
  // OpenGL clamps each vertex's colour, and Smalti only the pixel's, so these lights sum to less than 1.
  scene.pass.lighting = {.lights = {{.color = {0.4F, 0.3F, 0.2F}, .direction = {-1, -2, -1}},
                                    {.kind = LightKind::point, .color = {2, 4, 5}, .position = {-1, 8, 2}}},
                         .ambient = {0.1F, 0.1F, 0.15F}};
  add_crowd(torus(16));
  for (TestDraw& draw : scene.draws) {
    draw.material = {.base_color = draw.material.base_color,
                     .shading = Shading::gouraud,
                     .two_sided = random.chance(0.5F),
                     .specular = random.color(),
                     .shininess = random.uniform(2, 100),
                     .emissive = {0, 0, 0.1F}};
    draw.state.cull = random.pick({Cull::none, Cull::front});
  }
  expect_like_mesa(58);
  scene.pass.camera.projection = orthographic({-4, 4, -2.5F, 2.5F}, -9, 19);
  expect_like_mesa(58);
}

}  // namespace
}  // namespace smalti::test
