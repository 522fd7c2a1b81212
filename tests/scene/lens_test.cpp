#include <array>
#include <cmath>

#include <gtest/gtest.h>

#include "shapes.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

/// From the origin down −z, with a focal length of 200 pixels in a picture or half of one of 120 by 120.
View from_origin(double target_depth) {
  return {.target = Position{0, 0, -target_depth}, .pose = CameraPose{}, .lens = Lens{200, 200, 59.5, 59.5}};
}

View wide(Projection projection, std::optional<float> field_of_view = {}) {
  return {.pose = CameraPose{}, .projection = projection, .field_of_view = field_of_view};
}

Vec2 where_it_lands(const View& view, Vec3 direction) {
  return moments_of(render(scene_of({ball(normalize(direction), 0.03F, 8)}), {view, silhouette()}, 320, 240)).center;
}

testing::AssertionResult is_within(Vec2 actual, double x, double y, double pixels) {
  return testing::AssertionResult(std::hypot(actual.x - x, actual.y - y) < pixels)
         << actual << " for " << x << ", " << y;
}

TEST(Stereo, DisparityIsZeroAtTheTargetAndFollowsItsFormula) {
  for (const float depth : {5.0F, 10.0F, 25.0F}) {
    const Scene scene = scene_of({square({0, 0.1F * depth, -depth}, depth / 20)});
    const float disparity = 200 * 0.5F * (1.0F / 10 - 1 / depth);
    Shot shot{from_origin(10), silhouette()};
    shot.look.eye_distance = 0.5F;
    shot.look.stereo = Stereo::side_by_side;
    const PictureBuffers pair = render(scene, shot, 240, 120);
    const Moments left = moments_of(pair, [&](int x, int y) { return x < 120 ? pair.color.at(x, y).r : 0; });
    const Moments right = moments_of(pair, [&](int x, int y) { return x < 120 ? 0 : pair.color.at(x, y).r; });
    EXPECT_TRUE(is_within(left.center, 60 - disparity / 2, 40, 0.05));
    EXPECT_TRUE(is_within(right.center, 180 + disparity / 2, 40, 0.05));
    EXPECT_NEAR(left.area, 100, 0.5);

    shot.look.stereo = Stereo::anaglyph;
    const PictureBuffers anaglyph = render(scene, shot, 120, 120);
    EXPECT_TRUE(is_within(moments_of(anaglyph, &Color::r).center, 60 - disparity / 2, 40, 0.05));
    EXPECT_TRUE(is_within(moments_of(anaglyph, &Color::b).center, 60 + disparity / 2, 40, 0.05));
    EXPECT_TRUE(is_within(moments_of_part(anaglyph, 1).center, 60, 40, 0.05));
  }
}

TEST(WideView, FisheyePutsADirectionAtItsAngle) {
  for (const Vec3 direction : {Vec3{0.2F, 0.1F, -1}, {1, 1, -1}, {-1, 0.3F, 0}, {0.4F, -1, 0.6F}}) {
    const double radius =
        240 * std::acos(-normalize(direction).z) / degrees(300) / std::hypot(direction.x, direction.y);
    EXPECT_TRUE(is_within(where_it_lands(wide(Projection::fisheye, degrees(300)), direction),
                          160 + radius * direction.x, 120 - radius * direction.y, 0.2));
  }
}

TEST(WideView, EquirectangularPutsADirectionAtItsLongitudeAndLatitude) {
  for (const Vec3 direction : {Vec3{0, 0, -1}, {1, 1, -1}, {-1, 0.3F, 0}, {0.4F, -1, 0.6F}}) {
    EXPECT_TRUE(is_within(where_it_lands(wide(Projection::equirectangular), direction),
                          160 + 160 * std::atan2(direction.x, -direction.z) / pi,
                          120 - 240 * std::asin(normalize(direction).y) / pi, 0.2));
  }
}

