#include <algorithm>
#include <array>
#include <cmath>

#include <gtest/gtest.h>

#include "shapes.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

Color middle_color(const Scene& scene, const Look& look, View view = front_view(1)) {
  return render(scene, {view, look}, 9, 9).color.at(4, 4);
}

SceneMaterial tinted_glass(Color color) { return {.material = {.base_color = color}, .blended = true}; }

TEST(SceneLook, LambertWithOneLightIsExact) {
  Scene scene = scene_of({square({}, 2)});
  paint(scene, 0, {.material = {.base_color = {0.5F, 0.25F, 1}}});
  Look look{.shading = Shading::lambert, .light = Vec3{0, 4, 3}};
  EXPECT_TRUE(is_near(middle_color(scene, look), {0.4F, 0.2F, 0.8F}, 1e-3F));
  look.ambient = 0;
  look.color = Color{1, 0, 0.5F};
  EXPECT_TRUE(is_near(middle_color(scene, look), {0.6F, 0, 0.3F}, 1e-3F));
}

TEST(SceneLook, LineWithoutNormalsShowsBaseColorPlusEmission) {
  Scene scene = scene_of({{.positions = {{-1, 0, 0}, {1, 0, 0}},
                           .colors = std::vector(2, Color{0.5F, 0, 1}),
                           .topology = Topology::lines}});
  paint(scene, 0, {.material = {.base_color = {0.5F, 1, 0.25F}, .emissive = {0, 0.5F, 0.5F}}});
  EXPECT_TRUE(is_near(middle_color(scene, {}), {0.25F, 0.5F, 0.75F}, 1e-3F));
  EXPECT_TRUE(is_near(middle_color(scene, {.shading = Shading::unlit}), {0.25F, 0, 0.25F}, 1e-3F));
  const Color texel{1, 0.5F, 0};
  scene.materials[0].material.emissive_map.texture = Texture({&texel, 1, 1, 0, Format::rgba32f});
  EXPECT_TRUE(is_near(middle_color(scene, {}), {0.25F, 0.25F, 0.25F}, 5e-3F));
}

TEST(SceneLook, StudioLightsBringWhiteNearlyToFullScaleAndNeverPastIt) {
  const Look white{.shading = Shading::lambert, .color = Color{1, 1, 1}};
  const PictureBuffers outputs = render(scene_of({ball({}, 1)}), {front_view(2), white}, 64, 64);
  const auto above = [&](float level) {
    return moments_of(outputs, [&](int x, int y) {
      const Color color = outputs.color.at(x, y);
      return std::max({color.r, color.g, color.b}) > level ? 1.0F : 0.0F;
    });
  };
  EXPECT_GT(above(0.95F).area, 0);
  EXPECT_EQ(above(1).area, 0);
}

TEST(SceneLook, LightsOfTheSceneFollowTheirNodesAndAreDimmedOnlyIfBlinding) {
  Scene scene = scene_of({square({}, 2)});
  scene.nodes = {{.translation = {0, 0, 2}}};
  scene.lights = {{.node = 0, .light = {.kind = LightKind::point, .color = {2, 2, 2}}}};
  const Look look{.shading = Shading::lambert, .color = Color{1, 1, 1}, .ambient = 0};
  EXPECT_NEAR(middle_color(scene, look).r, 0.5, 1e-3);
  scene.lights[0].light.color = {20'000, 10'000, 0};
  EXPECT_TRUE(is_near(middle_color(scene, look), {1.5F, 0.75F, 0}, 1e-3F));
}

TEST(SceneLook, ColorReplacesVertexColoursAndMapsButKeepsCutOuts) {
  Scene scene = scene_of({square({}, 2)});
  scene.shapes[0].surfaces[0].colors.resize(4, {0, 1, 0});
  scene.shapes[0].surfaces[0].uvs = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
  Bitmap texels(2, 1, {0, 0, 255, 255});
  texels.at(1, 0)[3] = 0;
  paint(
      scene, 0,
      {.material = {.base_map = {Texture(source_pixels(texels)), {.magnify = Filter::nearest}}, .alpha_cutoff = 0.5F}});
  const Moments moments = moments_of(render(scene, {front_view(4), silhouette()}, 40, 40));
  EXPECT_EQ(moments.area, 200);
  EXPECT_TRUE(is_near(moments.center, {15, 20}));
}

