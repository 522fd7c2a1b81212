#include <cmath>
#include <numbers>
#include <utility>

#include <gtest/gtest.h>

#include "shapes.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

Look capped_at(double z) { return {.shading = Shading::unlit, .clip_planes = {{0, 0, -1, z}}, .cap = true}; }

/// The area that a front view with 50 pixels a unit shows in the plane at `z`.
float area_in_plane(const PictureBuffers& outputs, float z) {
  return moments_of(outputs,
                    [&](int x, int y) { return std::abs(outputs.depth.at(x, y) - (10 - z)) < 1e-4F ? 1.0F : 0.0F; })
             .area /
         2500;
}

float cap_area(const Scene& scene, float z) {
  return area_in_plane(render(scene, {front_view(4), capped_at(z)}, 200, 200), z);
}

Surface inside_out(Surface surface) {
  for (std::size_t first = 0; first < surface.indices.size(); first += 3) {
    std::swap(surface.indices[first], surface.indices[first + 1]);
  }
  return surface;
}

Scene one_part_of(const std::vector<Surface>& surfaces) { return {.shapes = {{.surfaces = surfaces}}, .parts = {{}}}; }

TEST(Cap, HasTheAreaOfTheSection) {
  EXPECT_NEAR(cap_area(scene_of({ball({}, 1.5F, 64)}), 0.9F), pi * 1.2F * 1.2F, 0.02);
  EXPECT_NEAR(cap_area(scene_of({ball({}, 1.5F, 64)}), 0), pi * 1.5F * 1.5F, 0.02);  // Through its vertices.

  // Across its diagonal, a cube's section is a regular hexagon.
  Scene scene = scene_of({cube()});
  scene.parts[0].instances = {rotation({1, -1, 0}, std::acos(std::numbers::inv_sqrt3_v<float>)) * scaling({-1, 1, 1})};
  EXPECT_NEAR(cap_area(scene, 0), 3 * std::numbers::sqrt3, 0.02);
}

TEST(Cap, LeavesCavitiesOpenAndFillsOverlaps) {
  EXPECT_EQ(cap_area(one_part_of({cube(), inside_out(cube({}, 1.2F))}), 0), 2.56F);
  EXPECT_EQ(cap_area(one_part_of({cube(), cube({0.8F, 0.8F, 0.1F})}), 0), 6.56F);
}

TEST(Cap, BridgesSmallHolesButLeavesOpenPartsAlone) {
  Surface pierced = ball({}, 1.5F, 64);
  for (std::size_t first = 0; first < pierced.indices.size(); first += 3) {
    if (length(pierced.positions[pierced.indices[first]] - Vec3{1.2F, 0, 0.9F}) < 0.1F) {
      pierced.indices[first + 1] = pierced.indices[first];
    }
  }
  EXPECT_NEAR(cap_area(scene_of({pierced}), 0.9F), pi * 1.2F * 1.2F, 0.02);

  Surface tray = cube();
  tray.indices.erase(tray.indices.begin(), tray.indices.begin() + 6);
  EXPECT_EQ(cap_area(scene_of({tray}), 0), 0);
}

TEST(Cap, HasTheColourAndIdOfItsPartAndTheNormalOfItsPlane) {
  Scene scene = scene_of({ball({-1, 0, 0}, 0.9F), ball({1, 0, 0}, 0.9F)});
  paint(scene, 0, {.material = {.base_color = {1, 0.5F, 0}}});
  scene.shapes[1].surfaces[0].colors.resize(scene.shapes[1].surfaces[0].positions.size(), {0, 0.25F, 1});
  const PictureBuffers outputs = render(scene, {front_view(4), capped_at(0.2)}, 200, 200);
  EXPECT_TRUE(is_near(outputs.color.at(70, 110), {1, 0.5F, 0}));
  EXPECT_TRUE(is_near(outputs.color.at(170, 110), {0, 0.25F, 1}));
  EXPECT_EQ(outputs.ids.at(70, 110), 1);
  EXPECT_EQ(outputs.ids.at(170, 110), 2);
  EXPECT_TRUE(is_near(outputs.normals.at(70, 110), {0, 0, 1}));
}

