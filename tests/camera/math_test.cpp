#include "support/cameras.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

TEST(Math, InverseUndoesAnyMatrix) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const Mat4 projection = frustum({-1, 2, -1, 3}, random.uniform(1, 2), 9);
    const Mat4 turn = random.turn();
    const Mat4 matrix = projection * turn * translation(random.point(3)) * scaling({2, -1, 0.5F});
    EXPECT_TRUE(is_near(matrix * inverse(matrix), Mat4{}, 1e-4F));
  }
}

TEST(Math, InverseTellsSmallFromSingular) {
  EXPECT_TRUE(is_near(inverse(scaling({1e-20F, 1e-20F, 1e-20F})), scaling({1e20F, 1e20F, 1e20F})));
  EXPECT_TRUE(fails_naming("no inverse", [] { inverse(scaling({1, 0, 1})); }));
  EXPECT_TRUE(fails_naming("no inverse", [] { inverse(from_rows({1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {0, 0, 0, 1})); }));
  EXPECT_TRUE(fails_naming("not finite", [] { inverse(translation({not_a_number, 0, 0})); }));
}

TEST(Math, RightAnglesTurnAxesExactlyOntoAxes) {
  EXPECT_EQ(transform_direction(rotation_z(degrees(90)), {1, 0, 0}), (Vec3{0, 1, 0}));
  EXPECT_EQ(transform_direction(rotation_x(degrees(90)), {0, 1, 0}), (Vec3{0, 0, 1}));
  EXPECT_EQ(transform_direction(rotation_y(degrees(-270)), {0, 0, 1}), (Vec3{1, 0, 0}));
  EXPECT_TRUE(fails_naming("axis", [] { rotation({}, 1); }));
}

TEST(Box, GrowsFromEmptyAndFollowsTransforms) {
  EXPECT_TRUE(is_empty(Box{}));
  EXPECT_TRUE(is_empty(transform_box(rotation_x(1), Box{})));
  const Box box = extend(extend(Box{}, {1, 5, -1}), {3, 2, 0});
  EXPECT_EQ(box, (Box{{1, 2, -1}, {3, 5, 0}}));
  EXPECT_EQ(merge(box, Box{}), box);
  EXPECT_EQ(center(box), (Vec3{2, 3.5F, -0.5F}));
  EXPECT_EQ(corners(box)[5], (Vec3{3, 2, 0}));
  EXPECT_EQ(transform_box(translation({1, 0, 0}) * rotation_z(degrees(90)), box), (Box{{-4, 1, -1}, {-1, 3, 0}}));
}

}  // namespace
}  // namespace smalti::test
