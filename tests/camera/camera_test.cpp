#include "support/cameras.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

constexpr Vec3 z_up{0, 0, 1};

Vec3 eye_of(const Mat4& view) { return transform_point(pose_from_view(view), {}); }

// How long a unit along each axis is drawn by an orthographic projection.
Vec3 foreshortening(const Orbit& orbit) {
  const auto drawn = [view = view_from_orbit(orbit)](Vec3 axis) {
    const Vec3 seen = transform_direction(view, axis);
    return std::hypot(seen.x, seen.y);
  };
  return {drawn({1, 0, 0}), drawn({0, 1, 0}), drawn({0, 0, 1})};
}

TEST(Camera, PlaneFrameTakesAnUpVectorThatIsNotPerpendicular) {
  // n = +x, so v = +z and u = v × n = +y.
  EXPECT_TRUE(is_near(view_from_plane({1, 2, 3}, {5, 0, 0}, {7, 0, 2}),
                      from_rows({0, 1, 0, -2}, {0, 0, 1, -3}, {1, 0, 0, -1}, {0, 0, 0, 1})));
}

TEST(Camera, AttitudeIsYawThenPitchThenRoll) {
  Random random(2);
  for (int trial = 0; trial < 50; ++trial) {
    const Vec3 eye = random.point(5);
    const Vec3 angles = random.point(3);
    const Mat4 turn = rotation_y(angles.x) * rotation_x(angles.y) * rotation_z(angles.z);
    EXPECT_TRUE(is_near(view_from_attitude(eye, {angles.x, angles.y, angles.z}), inverse(translation(eye) * turn)));
    EXPECT_TRUE(is_near(view_from_attitude(eye, {angles.x, angles.y, angles.z, z_up}),
                        inverse(translation(eye) * rotation_x(degrees(90)) * turn)));
  }
}

TEST(Camera, OrbitIsThePolarView) {
  Random random(3);
  for (int trial = 0; trial < 50; ++trial) {
    const Vec3 target = random.point(5);
    const Vec3 angles = random.point(3);
    EXPECT_TRUE(is_near(view_from_orbit({target, 7, angles.x, angles.y, angles.z}),
                        translation({0, 0, -7}) * rotation_z(-angles.z) * rotation_x(angles.y) * rotation_y(-angles.x) *
                            translation(-target)));
  }
}

TEST(Camera, OrbitThroughAnEyeIsItsLookAt) {
  Random random(4);
  for (int trial = 0; trial < 100; ++trial) {
    const Vec3 eye = random.point(5);
    const Vec3 target = random.point(5);
    const Vec3 up = random.pick({Vec3{1, 0, 0}, Vec3{0, -1, 0}, z_up, random.direction()});
    EXPECT_TRUE(is_near(view_from_orbit(orbit_through(eye, target, up)), look_at(eye, target, up)));
  }
  const Orbit above = orbit_through({0, 3, 0}, {});
  EXPECT_EQ(view_from_orbit(above), look_at({0, 3, 0}, {}, {0, 0, -1}));
}

TEST(Camera, SideViewsAreExactlyThoseOfADrawing) {
  EXPECT_EQ(view_from_orbit(side_view(Side::front)), look_at({0, 0, 1}, {}));
  EXPECT_EQ(view_from_orbit(side_view(Side::back)), look_at({0, 0, -1}, {}));
  EXPECT_EQ(view_from_orbit(side_view(Side::left)), look_at({-1, 0, 0}, {}));
  EXPECT_EQ(view_from_orbit(side_view(Side::right)), look_at({1, 0, 0}, {}));
  EXPECT_EQ(view_from_orbit(side_view(Side::top)), look_at({0, 1, 0}, {}, {0, 0, -1}));
  EXPECT_EQ(view_from_orbit(side_view(Side::bottom)), look_at({0, -1, 0}, {}, z_up));
  EXPECT_EQ(view_from_orbit(side_view(Side::front, z_up)), look_at({0, -1, 0}, {}, z_up));
  EXPECT_EQ(view_from_orbit(side_view(Side::right, z_up)), look_at({1, 0, 0}, {}, z_up));
  EXPECT_EQ(view_from_orbit(side_view(Side::top, z_up)), look_at(z_up, {}));
}