TEST(Distortion, PointLandsWhereOpenCvPutsIt) {
  const Lens lens{
      .fx = 200, .fy = 180, .cx = 150, .cy = 125, .k = {-0.2, 0.05, 0.01, 0.02, 0.01, 0.003}, .p = {0.02, -0.01}};
  for (const auto& [x, y] : {std::array{0.1, 0.05}, {0.8, -0.6}, {-0.7, 0.5}}) {
    const auto& k = lens.k;
    const Vec3 direction{static_cast<float>(x), static_cast<float>(-y), -1};
    const double s = x * x + y * y;
    const double radial =
        (1 + k[0] * s + k[1] * s * s + k[2] * s * s * s) / (1 + k[3] * s + k[4] * s * s + k[5] * s * s * s);
    EXPECT_TRUE(is_within(where_it_lands({.pose = CameraPose{}, .lens = lens}, direction),
                          150.5 + 200 * (x * radial + 0.04 * x * y - 0.01 * (s + 2 * x * x)),
                          125.5 + 180 * (y * radial + 0.02 * (s + 2 * y * y) - 0.02 * x * y), 0.25));

    Lens fisheye = lens;
    fisheye.model = LensModel::fisheye;
    const double t = std::atan(std::sqrt(s));
    const double scale =
        (t + k[0] * std::pow(t, 3) + k[1] * std::pow(t, 5) + k[2] * std::pow(t, 7) + k[3] * std::pow(t, 9)) /
        std::sqrt(s);
    EXPECT_TRUE(is_within(where_it_lands({.pose = CameraPose{}, .lens = fisheye}, direction), 150.5 + 200 * x * scale,
                          125.5 + 180 * y * scale, 0.25));
  }
}

TEST(Distortion, DepthStaysAlongTheViewAxis) {
  const Lens lens{.fx = 30, .fy = 30, .cx = 31.5, .cy = 31.5, .model = LensModel::fisheye};
  const PictureBuffers outputs =
      render(scene_of({square({0, 0, -3}, 40)}), {{.pose = CameraPose{}, .lens = lens}}, 64, 64);
  for (int x = 0; x < 64; ++x) {
    EXPECT_NEAR(outputs.depth.at(x, 25), 3, 1e-3) << x;
  }
}

