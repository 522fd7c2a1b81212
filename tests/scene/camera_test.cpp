#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <gtest/gtest.h>

#include <smalti/view_queries.hpp>

#include "shapes.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

constexpr std::array flat_projections{Projection::perspective, Projection::two_point, Projection::orthographic,
                                      Projection::isometric,   Projection::dimetric,  Projection::trimetric,
                                      Projection::cavalier,    Projection::cabinet};

/// The larger share of the width or height that the first part spans, or 1 if it touches the border.
float fill_of(const PictureBuffers& outputs) {
  const Box box = moments_of_part(outputs, 1).box;
  const auto width = static_cast<float>(outputs.ids.width);
  const auto height = static_cast<float>(outputs.ids.height);
  const bool inside = box.min.x > 0 && box.min.y > 0 && box.max.x < width && box.max.y < height;
  return inside ? std::max((box.max.x - box.min.x) / width, (box.max.y - box.min.y) / height) : 1;
}

Surface pyramid() {
  return {.positions = {{0, 1, 0}, {-1, 0, 1}, {1, 0, 1}, {1, 0, -1}, {-1, 0, -1}, {-1, 0, 1}},
          .topology = Topology::triangle_fan};
}

/// Where a point of a cube's scene lands in a picture of 200 by 200 pixels.
Vec2 landing(const View& view, Vec3 point, UpAxis up = UpAxis::y) {
  Scene scene = scene_of({cube()});
  scene.up = up;
  const Vec3 place = *project(PreparedScene(scene).pass({view}, 200, 200).camera, {0, 0, 200, 200}, point);
  return {place.x, place.y};
}

float drawn_length(const View& view, Vec3 step) {
  const Vec2 end = landing(view, step);
  const Vec2 start = landing(view, {});
  return std::hypot(end.x - start.x, end.y - start.y);
}

/// The vertices of a ball as a cloud, with the `others` after them.
Surface cloud_with(const std::vector<Vec3>& others, std::uint32_t rings = 16) {
  Surface cloud{.positions = ball({}, 1, rings).positions, .topology = Topology::points};
  cloud.positions.insert(cloud.positions.end(), others.begin(), others.end());
  return cloud;
}

TEST(SceneFraming, StrayPointsDoNotShrinkACloud) {
  for (const float far : {5.0F, 300.0F, 1e12F}) {
    const std::vector<Vec3> strays{{far, 0, 0}, {0, -far, far}, {-far, far, 0}};
    const Scene together = scene_of({cloud_with(strays, far == 300 ? 140 : 16)});
    const Scene apart = scene_of({cloud_with({}), {.positions = strays, .topology = Topology::points}});
    for (const Projection projection : {Projection::perspective, Projection::orthographic}) {
      const Shot shot{{.azimuth = 0, .projection = projection}};
      EXPECT_NEAR(fill_of(render(together, shot, 100, 100)), 0.87, 0.04) << far;
      EXPECT_NEAR(fill_of(render(apart, shot, 100, 100)), 0.87, 0.04) << far;
    }
    EXPECT_EQ(PreparedScene(together).measures().max.x, far);
  }
}

TEST(SceneFraming, StrayPointIsStillDrawn) {
  const View view{
      .target = Position{0, 0, -90}, .azimuth = degrees(45), .projection = Projection::orthographic, .extent = 1};
  EXPECT_EQ(moments_of_part(render(scene_of({cloud_with({{0, 0, -90}})}), {view}, 20, 20), 1).area, 4);
}

TEST(SceneFraming, KeepsWhatIsNotStrayInView) {
  const auto target_x = [](const std::vector<Surface>& surfaces) {
    return PreparedScene(scene_of(surfaces)).resolve({{.eye = Position{0, 0, 500}}}, 100, 100).target->x;
  };
  EXPECT_NEAR(target_x({cloud_with({{2.5F, 0, 0}})}), 0.75, 1e-4) << "a point near the cloud";
  EXPECT_NEAR(target_x({cloud_with(std::vector(30, Vec3{51, 0, 0}))}), 25, 1e-4) << "a twentieth of the cloud";
  EXPECT_NEAR(target_x({cloud_with({{-900, 0, 0}}), cube({50, 0, 0})}), 25, 1e-4) << "triangles";
}

TEST(SceneFraming, AnyShapeFillsAnyPictureInAnyProjection) {
  for (const Surface& surface :
       {ball({5, 0, 0}, 1, 64), pyramid(), square({}, 1), cuboid({}, {1, 1, 20}), cuboid({}, {1, 9, 1})}) {
    const PreparedScene scene(scene_of({surface}));
    for (const Projection projection : flat_projections) {
      for (const int width : {80, 200}) {
        EXPECT_NEAR(fill_of(render(scene, {{.projection = projection}}, width, 280 - width)), 0.85, 0.1)
            << static_cast<int>(projection) << " at width " << width << " of " << surface.positions.size()
            << " vertices";
      }
    }
  }
}

