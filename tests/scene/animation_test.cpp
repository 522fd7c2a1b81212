#include <cmath>
#include <utility>

#include <gtest/gtest.h>

#include "shapes.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

/// Where a part is at a moment: its middle, seen from the front.
Vec2 place_at(const Scene& scene, double time) {
  Look look = silhouette();
  look.samples = 16;
  const Vec2 pixel = moments_of(render(scene, {front_view(8), look, Moment{.time = time}}, 80, 80)).center;
  return {(pixel.x - 40) / 10, (40 - pixel.y) / 10};
}

Scene marker_driven_by(Channel channel, Vec3 marker = {}) {
  Scene scene = scene_of({square(marker, 0.6F)});
  scene.parts[0].node = 0;
  scene.nodes.emplace_back();
  scene.animations.push_back({.channels = {std::move(channel)}});
  return scene;
}

TEST(Animation, LinearKeysAreInterpolatedAndHeldAtBothEnds) {
  const Scene scene = marker_driven_by({.times = {1, 3}, .values = {-2, 0, 0, 2, 1, 0}});
  EXPECT_TRUE(is_near(place_at(scene, 0), {-2, 0}, 0.005F));
  EXPECT_TRUE(is_near(place_at(scene, 1.5), {-1, 0.25F}, 0.005F));
  EXPECT_TRUE(is_near(place_at(scene, 9), {2, 1}, 0.005F));
  EXPECT_EQ(duration(scene.animations[0]), 3);
}

TEST(Animation, StepHappensAtItsKey) {
  const Scene scene =
      marker_driven_by({.interpolation = Interpolation::step, .times = {0, 0.1F}, .values = {0, 0, 0, 2, 0, 0}});
  EXPECT_NEAR(place_at(scene, 0.099).x, 0, 0.005);
  EXPECT_NEAR(place_at(scene, 0.1).x, 2, 0.005);
}

TEST(Animation, CubicSplineReproducesACubic) {
  // x = t³ / 4 and y = t, with their derivatives as tangents.
  const Scene scene = marker_driven_by({.interpolation = Interpolation::cubic_spline,
                                        .times = {0, 2},
                                        .values = {7, 7, 7, 0, 0, 0, 0, 1, 0, 3, 1, 0, 2, 2, 0, 7, 7, 7}});
  EXPECT_TRUE(is_near(place_at(scene, 1.5), {0.84375F, 1.5F}, 0.005F));
}

TEST(Animation, RotationKeepsItsSpeedAlongTheShorterArc) {
  // The second key is a turn of 160° about z, with its sign reversed.
  const Scene scene = marker_driven_by({.property = AnimatedProperty::rotation,
                                        .times = {0, 1},
                                        .values = {0, 0, 0, 1, 0, 0, -std::sin(degrees(80)), -std::cos(degrees(80))}},
                                       {3, 0, 0});
  EXPECT_TRUE(is_near(place_at(scene, 0.25), {3 * std::cos(degrees(40)), 3 * std::sin(degrees(40))}, 0.005F));
}

TEST(Animation, MorphTargetsAddByTheirWeights) {
  Scene scene =
      marker_driven_by({.property = AnimatedProperty::morph_weights, .times = {0, 1}, .values = {0, 0, 1, -0.5F}});
  scene.shapes[0].surfaces[0].morph_targets = {{.positions = std::vector(4, Vec3{2, 0, 0})},
                                               {.positions = std::vector(4, Vec3{0, 4, 0})}};
  EXPECT_TRUE(is_near(place_at(scene, 0.5), {1, -1}, 0.005F));
}

TEST(Animation, SkinBlendsItsJointsAndIgnoresTheNodeOfItsPart) {
  Scene scene = marker_driven_by({.node = 1, .times = {0, 1}, .values = {1, 0, 0, 5, 0, 0}});
  scene.nodes = {{.translation = {0, -3, 0}}, {}, {.translation = {0, 2, 0}}};
  scene.skins = {{.joints = {1, 2}, .inverse_bind_matrices = {translation({-1, 0, 0}), {}}}};
  scene.parts[0].skin = 0;
  scene.shapes[0].surfaces[0].joint_sets = {{.joints = {4, {0, 1, 0, 0}}, .weights = std::vector(4, Vec4{1, 3, 0, 0})}};
  EXPECT_TRUE(is_near(place_at(scene, 1), {1, 1.5F}, 0.005F));
}

TEST(Animation, SkinTurnsNormalsByTheInverseTranspose) {
  Scene scene = scene_of({square({}, 2)});
  scene.nodes = {{.scale = {2, 1, 1}}};
  scene.skins = {{.joints = {0}}};
  scene.parts[0].skin = 0;
  scene.shapes[0].surfaces[0].normals = std::vector(4, normalize({1, 0, 1}));
  scene.shapes[0].surfaces[0].joint_sets = {{.joints = {4, {0, 0, 0, 0}}, .weights = std::vector(4, Vec4{1, 0, 0, 0})}};
  EXPECT_TRUE(is_near(render(scene, {front_view(8)}, 8, 8).normals.at(4, 4), normalize({0.5F, 0, 1}), 1e-3F));
}

TEST(Animation, SkinUnderAMirroringNodeKeepsItsOutsideInFront) {
  Scene scene = scene_of({cube({1, 0, 0}, 1)});
  paint(scene, 0, {.double_sided = false});
  scene.nodes = {{.scale = {-1, 1, 1}}};
  scene.parts[0].node = 0;
  const PictureBuffers rigid = render(scene, {front_view(4)}, 40, 40);

  scene.skins = {{.joints = {0}}};
  scene.parts[0].skin = 0;
  scene.shapes[0].surfaces[0].joint_sets = {{.joints = {8, {0, 0, 0, 0}}, .weights = std::vector(8, Vec4{1, 0, 0, 0})}};
  const PictureBuffers skinned = render(scene, {front_view(4)}, 40, 40);
  EXPECT_NEAR(skinned.depth.at(10, 20), 9.5, 1e-4);
  EXPECT_TRUE(skinned.ids == rigid.ids);
  EXPECT_TRUE(is_near(skinned.color.at(10, 20), rigid.color.at(10, 20)));
}

TEST(Animation, FilmHasOneCameraThatSeesEveryFrame) {
  const PreparedScene scene(marker_driven_by({.times = {0, 1, 2}, .values = {0, 0, 0, 5, 3, 0, -4, 0, 1}}));
  const View first = scene.resolve({.moment = Moment{.frame_time = 0.25}}, 96, 64);
  for (int frame = 0; frame <= 8; ++frame) {
    const Shot shot{.moment = Moment{.time = frame * 0.25, .frame_time = 0.25}};
    EXPECT_EQ(scene.resolve(shot, 96, 64), first);
    const Box box = moments_of_part(render(scene, shot, 96, 64), 1).box;
    EXPECT_TRUE(!is_empty(box) && box.min.x > 0 && box.min.y > 0 && box.max.x < 96 && box.max.y < 64) << frame;
  }
}

}  // namespace
}  // namespace smalti::test