TEST(WideView, RoomHasNoSeamsAndItsDepthIsAlongTheRay) {
  const Look lit{.shading = Shading::lambert, .color = Color{1, 1, 1}, .light = Vec3{1, 2, 3}};
  const PictureBuffers outputs = render(scene_of({cube()}), {wide(Projection::equirectangular), lit}, 256, 128);
  int checked = 0;
  const Moments wrong = moments_of(outputs, [&](int x, int y) {
    const float longitude = (static_cast<float>(x) - 127.5F) * pi / 128;
    const float latitude = (63.5F - static_cast<float>(y)) * pi / 128;
    const Vec3 ray{std::cos(latitude) * std::sin(longitude), std::sin(latitude),
                   -std::cos(latitude) * std::cos(longitude)};
    const auto wall = [](float part, float a, float b) {
      return std::abs(part) > 1.08F * std::fmax(std::abs(a), std::abs(b)) ? -std::copysign(1.0F, part) : 0;
    };
    const Vec3 normal{wall(ray.x, ray.y, ray.z), wall(ray.y, ray.x, ray.z), wall(ray.z, ray.x, ray.y)};
    if (normal == Vec3{}) {
      return outputs.ids.at(x, y) == 1 ? 0.0F : 1.0F;  // Near an edge of the room.
    }
    ++checked;
    const bool right =
        std::abs(outputs.depth.at(x, y) * dot(ray, normal) + 1) < 1e-4F &&
        is_near(outputs.normals.at(x, y), normal, 1e-3F) &&
        std::abs(outputs.color.at(x, y).g - 0.2F - std::fmax(0.0F, dot(normal, normalize({1, 2, 3})))) < 2e-3F;
    return right ? 0.0F : 1.0F;
  });
  EXPECT_GT(checked, 25'000);
  EXPECT_EQ(wrong.area, 0);
}

TEST(WideView, DataAreNeverMixedAcrossEdges) {
  const Scene scene = scene_of({ball({}, 9), square({0, 0, -1}, 1.5F), square({0.5F, 0.5F, -2}, 3)});
  const PictureBuffers outputs = render(scene, {wide(Projection::fisheye, degrees(360))}, 160, 120);
  const Moments wrong = moments_of(outputs, [&](int x, int y) {
    const double angle = std::hypot(x - 79.5, y - 59.5) * pi / 60;
    const std::uint32_t id = outputs.ids.at(x, y);
    const double expected = std::array{0.0, 9.0, 1 / std::cos(angle), 2 / std::cos(angle)}.at(id);
    return (id == 0) == (angle > pi) && std::abs(outputs.depth.at(x, y) - expected) <= 0.04 * expected ? 0.0F : 1.0F;
  });
  EXPECT_EQ(wrong.area, 0);
  EXPECT_GT(moments_of_part(outputs, 3).area, 50);
}

TEST(Accumulation, PixelTakesTheShareOfItThatIsCovered) {
  for (const int samples : {8, 64}) {
    Look look = silhouette();
    look.samples = samples;
    const PictureBuffers outputs = render(scene_of({square({}, 4.6F)}), {front_view(8), look}, 8, 8);
    EXPECT_NEAR(outputs.color.at(6, 4).r, 0.3, 0.02);
    EXPECT_NEAR(outputs.color.at(4, 1).r, 0.3, 0.02);
    EXPECT_NEAR(outputs.color.at(5, 4).r, 1, 1e-5);
  }
}

TEST(Accumulation, BlurCircleHasTheSizeOfTheThinLens) {
  for (const float depth : {5.0F, 10.0F, 40.0F}) {
    const Scene scene = scene_of({square({0, 0, -depth}, depth / 50)});
    Shot shot{from_origin(10), silhouette()};
    shot.look.aperture = 2;
    shot.look.samples = 256;
    const PictureBuffers outputs = render(scene, shot, 120, 120);
    const Moments moments = moments_of(outputs);
    // Variances add: d² / 16 for a disc, and 15 / 12 for four pixels.
    const float diameter = 200 * 2 * std::abs(1 / depth - 1.0F / 10);
    EXPECT_NEAR(4 * std::sqrt(std::abs((moments.variance.x + moments.variance.y) / 2 - 1.25F)), diameter, 0.3);
    EXPECT_TRUE(is_within(moments.center, 60, 60, 0.1));
    EXPECT_NEAR(moments.area, 16, 0.01);
    EXPECT_EQ(moments_of_part(outputs, 1).area, 16);
  }
}

/// The length of a streak that a square of four pixels leaves across a picture.
float streak_of(const PictureBuffers& outputs) { return std::sqrt(12 * (moments_of(outputs).variance.x - 1.25F)); }

TEST(Accumulation, StreakIsAsLongAsTheMotionWhileTheShutterIsOpen) {
  Look look = silhouette();
  look.shutter = 0.5F;
  Scene flying = scene_of({square({}, 0.4F)});
  flying.nodes.emplace_back();
  flying.parts[0].node = 0;
  flying.animations = {{.channels = {{.times = {0, 2}, .values = {-20, 0, 0, 20, 0, 0}}}}};
  const PictureBuffers outputs = render(flying, {front_view(8), look, Moment{.time = 1, .frame_time = 0.25}}, 80, 80);
  EXPECT_NEAR(streak_of(outputs), 20 * 0.25 * 0.5 * 10, 0.3);
  EXPECT_TRUE(is_within(moments_of(outputs).center, 40, 40, 0.1));

  View turning = front_view(8);
  turning.turntable = {.frames = 60};
  turning.eye->z = 100;
  EXPECT_NEAR(streak_of(render(scene_of({square({0, 0, 50}, 0.4F)}), {turning, look}, 80, 80)),
              50 * 2 * pi / 60 * 0.5 * 10, 0.3);
}

TEST(Accumulation, ChromaticAberrationMagnifiesRedAndShrinksBlue) {
  Look look = silhouette();
  look.chromatic = 0.05F;
  const PictureBuffers outputs = render(scene_of({square({2, 1, -10}, 0.5F)}), {from_origin(10), look}, 120, 120);
  EXPECT_TRUE(is_within(moments_of(outputs, &Color::r).center, 102, 39, 0.1));
  EXPECT_TRUE(is_within(moments_of(outputs, &Color::g).center, 100, 40, 0.1));
  EXPECT_TRUE(is_within(moments_of(outputs, &Color::b).center, 98, 41, 0.1));
}

}  // namespace
}  // namespace smalti::test
