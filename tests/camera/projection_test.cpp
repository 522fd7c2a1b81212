#include "support/cameras.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

int count_vanishing_points(const Camera& camera) {
  int count = 0;
  for (const Vec3 axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
    count += vanishing_point(camera, {0, 0, 100, 100}, axis) ? 1 : 0;
  }
  return count;
}

TEST(Projection, WorkedValues) {
  EXPECT_TRUE(is_near(frustum({-4, 4, -3, 3}, 5, 80),
                      from_rows({5.0F / 4}, {0, 5.0F / 3}, {0, 0, -85.0F / 75, -800.0F / 75}, {0, 0, -1, 0}), 1e-7F));
  EXPECT_TRUE(is_near(frustum({-30, 30, -20, 20}, 1, 1000),
                      from_rows({1.0F / 30}, {0, 1.0F / 20}, {0, 0, -1001.0F / 999, -2000.0F / 999}, {0, 0, -1, 0}),
                      1e-7F));
  EXPECT_TRUE(is_near(
      orthographic({-20, 30, 10, 50}, 15, -25),
      from_rows({1.0F / 25, 0, 0, -0.2F}, {0, 1.0F / 20, 0, -1.5F}, {0, 0, 1.0F / 20, -0.25F}, {0, 0, 0, 1}), 1e-7F));
}

TEST(Projection, CavalierDrawsDepthAtFullLengthAndCabinetAtHalf) {
  const float diagonal = std::sqrt(0.5F);
  EXPECT_TRUE(is_near(drawn_at(oblique({}, {cavalier()}, -5, 5), {0, 0, -1}), {diagonal, diagonal}));
  EXPECT_TRUE(is_near(drawn_at(oblique({}, {cabinet()}, -5, 5), {0, 0, -1}), {diagonal / 2, diagonal / 2}));
  EXPECT_TRUE(is_near(drawn_at(oblique({}, {cabinet(degrees(150))}, -5, 5), {0, 0, -2}), {-std::sqrt(0.75F), 0.5F}));
  EXPECT_TRUE(is_near(projection_vector(degrees(45), 1), cavalier(1)));
  EXPECT_TRUE(is_near(projection_vector(std::atan(2.0F), 1), cabinet(1)));
  EXPECT_EQ(oblique({}, {projection_vector(degrees(90), 1), 3}, 1, 5), orthographic({}, 1, 5));
}

TEST(Projection, ObliqueKeepsTheViewPlaneTrueAndCollapsesItsVector) {
  Random random(5);
  for (int trial = 0; trial < 50; ++trial) {
    const Vec3 along{random.uniform(-1, 1), random.uniform(-1, 1), random.pick({-2.0F, 0.5F, 1.0F})};
    const Vec3 on_plane{random.uniform(-1, 1), random.uniform(-1, 1), -3};
    const Mat4 projection = oblique({}, {along, 3}, 1, 5);
    EXPECT_TRUE(is_near(device(projection, on_plane), {on_plane.x, on_plane.y, 0}));
    EXPECT_TRUE(is_near(drawn_at(projection, on_plane + along), {on_plane.x, on_plane.y}));
  }
}

TEST(Projection, RaysFromTheReferencePointPassThroughTheWindow) {
  Random random(6);
  for (int trial = 0; trial < 50; ++trial) {
    const Vec3 reference = random.point(2);
    const Mat4 projection = perspective_from(reference, {1, 5, -2, 0}, 4, 3, 9);
    const auto toward = [&](Vec3 corner, float distance) {
      return reference + (corner - reference) * ((reference.z + distance) / (reference.z + 4));
    };
    EXPECT_TRUE(is_near(device(projection, toward({1, -2, -4}, 3)), {-1, -1, -1}));
    EXPECT_TRUE(is_near(device(projection, toward({5, 0, -4}, 9)), {1, 1, 1}));
  }
}

TEST(Projection, InfiniteFarPlaneIsTheLimit) {
  EXPECT_EQ(frustum({-1, 1, -1, 1}, 2, infinity), from_rows({2}, {0, 2}, {0, 0, -1, -4}, {0, 0, -1, 0}));
}

TEST(Projection, ReversedDepthFallsFromOneToZero) {
  for (const Mat4& projection : {perspective(1, 1, 2, 10), orthographic({}, 2, 10), orthographic({}, 10, 2)}) {
    const Camera camera = reverse_depth({.projection = projection});
    EXPECT_EQ(camera.clip_depth, ClipDepth::zero_to_one);
    EXPECT_TRUE(is_near(device(camera, {0, 0, -2}), {0, 0, 1}));
    EXPECT_TRUE(is_near(device(camera, {0, 0, -10}), {0, 0, 0}));
    EXPECT_EQ(reverse_depth(camera).projection, camera.projection);
  }
  EXPECT_EQ(reverse_depth({.projection = frustum({}, 2, infinity)}).projection,
            from_rows({2}, {0, 2}, {0, 0, 0, 2}, {0, 0, -1, 0}));
}

TEST(Projection, NewDepthPlanesKeepThePictureAndTheDirectionOfDepth) {
  for (const auto& [name, camera] : cameras_of_every_kind({})) {
    SCOPED_TRACE(name);
    const Camera changed = with_depth_planes(camera, 3, 7);
    const bool reversed = name.starts_with("reversed");
    EXPECT_EQ(drawn_at(changed, {1, 2, -5}), drawn_at(camera, {1, 2, -5}));
    EXPECT_NEAR(device(changed, {1, 2, -3}).z, reversed ? 1 : -1, 1e-6);
    EXPECT_NEAR(device(changed, {1, 2, -7}).z, reversed ? 0 : 1, 1e-6);
  }
}