TEST(SceneLook, PartsHaveDistinctColours) {
  std::vector<Surface> squares;
  squares.reserve(24);
  for (int part = 0; part < 24; ++part) {
    squares.push_back(square({static_cast<float>(part) - 11.5F, 0, 0}, 1));
  }
  const PictureBuffers outputs =
      render(scene_of(squares), {front_view(1), {.shading = Shading::unlit, .color_by_part = true}}, 24, 1);
  for (int a = 0; a < 24; ++a) {
    for (int b = 0; b < a; ++b) {
      EXPECT_FALSE(is_near(outputs.color.at(a, 0), outputs.color.at(b, 0), 0.04F)) << a << " and " << b;
    }
  }
}

TEST(SceneLook, CullingFollowsTheMaterialUnlessTold) {
  Scene scene = scene_of({square({}, 2)});
  const auto seen_from = [&](float azimuth, Culling culling) {
    return render(scene, {{.azimuth = degrees(azimuth)}, {.culling = culling}}, 9, 9).ids.at(4, 4) == 1;
  };
  EXPECT_TRUE(seen_from(180, Culling::automatic));
  EXPECT_FALSE(seen_from(180, Culling::back));
  EXPECT_FALSE(seen_from(0, Culling::front));
  paint(scene, 0, {.double_sided = false});
  EXPECT_FALSE(seen_from(180, Culling::automatic));
  EXPECT_TRUE(seen_from(180, Culling::none));
}

TEST(Transparency, PartsAreBlendedBackToFrontOverOpaqueOnes) {
  Scene scene = scene_of({square({0, 0, 1}, 2), square({0, 0, -1}, 2), square({0, 0, -2}, 2)});
  paint(scene, 0, tinted_glass({1, 0, 0, 0.5F}));
  paint(scene, 1, tinted_glass({0, 1, 0, 0.5F}));
  paint(scene, 2, {.material = {.base_color = {0, 0, 1, 0.1F}}});
  const Look look{.shading = Shading::unlit, .background = Color{0, 0, 0}};
  const PictureBuffers outputs = render(scene, {front_view(1), look}, 9, 9);
  EXPECT_TRUE(is_near(outputs.color.at(4, 4), {0.5F, 0.25F, 0.25F}, 1e-3F));
  EXPECT_EQ(outputs.ids.at(4, 4), 1);
  EXPECT_NEAR(outputs.depth.at(4, 4), 9, 1e-4);

  scene.parts.pop_back();
  EXPECT_TRUE(is_near(middle_color(scene, look, {.azimuth = degrees(180)}), {0.25F, 0.5F, 0}, 1e-3F));
}

TEST(Transparency, FarSideOfAShellComesFirstAndOpaqueTexelsHideWhatIsBehind) {
  const Look look{.shading = Shading::unlit, .background = Color{0, 0, 0}};
  for (const float alpha : {0.5F, 1.0F}) {
    Scene scene = scene_of({cube()});
    Surface& shell = scene.shapes[0].surfaces[0];
    shell.colors.resize(4, {0, 1, 0, alpha});
    shell.colors.resize(8, {1, 0, 0, alpha});
    paint(scene, 0, tinted_glass({1, 1, 1}));
    EXPECT_TRUE(is_near(middle_color(scene, look), {alpha, alpha * (1 - alpha), 0}, 1e-3F));
    EXPECT_TRUE(is_near(middle_color(scene, look, {.azimuth = degrees(180)}), {alpha * (1 - alpha), alpha, 0}, 1e-3F));
  }
}

}  // namespace
}  // namespace smalti::test
