#include <limits>
#include <string_view>

#include <gtest/gtest.h>

#include "shapes.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

testing::AssertionResult is_refused(std::string_view words, const Shot& shot) {
  return fails_naming(words, [&] { validate(shot); });
}

TEST(Validate, RefusesValuesOutOfRange) {
  EXPECT_TRUE(is_refused("field of view", {{.field_of_view = degrees(180)}}));
  EXPECT_TRUE(is_refused("finite", {{.twist = std::numeric_limits<float>::infinity()}}));
  EXPECT_TRUE(is_refused("near must be above 0", {{.z_near = 0}}));
  EXPECT_TRUE(is_refused("less than far", {{.z_near = 2, .z_far = 1}}));
  EXPECT_TRUE(is_refused("right-handed", {{.pose = CameraPose{.right = {-1, 0, 0}}}}));
  EXPECT_TRUE(is_refused("intrinsics", {{.lens = Lens{}}}));
  EXPECT_TRUE(is_refused("msaa", {.look = {.msaa = 2}}));
  EXPECT_TRUE(is_refused("samples", {.look = {.samples = 0}}));
  EXPECT_TRUE(is_refused("normal", {.look = {.clip_planes = {{0, 0, 0, 1}}}}));
  EXPECT_TRUE(is_refused("six", {.look = {.clip_planes = {7, {1, 0, 0, 0}}}}));
  EXPECT_NO_THROW(validate({{.projection = Projection::fisheye, .field_of_view = degrees(360)}}));
  EXPECT_NO_THROW(validate({{.projection = Projection::cabinet, .z_near = -1}}));
}

TEST(Validate, RefusesWhatIsNoEnumerator) {
  EXPECT_TRUE(is_refused("projection", {{.projection = static_cast<Projection>(99)}}));
  EXPECT_TRUE(is_refused("style", {.look = {.style = static_cast<Style>(-1)}}));
  // The renderer never sees the pixels of a picture that is averaged.
  Bitmap bitmap(8, 8);
  Picture picture{target_pixels(bitmap)};
  picture.color.format = static_cast<Format>(99);
  EXPECT_TRUE(fails_naming("format",
                           [&] { SceneRenderer().render(PreparedScene(Scene{}), {.look = {.samples = 2}}, picture); }));
}

TEST(Validate, SaysWhyACombinationHasNoMeaning) {
  const View parallel{.projection = Projection::isometric};
  const View panorama{.projection = Projection::equirectangular};
  EXPECT_TRUE(is_refused("both say where", {{.eye = Position{}, .azimuth = 0}}));
  EXPECT_TRUE(is_refused("only a parallel projection", {{.extent = 1}}));
  EXPECT_TRUE(is_refused("no eye point", {parallel, {.stereo = Stereo::anaglyph}}));
  EXPECT_TRUE(is_refused("no lens", {parallel, {.aperture = 1}}));
  EXPECT_TRUE(is_refused("no left and right eye", {panorama, {.stereo = Stereo::side_by_side}}));
  EXPECT_TRUE(is_refused("needs a clip plane", {.look = {.cap = true}}));
  EXPECT_TRUE(is_refused("needs a turntable", {.look = {.shutter = 1}}));
  EXPECT_TRUE(is_refused("average of passes", {.look = {.samples = 1, .aperture = 1}}));
  EXPECT_TRUE(is_refused("four fixed views", {{.azimuth = 0}, {.sheet = true}}));
  EXPECT_TRUE(is_refused("sheet is orthographic", {panorama, {.sheet = true}}));
}

TEST(Validate, WhatDependsOnTheSceneIsRefusedBeforeAnythingIsWritten) {
  const PreparedScene scene(scene_of({cube()}));
  Bitmap bitmap(8, 8, {1, 2, 3, 4});
  const auto refused = [&](std::string_view words, const Shot& shot) {
    return fails_naming(words, [&] { SceneRenderer().render(scene, shot, {target_pixels(bitmap)}); });
  };
  EXPECT_TRUE(refused("no camera 0", {{.scene_camera = 0}}));
  EXPECT_TRUE(refused("no animation 0", {.moment = Moment{}}));
  EXPECT_TRUE(refused("eye is at the target", {{.eye = Position{}}}));
  EXPECT_TRUE(refused("up vector", {{.eye = Position{5, 0, 0}, .up = Vec3{1, 0, 0}}}));
  EXPECT_TRUE(refused("straight up or down", {{.elevation = degrees(90), .projection = Projection::two_point}}));
  EXPECT_EQ(bitmap, Bitmap(8, 8, {1, 2, 3, 4}));

  Buffer<float> depth(4, 8);
  EXPECT_TRUE(fails_naming("Picture::depth", [&] {
    SceneRenderer().render(scene, {}, {.color = target_pixels(bitmap), .depth = depth.plane()});
  }));
  EXPECT_TRUE(fails_naming("no output", [&] { SceneRenderer().render(scene, {}, {}); }));
}

}  // namespace
}  // namespace smalti::test