TEST(Cap, IsTrimmedByOtherPlanesAndOutlined) {
  const Scene scene = scene_of({ball({}, 1.5F, 64)});
  Shot shot{front_view(4), capped_at(0.9)};
  shot.look.clip_planes.push_back({1, 0, 0, 0});
  EXPECT_NEAR(area_in_plane(render(scene, shot, 200, 200), 0.9F), pi * 1.2F * 1.2F / 2, 0.02);

  // Half the ball's outline, half the cap's, and the diameter on which both end.
  shot.look.style = Style::hidden_line;
  shot.look.background = Color{0, 0, 0};
  shot.look.line_width = 2;
  EXPECT_NEAR(moments_of(render(scene, shot, 200, 200)).area / 2 / 50, pi * 1.5F + pi * 1.2F + 3, 0.3);
}

TEST(Cutaway, ShowsTheInsideOfSingleSidedParts) {
  Scene scene = scene_of({cube()});
  paint(scene, 0, {.double_sided = false});
  EXPECT_EQ(area_in_plane(render(scene, {front_view(4), {.clip_planes = {{0, 0, -1, 0}}}}, 200, 200), -1), 4);
}

TEST(Explode, MovesEachPartByItsOffsetFromTheCentre) {
  const Scene scene =
      scene_of({cube({0, 0, 0}, 1), cuboid({1.5F, 0.5F, -0.5F}, {3.5F, 1.5F, 0.5F})});  // About (1.5, 0.5).
  const PictureBuffers outputs = render(scene, {front_view(10), {.explode = 1}}, 100, 100);
  EXPECT_TRUE(is_near(moments_of_part(outputs, 1).center, {35, 55}));
  EXPECT_TRUE(is_near(moments_of_part(outputs, 2).center, {85, 35}));
}

TEST(Sheet, IsThirdAngleAlignedAndAtOneScale) {
  // A block, and a pip off its right, top, front corner.
  const PictureBuffers outputs =
      render(scene_of({cuboid({}, {4, 2, 3}), cuboid({4, 2, 3}, {5, 3, 4})}), {.look = {.sheet = true}}, 401, 301);
  const auto box_in = [&](int column, int row, std::uint32_t id) {
    return moments_of(outputs,
                      [&](int x, int y) {
                        return (x >= 200) == (column == 1) && (y >= 150) == (row == 1) && outputs.ids.at(x, y) == id
                                   ? 1.0F
                                   : 0.0F;
                      })
        .box;
  };
  const Box plan = box_in(0, 0, 1);
  const Box front = box_in(0, 1, 1);
  const Box side = box_in(1, 1, 1);
  EXPECT_TRUE(plan.min.x == front.min.x && plan.max.x == front.max.x);
  EXPECT_TRUE(side.min.y == front.min.y && side.max.y == front.max.y);
  const float scale = (front.max.x - front.min.x) / 4;
  EXPECT_NEAR(front.max.y - front.min.y, 2 * scale, 1.5);
  EXPECT_NEAR(plan.max.y - plan.min.y, 3 * scale, 1.5);
  EXPECT_NEAR(side.max.x - side.min.x, 3 * scale, 1.5);
  // In third angle, the front of the model lies toward the front view.
  EXPECT_EQ(box_in(0, 0, 2).min.y, plan.max.y);
  EXPECT_EQ(box_in(1, 1, 2).max.x, side.min.x);

  const Box isometric = box_in(1, 0, 2);
  EXPECT_NEAR((isometric.max.x - isometric.min.x) / (isometric.max.y - isometric.min.y), std::numbers::sqrt3 / 2, 0.05);
  // The size is odd, and the four views must still cover all of the picture.
  EXPECT_EQ(moments_of_part(outputs, unwritten_id).area, 0);
}

}  // namespace
}  // namespace smalti::test