TEST(Camera, IsometricShortensEachAxisAlikeFromEveryOctant) {
  for (const Vec3 octant : corners({{-1, -1, -1}, {1, 1, 1}})) {
    for (const Vec3 up : {Vec3{0, 1, 0}, z_up}) {
      const Orbit orbit = axonometric(octant, up);
      EXPECT_TRUE(is_near(foreshortening(orbit), Vec3{1, 1, 1} * std::sqrt(2.0F / 3)));
      EXPECT_TRUE(is_near(view_from_orbit(orbit), look_at(normalize(octant), {}, up)));
    }
  }
}

TEST(Camera, DimetricAndTrimetricKeepTheirProportions) {
  EXPECT_TRUE(is_near(foreshortening(axonometric({1, 1, 0.5F})), Vec3{1, 1, 0.5F} * std::sqrt(8.0F / 9)));
  EXPECT_TRUE(is_near(normalize(foreshortening(axonometric({-9, 10, 6}))), normalize({9, 10, 6})));
}

TEST(Camera, DirectionAnglesAreMeasuredFromTheAxes) {
  const Vec3 eye{1, 2, 3};
  EXPECT_TRUE(is_near(view_from_direction_angles(eye, {degrees(60), degrees(120), degrees(135)}),
                      look_at(eye, eye + Vec3{1, -1, -std::sqrt(2.0F)})));
}

TEST(Camera, PanAndDollyMoveAlongItsOwnAxes) {
  const Mat4 view = look_at({5, 0, 0}, {});
  EXPECT_TRUE(is_near(pan(view, {2, 1}), look_at({5, 1, -2}, {0, 1, -2})));
  EXPECT_TRUE(is_near(eye_of(dolly(view, 2)), {3, 0, 0}));
}

TEST(Camera, OpenCvPoseLooksAlongZWithYDown) {
  const Mat4 pose = translation({1, 2, 3});
  const Mat4 view = view_from_pose(pose, CameraAxes::opencv);
  EXPECT_EQ(view, look_at({1, 2, 3}, {1, 2, 4}, {0, -1, 0}));
  EXPECT_EQ(pose_from_view(view, CameraAxes::opencv), pose);
  EXPECT_EQ(view_from_pose(pose), look_at({1, 2, 3}, {1, 2, 2}));
}

TEST(Camera, ErrorsNameTheArgument) {
  EXPECT_TRUE(fails_naming("look_at: eye is at the target", [] { look_at({1, 2, 3}, {1, 2, 3}); }));
  EXPECT_TRUE(fails_naming("up lies along", [] { look_at({0.1F, 0.2F, 0.3F}, {}, {1, 2, 3}); }));
  EXPECT_TRUE(fails_naming("up is zero", [] { look_at(z_up, {}, {}); }));
  EXPECT_TRUE(fails_naming("target is not finite", [] { look_at(z_up, {infinity, 0, 0}); }));
  EXPECT_TRUE(fails_naming("plane_normal", [] { view_from_plane({}, {}); }));
  EXPECT_TRUE(fails_naming("angles", [] { view_from_direction_angles({}, {0, 0, 0}); }));
  EXPECT_TRUE(fails_naming("pitch", [] { view_from_attitude({}, {.pitch = not_a_number}); }));
  EXPECT_TRUE(fails_naming("distance", [] { view_from_orbit({.distance = -1}); }));
  EXPECT_TRUE(fails_naming("scales", [] { axonometric({1, 0.5F, 0.5F}); }));
  EXPECT_TRUE(fails_naming("pose has no inverse", [] { view_from_pose(scaling({1, 0, 1})); }));
  EXPECT_TRUE(fails_naming("pose is not affine", [] { view_from_pose(transpose(translation({1, 2, 3}))); }));
}

}  // namespace
}  // namespace smalti::test
