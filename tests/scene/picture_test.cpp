#include <algorithm>
#include <cstring>
#include <thread>

#include <gtest/gtest.h>

#include "scene/passes/shared_scene.hpp"
#include "shapes.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

Scene mixed_scene() {
  Scene scene = scene_of({ball({-1, 0, 0}, 1, 12), cube({1, 0, 0}, 1.5F), square({0, 0, 1.5F}, 1)});
  paint(scene, 2, {.material = {.base_color = {1, 0, 0, 0.5F}}, .blended = true});
  return scene;
}

std::vector<Shot> valid_shots(std::size_t count) {
  Random random(7);
  std::vector<Shot> shots;
  while (shots.size() < count) {
    const Shot shot = random_shot(random);
    if (!fails_naming("", [&] { validate(shot); })) {
      shots.push_back(shot);
    }
  }
  return shots;
}

TEST(ScenePicture, EveryValidCombinationIsWholeAndTheSameForAnyThreadsAndOrder) {
  const std::vector<Shot> shots = valid_shots(60);
  const PreparedScene shared(mixed_scene());
  std::vector<PictureBuffers> backward(shots.size());
  std::thread other([&] {
    for (std::size_t index = shots.size(); index-- > 0;) {
      backward[index] = render(shared, shots[index], 75, 49, 2);
    }
  });
  std::vector<PictureBuffers> forward(shots.size());
  std::transform(shots.begin(), shots.end(), forward.begin(),
                 [&](const Shot& shot) { return render(shared, shot, 75, 49); });
  other.join();
  for (std::size_t index = 0; index < shots.size(); ++index) {
    const PictureBuffers& outputs = forward[index];
    EXPECT_TRUE(outputs == backward[index]) << index;
    EXPECT_GT(moments_of_part(outputs, 1).area, 0) << index;
    const Moments faulty = moments_of(outputs, [&](int x, int y) {
      const bool agree = outputs.ids.at(x, y) <= 3 && (outputs.ids.at(x, y) == 0) == (outputs.depth.at(x, y) == 0);
      return agree && std::abs(outputs.color.at(x, y).a - 1) < 1e-4F ? 0.0F : 1.0F;
    });
    EXPECT_EQ(faulty.area, 0) << index;
  }
}

TEST(ScenePicture, RendererKeepsNothingOfEarlierPictures) {
  const PreparedScene scene(mixed_scene());
  SceneRenderer renderer;
  for (const Shot& shot : valid_shots(20)) {
    Buffer<Color> color(40, 30);
    renderer.render(scene, shot, {target_pixels(color)});
    EXPECT_TRUE(color == render(scene, shot, 40, 30).color);
  }
}

TEST(ScenePicture, AveragedPassesAreEncodedAsOnePassIs) {
  Scene scene = scene_of({square({}, 2)});
  paint(scene, 0, {.material = {.base_color = {0.8F, 0.3F, 0.01F, 0.6F}}, .blended = true});
  const PreparedScene prepared(scene);
  for (const Format format : {Format::rgba8_srgb, Format::bgra8_srgb, Format::rgba8, Format::bgra8}) {
    for (const AlphaMode alpha : {AlphaMode::as_blended, AlphaMode::straight, AlphaMode::premultiplied}) {
      const auto draw = [&](int samples) {
        Bitmap bitmap(8, 8);
        const Look look{.shading = Shading::unlit, .background = Color{0, 0, 0, 0}, .samples = samples};
        SceneRenderer().render(prepared, {front_view(4), look}, {target_pixels(bitmap, format), alpha});
        return bitmap;
      };
      EXPECT_LE(max_difference(draw(1), draw(4)), 1);
    }
  }
}

TEST(ScenePicture, KeepsToItsRowsAtAnyPitchAndAlignment) {
  const PreparedScene scene(mixed_scene());
  const Shot shot{{.projection = Projection::fisheye}, {.stereo = Stereo::side_by_side}};
  constexpr int pitch = 21 * 16 + 3;
  std::vector<char> bytes(10 * pitch, 'x');
  SceneRenderer().render(scene, shot, {{&bytes[9 * pitch + 1], 21, 10, -pitch, Format::rgba32f}});
  const PictureBuffers expected = render(scene, shot, 21, 10);
  for (int y = 0; y < 10; ++y) {
    const char* const row = &bytes[static_cast<std::size_t>(9 - y) * pitch];
    Color last;
    std::memcpy(static_cast<void*>(&last), row + 1 + 20 * 16, sizeof last);
    EXPECT_EQ(last, expected.color.at(20, y));
    EXPECT_TRUE(row[0] == 'x' && row[pitch - 2] == 'x' && row[pitch - 1] == 'x');
  }
}

TEST(ScenePicture, HostGetsTheSamePictureFromTheDrawsAndThePass) {
  const Shot shot{.look = {.style = Style::edges, .clip_planes = {{0, -1, 0, 0.3}}, .cap = true}};
  Bitmap own(120, 90);
  Bitmap hosts(120, 90);
  DrawList draws;
  Pass pass;
  {
    const PreparedScene scene(mixed_scene());
    SceneRenderer().render(scene, shot, {target_pixels(own)});
    draws = scene.draws(shot, 120, 90);
    pass = scene.pass(shot, 120, 90);
    EXPECT_TRUE(fails_naming("more than one pass", [&] { return scene.pass({.look = {.samples = 2}}, 8, 8); }));
  }
  Renderer().render(draws, pass, {target_pixels(hosts)});
  // The two differ only in the direction of depth. That could decide a sample only where two surfaces are within
  // rounding of each other, and no sample of this picture is.
  EXPECT_EQ(count_different(own, hosts), 0);
}

TEST(ScenePicture, LooksThatDifferOnlyInThePassShareTheirDraws) {
  const detail::SharedScene shared(mixed_scene(), {});
  const auto draws = [&](const Look& look) { return shared.draws(look, {}, scene::DepthDirection::reversed); };
  const Color white{1, 1, 1};
  EXPECT_EQ(draws({}), draws({.light = Vec3{0, 1, 0}, .exposure = 2, .background = white, .msaa = 1, .samples = 3}));
  EXPECT_NE(draws({}), draws({.color = white}));
  // The default colour of hidden-line drawings follows the background.
  EXPECT_NE(draws({.style = Style::hidden_line}), draws({.background = white, .style = Style::hidden_line}));
}

TEST(ScenePicture, EmptySceneIsAllBackground) {
  EXPECT_EQ(moments_of(render(Scene{}, {.look = {.background = Color{1, 0, 0}}}, 4, 4)).area, 16);
}

TEST(DemoScene, ShowsEveryPartAndHasNoFaceInsideOut) {
  const PreparedScene scene(demo_scene(), {Preparation::quick});
  const PictureBuffers culled = render(scene, {}, 320, 180, 0);
  for (std::uint32_t id = 1; id <= scene.scene().parts.size(); ++id) {
    EXPECT_GT(moments_of_part(culled, id).area, 0) << id;
  }
  const PictureBuffers whole = render(scene, {.look = {.culling = Culling::none}}, 320, 180, 0);
  EXPECT_LT(count_different(culled.ids, whole.ids), 20);
}

}  // namespace
}  // namespace smalti::test
