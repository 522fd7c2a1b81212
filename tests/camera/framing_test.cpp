#include <algorithm>

#include "support/cameras.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

// The bounds of a box's picture, in normalized device coordinates.
Box outline(const Camera& camera, const Box& box) {
  Box bounds;
  for (const Vec3 corner : corners(box)) {
    bounds = extend(bounds, device(camera, corner));
  }
  return bounds;
}

float reach_of(const Box& bounds) { return std::max({-bounds.min.x, bounds.max.x, -bounds.min.y, bounds.max.y}); }

void expect_within_depth_planes(const Camera& camera, const Box& box) {
  EXPECT_GT(outline(camera, box).min.z, camera.clip_depth == ClipDepth::zero_to_one ? 0 : -1);
  EXPECT_LT(outline(camera, box).max.z, 1);
}

Box random_box(Random& random, float scale) {
  const Vec3 corner = random.point(5 * scale);
  return {corner, corner + Vec3{random.uniform(0.1F, 1), random.uniform(0.1F, 1), random.uniform(0.1F, 1)} * scale};
}

TEST(Framing, BoxSpansTheFillAtAnyScaleUnderEveryProjection) {
  Random random(10);
  for (int trial = 0; trial < 30; ++trial) {
    const float scale = random.magnitude(1e-9F, 1e9F);
    const Box box = random_box(random, scale);
    const Mat4 turn = random.turn();
    for (const auto& [name, camera] : cameras_of_every_kind(turn)) {
      if (name == "reference point" && scale < 0.01F) {
        continue;  // Floats cannot place so small a box beside an eye that is not at the origin.
      }
      SCOPED_TRACE(testing::Message() << name << " at scale " << scale);
      const Camera fitted = fit(camera, box, {.fill = 0.8F});
      const Box bounds = outline(fitted, box);
      EXPECT_NEAR(reach_of(bounds), 0.8, 1e-3);
      EXPECT_NEAR(std::max(bounds.max.x - bounds.min.x, bounds.max.y - bounds.min.y), 1.6, 1e-3);
      EXPECT_EQ(transform_direction(fitted.view, {1, 2, 3}), transform_direction(turn, {1, 2, 3}));
      expect_within_depth_planes(fitted, box);
    }
  }
}

TEST(Framing, ChosenCenterIsInTheMiddleOfThePicture) {
  Random random(11);
  const Box box = random_box(random, 1);
  for (const auto& [name, camera] : cameras_of_every_kind(random.turn())) {
    SCOPED_TRACE(name);
    const Camera fitted = fit(camera, corners(box), {.fill = 0.9F, .center = box.min});
    EXPECT_TRUE(is_near(drawn_at(fitted, box.min), {}, 1e-4F));
    EXPECT_NEAR(reach_of(outline(fitted, box)), 0.9, 1e-4);
  }
}

TEST(Framing, FlatBoxesLinesAndPointsAreInView) {
  for (const Box& box : {Box{{0, 0, 1}, {2, 3, 1}}, Box{{1, 0, 0}, {1, 2, 3}}, Box{{0, 0, -4}, {0, 0, 4}}, Box{{}, {}},
                         Box{{5e3F, 0, 5e3F}, {5e3F, 0, 5e3F}}}) {
    for (const auto& [name, camera] : cameras_of_every_kind({})) {
      SCOPED_TRACE(testing::Message() << name << " of " << box.min << " to " << box.max);
      const Camera fitted = fit(camera, box);
      EXPECT_LT(reach_of(outline(fitted, box)), 0.86);
      expect_within_depth_planes(fitted, box);
    }
  }
}

TEST(Framing, DepthPlanesHugTheBox) {
  for (const auto& [name, camera] : cameras_of_every_kind({})) {
    SCOPED_TRACE(name);
    const DepthPlanes planes = depth_planes(fit_depth(camera, {{-1, -1, -52}, {1, 1, -50}}));
    EXPECT_TRUE(planes.z_near > 49.9F && planes.z_near < 50) << planes.z_near;
    EXPECT_TRUE(planes.z_far > 52 && planes.z_far < 52.1F) << planes.z_far;
  }
}

TEST(Framing, NearPlaneStaysInFrontOfAnEyeInsideOrBeyondTheBox) {
  const Camera camera{.projection = frustum({}, 1, 2)};
  const DepthPlanes inside = depth_planes(fit_depth(camera, {{-9, -9, -9}, {9, 9, 9}}));
  EXPECT_GT(inside.z_far, 9);
  EXPECT_NEAR(inside.z_far / inside.z_near, 2000, 1);
  EXPECT_GT(depth_planes(fit_depth(camera, {{0, 0, 5}, {1, 1, 6}})).z_near, 0);
}

TEST(Framing, ErrorsNameTheArgument) {
  EXPECT_TRUE(fails_naming("box is empty", [] { fit({}, Box{}); }));
  EXPECT_TRUE(fails_naming("box is not finite", [] { fit_depth({}, {{}, {1, 1, infinity}}); }));
  EXPECT_TRUE(fails_naming("points is empty", [] { fit({}, std::span<const Vec3>{}); }));
  EXPECT_TRUE(fails_naming("fill", [] { fit({}, Box{{}, {}}, {.fill = 0}); }));
}

}  // namespace
}  // namespace smalti::test