TEST(SceneFraming, WorksAtAnyScale) {
  for (const float side : {1e-12F, 1e-5F, 1e6F, 1e12F}) {
    EXPECT_NEAR(fill_of(render(scene_of({cube({side, 0, 0}, side)}), {}, 120, 90)), 0.85, 0.1) << side;
  }
}

TEST(SceneFraming, CutawayLooksTheSameAtAnyScale) {
  const auto cutaway = [](float radius) {
    const Look look{.style = Style::edges, .clip_planes = {{0, 0, -1, radius / 3}}, .cap = true};
    return render(scene_of({ball({}, radius, 12)}), {.look = look}, 60, 60).color;
  };
  for (const float radius : {0x1p-30F, 0x1p-12F, 0x1p30F}) {
    EXPECT_EQ(count_different(cutaway(radius), cutaway(1), [](Color a, Color b) { return !is_near(a, b, 0.01F); }), 0)
        << radius;
  }
}

TEST(SceneFraming, SinglePointIsInTheMiddle) {
  const Scene scene = scene_of({{.positions = {{7, 8, 9}}, .topology = Topology::points}});
  for (const Projection projection : flat_projections) {
    const PictureBuffers outputs = render(scene, {{.projection = projection}}, 40, 30);
    EXPECT_TRUE(is_near(moments_of_part(outputs, 1).center, {20, 15})) << static_cast<int>(projection);
  }
}

TEST(SceneFraming, TurntableHasOneZoomThatSuitsItsWidestFrame) {
  for (const Surface& surface : {pyramid(), cuboid({}, {1, 1, 6})}) {
    const PreparedScene scene(scene_of({surface}));
    float widest = 0;
    for (int frame = 0; frame < 12; ++frame) {
      widest = std::max(widest, fill_of(render(scene, {{.turntable = Turntable{12, frame}}}, 200, 90)));
    }
    EXPECT_NEAR(widest, 0.85, 0.1);
  }
}

TEST(SceneCamera, TurntableTurnsTheEyeCounterClockwiseAboutTheTarget) {
  const View view{.eye = Position{1, 2, 5}, .target = Position{1, 0, 0}, .turntable = Turntable{4, 1}};
  const Position eye = PreparedScene(scene_of({cube()})).resolve({view}, 8, 8).pose->eye;
  EXPECT_LT(std::hypot(eye.x - 6, eye.y - 2, eye.z), 1e-5);
}

TEST(SceneCamera, AnglesFollowTheUpAxis) {
  View view{.azimuth = 0, .projection = Projection::orthographic, .extent = 20};
  EXPECT_TRUE(is_near(landing(view, {1, 2, 3}), {110, 80}));
  EXPECT_TRUE(is_near(landing(view, {1, 2, 3}, UpAxis::z), {110, 70}));
  view.elevation = degrees(90);
  EXPECT_TRUE(is_near(landing(view, {1, 2, 3}), {110, 130}));
  view.elevation = 0;
  view.azimuth = degrees(90);
  EXPECT_TRUE(is_near(landing(view, {1, 2, 3}), {70, 80}));
  view.twist = degrees(90);
  EXPECT_TRUE(is_near(landing(view, {1, 2, 3}), {120, 70}));
}

TEST(SceneCamera, ParallelProjectionsShortenTheAxesAsTheirNamesSay) {
  const auto scales = [](Projection projection) {
    const View view{.projection = projection, .extent = 2};
    return Vec3{drawn_length(view, {1, 0, 0}), drawn_length(view, {0, 1, 0}), drawn_length(view, {0, 0, 1})} / 100;
  };
  EXPECT_TRUE(is_near(scales(Projection::isometric), Vec3{1, 1, 1} * std::sqrt(2.0F / 3)));
  EXPECT_TRUE(is_near(scales(Projection::dimetric), Vec3{1, 1, 0.5F} * std::sqrt(8.0F / 9)));
  EXPECT_TRUE(is_near(scales(Projection::cavalier), {1, 1, 1}));
  EXPECT_TRUE(is_near(scales(Projection::cabinet), {1, 1, 0.5F}));
  EXPECT_TRUE(is_near(
      landing({.projection = Projection::cavalier, .extent = 20}, {0, 0, -std::numbers::sqrt2_v<float>}), {110, 90}));
}