TEST(Projection, PinholeFollowsOpenCv) {
  const Intrinsics k{500, 480, 310.25F, 250, 640, 480, 3};
  const Camera camera{view_from_pose({}, CameraAxes::opencv), pinhole(k, 0.1F, 50)};
  const Vec3 point{0.3F, -0.4F, 2};
  const Vec3 window = project(camera, {0, 0, 640, 480}, point).value();
  EXPECT_NEAR(window.x - 0.5F, (k.fx * point.x + k.skew * point.y) / point.z + k.cx, 1e-3);
  EXPECT_NEAR(window.y - 0.5F, k.fy * point.y / point.z + k.cy, 1e-3);

  const Intrinsics back = intrinsics_of(camera.projection, 640, 480);
  EXPECT_TRUE(is_near(Vec4{back.fx, back.fy, back.cx, back.cy}, {k.fx, k.fy, k.cx, k.cy}));
  EXPECT_NEAR(back.skew, k.skew, 1e-5);
}

TEST(Projection, StereoEyesAgreeAtTheFocusAndNeverDifferInHeight) {
  const Camera middle{.projection = frustum({}, 1, 50)};
  const Camera left = shift_eye(middle, {-0.1F, 0}, 4);
  const Camera right = shift_eye(middle, {0.1F, 0}, 4);
  EXPECT_TRUE(is_near(left.view, look_at({-0.1F, 0, 0}, {-0.1F, 0, -1})));
  EXPECT_TRUE(is_near(left.projection, frustum({-0.975F, 1.025F, -1, 1}, 1, 50)));
  EXPECT_TRUE(is_near(device(left, {1, 2, -4}), device(right, {1, 2, -4})));
  // The parallax at distance d is the eye distance × (1 / focus − 1 / d).
  EXPECT_TRUE(is_near(device(right, {1, 2, -8}) - device(left, {1, 2, -8}), {0.2F * (1.0F / 4 - 1.0F / 8), 0, 0}));
}

TEST(Projection, OneTwoAndThreePointViewsHaveThatManyVanishingPoints) {
  Random random(7);
  for (int trial = 0; trial < 50; ++trial) {
    const Orbit orbit{random.point(3), 6, random.uniform(0.1F, 1.4F) + degrees(90) * static_cast<float>(trial),
                      random.uniform(0.1F, 1.2F)};
    const Camera camera{view_from_orbit(orbit), perspective(1, 1.5F, 1, 20)};
    EXPECT_EQ(count_vanishing_points(camera), 3);
    EXPECT_EQ(count_vanishing_points(two_point(camera)), 2);
    EXPECT_EQ(count_vanishing_points(one_point(camera)), 1);
    EXPECT_EQ(count_vanishing_points({camera.view, orthographic({})}), 0);
    for (const Camera& turned : {two_point(camera), one_point(camera)}) {
      EXPECT_TRUE(is_near(drawn_at(turned, orbit.target), {}));
      EXPECT_TRUE(is_near(pose_from_view(turned.view).columns[3], pose_from_view(camera.view).columns[3]));
    }
    EXPECT_NEAR(device(two_point(camera), orbit.target + Vec3{0, 1, 0}).x, 0, 1e-5);
  }
}

TEST(Projection, ErrorsNameTheArgument) {
  EXPECT_TRUE(fails_naming("frustum: window is empty", [] { frustum({1, 1, 0, 1}, 1, 2); }));
  EXPECT_TRUE(fails_naming("bottom equals top", [] { orthographic({0, 1, 2, 2}); }));
  EXPECT_TRUE(fails_naming("window.top", [] { orthographic({0, 1, 2, not_a_number}); }));
  EXPECT_TRUE(fails_naming("z_near equals z_far", [] { orthographic({}, 2, 2); }));
  EXPECT_TRUE(fails_naming("z_far is not finite", [] { orthographic({}, 2, infinity); }));
  EXPECT_TRUE(fails_naming("z_near must lie in front", [] { frustum({}, 0, 2); }));
  EXPECT_TRUE(fails_naming("z_near must be less than z_far", [] { perspective(1, 1, 3, 2); }));
  EXPECT_TRUE(fails_naming("z_near is not finite", [] { frustum({}, not_a_number, 2); }));
  EXPECT_TRUE(fails_naming("field_of_view", [] { perspective(45, 1, 1, 2); }));
  EXPECT_TRUE(fails_naming("aspect", [] { perspective(1, 0, 1, 2); }));
  EXPECT_TRUE(fails_naming("projection_vector", [] { oblique({}, {{1, 1, 0}}, 1, 2); }));
  EXPECT_TRUE(fails_naming("slant", [] { projection_vector(0, 1); }));
  EXPECT_TRUE(fails_naming("plane_distance", [] { perspective_from({0, 0, -2}, {}, 2, 3, 4); }));
  EXPECT_TRUE(fails_naming("fy", [] { pinhole({1, 0, 0, 0, 4, 4}, 1, 2); }));
  EXPECT_TRUE(fails_naming("projection", [] { intrinsics_of(orthographic({}), 4, 4); }));
  EXPECT_TRUE(fails_naming("focus_distance", [] { shift_eye({}, {}, 0); }));
  EXPECT_TRUE(fails_naming("no perspective", [] { two_point({}); }));
  EXPECT_TRUE(fails_naming("up", [] { two_point({.projection = frustum({}, 1, 2)}, {0, 0, 1}); }));
  EXPECT_TRUE(fails_naming("too large", [] { orthographic({0, 1e-44F, 0, 1}); }));
}

}  // namespace
}  // namespace smalti::test
