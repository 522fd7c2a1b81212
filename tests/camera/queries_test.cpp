#include <algorithm>

#include "support/cameras.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

constexpr Viewport offset_viewport{10, -20, 300, 200, 0.9F, 0.1F};

Mat4 some_view() { return look_at({1, 2, 3}, {-1, 0.5F, 0}); }

Vec3 point_at_distance(Random& random, float distance) {
  return transform_point(inverse(some_view()), {random.uniform(-1, 1), random.uniform(-1, 1), -distance});
}

TEST(Queries, WindowHasRowZeroAtTheTop) {
  const Camera camera{.projection = orthographic({0, 4, 0, 2}, 0, 10)};
  EXPECT_TRUE(is_near(project(camera, offset_viewport, {0, 2, 0}).value(), {10, -20, 0.9F}));
  EXPECT_TRUE(is_near(project(camera, offset_viewport, {4, 0, -10}).value(), {310, 180, 0.1F}));
}

TEST(Queries, NothingAtOrBehindTheEyeIsProjected) {
  const Camera camera{.projection = frustum({}, 1, 2)};
  EXPECT_FALSE(project(camera, offset_viewport, {1, 0, 0}));
  EXPECT_FALSE(project(camera, offset_viewport, {0, 0, 1}));
}

TEST(Queries, WindowPointsLeadBackUnderEveryProjection) {
  Random random(8);
  for (const auto& [name, camera] : cameras_of_every_kind(some_view())) {
    SCOPED_TRACE(name);
    for (int trial = 0; trial < 20; ++trial) {
      const float distance = random.uniform(1.5F, 10);
      const Vec3 point = point_at_distance(random, distance);
      const Vec3 window = project(camera, offset_viewport, point).value();
      EXPECT_TRUE(is_near(unproject(camera, offset_viewport, window), point, 1e-4F));
      EXPECT_NEAR(DepthToDistance(camera, offset_viewport)(window), distance, 1e-4);

      const Ray ray = pixel_ray(camera, offset_viewport, {window.x, window.y});
      EXPECT_TRUE(is_near(ray.direction, normalize(point - ray.origin), 1e-4F));
      EXPECT_NEAR(transform_point(camera.view, ray.origin).z, -1, 1e-5);
    }
  }
}

TEST(Queries, DistanceHoldsForATiltedNearPlane) {
  Camera camera{.projection = frustum({}, 1, 20)};
  camera.projection.columns[0].z = 0.3F;
  const Vec3 window = project(camera, offset_viewport, {2, 1, -5}).value();
  EXPECT_NEAR(DepthToDistance(camera, offset_viewport)(window), 5, 1e-4);
}

TEST(Queries, DepthPlanesAreThoseGiven) {
  for (const auto& [name, camera] : cameras_of_every_kind(some_view())) {
    SCOPED_TRACE(name);
    const DepthPlanes planes = depth_planes(camera);
    EXPECT_NEAR(planes.z_near, 1, 1e-5);
    EXPECT_NEAR(1 / planes.z_far, name.ends_with("infinite") ? 0 : 0.05, 1e-6);
  }
}

TEST(Queries, FrustumPlanesBoundTheClipVolume) {
  Random random(9);
  for (const auto& [name, camera] : cameras_of_every_kind(some_view())) {
    SCOPED_TRACE(name);
    const std::array<Vec4, 6> planes = frustum_planes(camera);
    for (int trial = 0; trial < 300; ++trial) {
      const Vec3 point = point_at_distance(random, random.uniform(-2, 24)) + random.point(3);
      const Vec4 clip = camera.projection * (camera.view * Vec4{point.x, point.y, point.z, 1});
      const float lowest = camera.clip_depth == ClipDepth::zero_to_one ? 0 : -clip.w;
      const bool inside = std::max({std::abs(clip.x), std::abs(clip.y), clip.z}) <= clip.w && clip.z >= lowest;
      const auto keeps = [&](Vec4 plane) { return dot({plane.x, plane.y, plane.z}, point) + plane.w >= 0; };
      ASSERT_EQ(std::all_of(planes.begin(), planes.end(), keeps), inside) << point;
    }
  }
}

TEST(Queries, FrustumPlanesComeInOrderWithUnitNormals) {
  const float half = std::sqrt(0.5F);
  const std::array<Vec4, 6> expected{
      {{half, 0, -half}, {-half, 0, -half}, {0, half, -half}, {0, -half, -half}, {0, 0, -1, -1}, {0, 0, 1, 5}}};
  const Camera camera{.projection = frustum({}, 1, 5)};
  for (std::size_t i = 0; i < expected.size(); ++i) {
    EXPECT_TRUE(is_near(frustum_planes(camera)[i], expected[i]));
    EXPECT_TRUE(is_near(frustum_planes(reverse_depth(camera))[i], expected[i]));
  }
  EXPECT_EQ(frustum_planes({.projection = frustum({}, 1, infinity)})[5], (Vec4{0, 0, 0, 1}));
}

TEST(Queries, DepthResolutionFollowsFromTheSpacingOfFloats) {
  const Viewport viewport{0, 0, 8, 8};
  // Depth is 1 − near / distance, where floats are 2⁻²⁴ apart; reversed, it is near / distance.
  const Camera camera{.projection = frustum({}, 0.01F, infinity)};
  EXPECT_NEAR(depth_resolution(camera, viewport, 100), 0x1p-24 * 100 * 100 / 0.01, 1e-6);
  EXPECT_NEAR(depth_resolution(reverse_depth(camera), viewport, 100), 0x1p-37 * 100 * 100 / 0.01, 1e-10);
  EXPECT_NEAR(depth_resolution({.projection = orthographic({}, 0, 100)}, viewport, 75), 0x1p-24 * 100, 1e-10);
}

TEST(Queries, ParallelLinesRunToTheirVanishingPoint) {
  const Camera camera{some_view(), frustum({-1, 2, -1, 1}, 1, 5)};
  const Vec3 direction{-1, 0.1F, -2};
  const Vec3 distant = project(camera, offset_viewport, Vec3{3, 1, 2} + direction * 1e7F).value();
  EXPECT_TRUE(is_near(vanishing_point(camera, offset_viewport, direction).value(), {distant.x, distant.y}, 1e-4F));
  EXPECT_EQ(vanishing_point(camera, offset_viewport, -direction), vanishing_point(camera, offset_viewport, direction));
}

TEST(Queries, ErrorsNameTheArgument) {
  EXPECT_TRUE(fails_naming("viewport is empty", [] { project({}, {}, {}); }));
  EXPECT_TRUE(fails_naming("depth range", [] { unproject({}, {0, 0, 4, 4, 1, 1}, {}); }));
  EXPECT_TRUE(fails_naming("camera.projection", [] { depth_planes({.projection = scaling({1, 1, 0})}); }));
  EXPECT_TRUE(fails_naming("camera.view", [] { pixel_ray({.view = scaling({})}, offset_viewport, {}); }));
  EXPECT_TRUE(
      fails_naming("distance", [] { depth_resolution({.projection = frustum({}, 1, 2)}, offset_viewport, -1); }));
}

}  // namespace
}  // namespace smalti::test