TEST(SceneCamera, IsometricTakesTheOctantOfTheEye) {
  const View view{.eye = Position{-1, -7, -3}, .projection = Projection::isometric};
  EXPECT_TRUE(is_near(PreparedScene(scene_of({cube()})).resolve({view}, 8, 8).pose->back, normalize({-1, -1, -1})));
}

TEST(SceneCamera, TwoPointKeepsVerticalsUprightAndTheTargetInTheMiddle) {
  const View view{.eye = Position{4, 5, 6}, .projection = Projection::two_point};
  EXPECT_NEAR(landing(view, {1, -1, -1}).x, landing(view, {1, 1, -1}).x, 1e-3);
  EXPECT_TRUE(is_near(landing(view, {}), {100, 100}));
}

TEST(SceneCamera, IntrinsicsCountAsOpenCvDoesAndScaleWithThePicture) {
  View view{.pose = CameraPose{.eye = {0, 0, 10}}, .lens = Lens{300, 200, 90, 70}};
  EXPECT_TRUE(is_near(landing(view, {1, 2, 0}), {120.5F, 30.5F}));
  view.lens->width = view.lens->height = 400;
  EXPECT_TRUE(is_near(landing(view, {1, 2, 0}), {60.25F, 15.25F}));
}

TEST(SceneCamera, StoredCameraLooksDownItsNode) {
  Scene scene = scene_of({cube()});
  scene.nodes = {{.translation = {5, 0, 0}, .rotation = {0, 1, 0, 1}, .scale = {3, 3, 3}}};
  scene.cameras = {{.node = 0, .field_of_view = degrees(90)}, {.node = 0, .orthographic = true, .extent = 4}};
  const PictureBuffers outputs = render(scene, {{.scene_camera = 0}}, 120, 80);
  EXPECT_EQ(moments_of_part(outputs, 1).area, 20 * 20);
  EXPECT_NEAR(outputs.depth.at(60, 40), 4, 1e-5);
  EXPECT_EQ(moments_of_part(render(scene, {{.scene_camera = 1}}, 120, 80), 1).area, 40 * 40);
}

TEST(SceneCamera, NearAndFarCutWhereTheySay) {
  const Scene scene = scene_of({square({-1, 0, 3}, 1), square({0, 0, 0}, 1), square({1, 0, -3}, 1)});
  for (View view : {front_view(4), View{.eye = Position{0, 0, 10}}}) {
    view.z_near = 7.1F;
    view.z_far = 12.9F;
    const PictureBuffers outputs = render(scene, {view}, 40, 40);
    EXPECT_EQ(moments_of_part(outputs, 1).area + moments_of_part(outputs, 3).area, 0);
    EXPECT_NEAR(outputs.depth.at(20, 20), 10, 1e-5);
  }
}

TEST(SceneCamera, DepthIsPreciseFromCloseByToFarAway) {
  const Scene scene = scene_of({square({0.01F, 0, -0.1F}, 0.01F), square({0, 0, -1000}, 2000)});
  const PictureBuffers outputs = render(scene, {{.pose = CameraPose{}}}, 40, 40);
  EXPECT_NEAR(outputs.depth.at(27, 20), 0.1, 1e-7);
  EXPECT_NEAR(outputs.depth.at(5, 5), 1000, 1e-3);
}

TEST(SceneCamera, SurveyCoordinatesKeepTheirDetail) {
  Scene scene = scene_of({cube({}, 0.02F)});
  scene.origin = {4'000'000.5, 5'000'000.25, 100};
  View view = front_view(0.1F);
  view.target = {scene.origin.x + 0.03, scene.origin.y, 100};
  view.eye = {scene.origin.x + 0.03, scene.origin.y, 101};
  const Look upper_half{.clip_planes = {{0, 1, 0, -scene.origin.y}}};
  EXPECT_TRUE(is_near(moments_of_part(render(scene, {view, upper_half}, 100, 100), 1).center, {20, 45}));
}

TEST(SceneCamera, ResolvedViewGivesTheSamePicture) {
  const PreparedScene scene(scene_of({pyramid(), cube({2, 0, 0}, 1)}));
  for (int projection = 0; projection <= static_cast<int>(Projection::equirectangular); ++projection) {
    const Shot shot{{.twist = 0.1F, .projection = static_cast<Projection>(projection), .turntable = Turntable{7, 3}}};
    const View resolved = scene.resolve(shot, 64, 48);
    EXPECT_EQ(scene.resolve({resolved}, 64, 48), resolved) << projection;
    EXPECT_TRUE(render(scene, {resolved}, 64, 48) == render(scene, shot, 64, 48)) << projection;
  }
}

}  // namespace
}  // namespace smalti::test
