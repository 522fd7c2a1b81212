#include <algorithm>
#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include "shapes.hpp"

namespace smalti::test {
namespace {

constexpr Color front_red{1, 0, 0};
constexpr Color back_blue{0, 0, 1};

/// Triangles on the corners of a pentagon around the z axis, of which the second corner is raised by `bend`.
Surface pentagon(std::vector<std::uint32_t> indices, std::size_t material, float bend = 0) {
  return {.positions = {{-1, -1, 0}, {1, -1, bend}, {1, 1, 0}, {0, 1.5F, 0}, {-1, 1, 0}},
          .indices = std::move(indices),
          .material = material};
}

/// Material 0 is red and material 1 is blue.
Scene two_colored(const std::vector<Surface>& surfaces) {
  Scene scene = scene_of(surfaces);
  scene.materials = {{.material = {.base_color = front_red}}, {.material = {.base_color = back_blue}}};
  return scene;
}

Buffer<Color> seen_from(const Scene& scene, float azimuth, Look look = {}) {
  look.shading = Shading::unlit;
  look.background = Color{0, 0, 0};
  return render(scene, {{.azimuth = degrees(azimuth), .elevation = degrees(20)}, look}, 40, 40).color;
}

/// Every face of the scene has another side, so culling all back faces gives the right picture.
void expect_only_facing_sides(const Scene& scene) {
  for (const float azimuth : {0.0F, 35.0F, 150.0F, 200.0F}) {
    const Buffer<Color> picture = seen_from(scene, azimuth);
    EXPECT_TRUE(picture == seen_from(scene, azimuth, {.culling = Culling::back})) << azimuth;
    EXPECT_NE(picture.at(20, 20), (Color{0, 0, 0})) << azimuth;
  }
}

TEST(DoubledFaces, FacingSideWinsInEitherOrderAndWithAnyDiagonals) {
  const std::vector<std::vector<std::uint32_t>> backs{
      {2, 1, 0, 3, 2, 0, 4, 3, 0}, {4, 1, 0, 4, 2, 1, 4, 3, 2}, {2, 1, 0, 4, 2, 0, 4, 3, 2}};
  for (const float bend : {0.0F, 0.2F}) {
    for (const std::vector<std::uint32_t>& back : backs) {
      std::vector sides{pentagon({0, 1, 2, 0, 2, 3, 0, 3, 4}, 0, bend), pentagon(back, 1, bend)};
      for (int order = 0; order < 2; ++order, std::swap(sides[0], sides[1])) {
        Scene scene = two_colored(sides);
        expect_only_facing_sides(scene);
        EXPECT_EQ(seen_from(scene, 35).at(20, 20), front_red);
        scene.shapes[0].surfaces = sides;
        scene.parts.pop_back();
        expect_only_facing_sides(scene);
      }
    }
  }
}

TEST(DoubledFaces, CurvedSheetOfQuadsInOneSurface) {
  Surface sheet = ball({}, 1, 6);
  const std::vector<Vec3> points = sheet.positions;
  const auto count = static_cast<std::uint32_t>(points.size());
  sheet.positions.insert(sheet.positions.end(), points.begin(), points.end());
  sheet.colors.assign(count, front_red);
  sheet.colors.resize(sheet.positions.size(), back_blue);
  // Only the two rings of quads at the equator are kept, and each quad's back is cut along its other diagonal.
  const std::vector<std::uint32_t> fronts(sheet.indices.begin() + 2 * 72, sheet.indices.begin() + 4 * 72);
  sheet.indices.clear();
  for (std::size_t first = 0; first < fronts.size(); first += 6) {
    for (const std::size_t corner : {5U, 1U, 0U, 5U, 2U, 1U}) {
      sheet.indices.push_back(count + fronts[first + corner]);
    }
  }
  sheet.indices.insert(sheet.indices.end(), fronts.begin(), fronts.end());
  expect_only_facing_sides(scene_of({sheet}));
}

TEST(DoubledFaces, MayBeBlendedOrMorphedOrOnEqualNodes) {
  Scene scene = two_colored({pentagon({4, 1, 0, 4, 2, 1}, 1), pentagon({0, 1, 2, 0, 2, 4}, 0)});
  scene.nodes = std::vector(2, Node{.translation = {3, 0, 0}, .morph_weights = {1}});
  for (std::size_t side = 0; side < 2; ++side) {
    scene.parts[side].node = side;
    scene.shapes[side].surfaces[0].morph_targets = {{.positions = std::vector(5, Vec3{0, 1, 0})}};
    scene.materials[side].blended = true;
    scene.materials[side].material.base_color.a = 0.5F;
  }
  expect_only_facing_sides(scene);
  EXPECT_EQ(seen_from(scene, 0).at(20, 20), (Color{0.5F, 0, 0}));
}

TEST(DoubledFaces, SingleFaceBesideThemKeepsItsBack) {
  const Scene scene = two_colored({pentagon({0, 1, 2, 0, 2, 4, 2, 3, 4}, 0), pentagon({4, 1, 0, 4, 2, 1}, 1)});
  EXPECT_EQ(seen_from(scene, 180).at(20, 24), back_blue);
  EXPECT_EQ(seen_from(scene, 180).at(20, 8), front_red);
}

TEST(DoubledFaces, SidesThatPartKeepTheirBacks) {
  const Scene pair = two_colored({pentagon({0, 1, 2, 0, 2, 4}, 0), pentagon({2, 1, 0, 4, 2, 0}, 1)});
  const auto area_of_back = [](const Scene& scene, const Shot& shot) {
    return moments_of_part(render(scene, shot, 40, 40), 2).area;
  };
  Scene moved = pair;
  moved.nodes = {{.translation = {0, 0, 1}}};
  moved.parts[1].node = 0;
  EXPECT_EQ(area_of_back(moved, {front_view(4)}), 400);

  moved.nodes = {{}};
  moved.animations = {{.channels = {{.times = {0}, .values = {0, 0, 1}}}}};
  EXPECT_EQ(area_of_back(moved, {.view = front_view(4), .moment = Moment{}}), 400);

  // A triangle out of view moves the second part's centre toward the eye.
  Scene exploded = pair;
  exploded.shapes[1].surfaces.push_back(
      {.positions = {{-9, 0, 2}, {-9, 1, 2}, {-9, 0, 1}, {9, 0, 2}, {9, -1, 2}, {9, 0, 1}}});
  EXPECT_EQ(area_of_back(exploded, {front_view(4)}), 0);
  EXPECT_EQ(area_of_back(exploded, {front_view(4), {.explode = 1}}), 400);
}

TEST(DoubledFaces, ThinSolidThatIsInsideOutKeepsItsBacks) {
  Surface pyramid{.positions = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}, {0, 0, -0.125F}},
                  .indices = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 2, 1, 0, 3, 2, 0}};
  EXPECT_NEAR(render(scene_of({pyramid}), {front_view(4)}, 40, 40).depth.at(20, 20), 10, 1e-4);
}

}  // namespace
}  // namespace smalti::test
