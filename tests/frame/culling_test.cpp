// Rejecting a whole cluster must never lose a pixel.

#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Culling : public EveryIsa {
 protected:
  // Stretched, sheared, often mirrored, and near enough to cross every side of the view volume.
  Mat4 random_model(const Mat4& view) {
    const Vec3 stretch{random.magnitude(0.2F, 4), random.magnitude(0.2F, 4), random.pick({-2.0F, -0.3F, 0.3F, 2.0F})};
    const std::array turns{random.turn(), random.turn()};
    return inverse(view) * translation(random.point(2) - Vec3{0, 0, 3}) * turns[0] * scaling(stretch) * turns[1];
  }

  Buffer<std::uint8_t> layers(const Camera& camera, const DrawList& list) {
    Buffer<std::uint8_t> counts(72, 56);
    statistics = renderer.render(list, {.camera = camera}, {.stencil = counts.plane()});
    return counts;
  }

  Buffer<std::uint8_t> layers(const Camera& camera, const Mat4& model, const RasterState& state) {
    DrawList list;
    list.add(mesh, model, {}, state);
    return layers(camera, list);
  }

  Random random{40};
  Shape shape = torus(64);
  Mesh mesh{shape.geometry()};
  FrameStatistics statistics;
};
SMALTI_ON_EVERY_ISA(Culling);

TEST_P(Culling, RemovesExactlyTheFacesThatTwoSidedStencilTellsApart) {
  for (const auto& [name, camera] : cameras_of_every_kind(random.turn())) {
    for (int trial = 0; trial < 6; ++trial) {
      SCOPED_TRACE(testing::Message() << name << ", trial " << trial);
      const Mat4 model = random_model(camera.view);
      RasterState culled = counting;
      RasterState counted = counting;
      culled.cull = trial % 2 == 0 ? Cull::back : Cull::front;
      counted.back_stencil = counting.stencil;
      (culled.cull == Cull::back ? *counted.back_stencil : counted.stencil) = {};
      // Snapping can turn over a triangle that is seen edge-on, which then owns a pixel in one picture only.
      ASSERT_LE(count_different(layers(camera, model, culled), layers(camera, model, counted)), 1);
    }
  }
}

TEST_P(Culling, KeepsAllThatAHostsOwnVertexStageShows) {
  for (const auto& [name, camera] : cameras_of_every_kind(random.turn())) {
    for (int trial = 0; trial < 4; ++trial) {
      const Mat4 model = random_model(camera.view);
      std::vector<Vec4> transformed;
      transformed.reserve(shape.positions.size());
      for (const Vec3 p : shape.positions) {
        transformed.push_back(camera.projection * camera.view * model * Vec4{p.x, p.y, p.z, 1});
      }
      DrawList list;
      list.add(Geometry{.positions = transformed, .indices = shape.indices, .clip_space = true}, {}, {}, counting);
      // The two transforms round differently, which now and then moves an edge across a centre.
      ASSERT_LE(count_different(layers(camera, model, counting), layers(camera, list)), 1)
          << name << ", trial " << trial;
    }
  }
}

TEST_P(Culling, MirroringModelKeepsTheOutsideInFront) {
  TestScene scene{33, 33, {.camera = {.projection = orthographic({}, -2, 2)}}};
  for (const std::optional<Preparation> preparation : every_preparation) {
    for (const Vec3 stretch : {Vec3{1, 1, 1}, Vec3{-1, 1, 1}, Vec3{1, 1, -1}, Vec3{-1, -1, -1}}) {
      scene.draws = {
          {.shape = sphere(32), .model = scaling(stretch), .state = {Cull::back}, .preparation = preparation}};
      const Frame frame = render(renderer, scene);
      EXPECT_NEAR(frame.depth.at(16, 16), 0.25, 1e-3) << stretch;
      EXPECT_TRUE(is_near(frame.normals.at(16, 16), {0, 0, 1}, 1e-2F)) << stretch;
    }
  }
}

TEST_P(Culling, WideLinesAndPointsReachTilesThatTheirVerticesDoNot) {
  TestScene scene = pixel_scene(128, 128);
  RasterState wide = counting;
  wide.point_size = wide.line_width = 40;
  for (const std::optional<Preparation> preparation : every_preparation) {
    const Shape point{.positions = {{60, 60, -0.5F}}, .topology = Topology::points};
    scene.draws = {{.shape = point, .state = wide, .preparation = preparation}};
    EXPECT_EQ(count_of(render(renderer, scene).stencil, 1), 40 * 40);
    scene.draws[0].shape = {.positions = {{10.5F, 60, -0.5F}, {20.5F, 60, -0.5F}}, .topology = Topology::lines};
    EXPECT_EQ(count_of(render(renderer, scene).stencil, 1), 40 * 10);
  }
}

TEST_P(Culling, StatisticsAccountForEveryPrimitive) {
  const Camera camera{translation({0, 0, -5}), perspective(1, 1, 1, 9)};
  layers(camera, {}, {.cull = Cull::back});
  EXPECT_EQ(statistics.submitted, mesh.primitive_count());
  EXPECT_EQ(statistics.culled + statistics.drawn, statistics.submitted);
  EXPECT_GT(statistics.culled, 0);
  EXPECT_GT(statistics.drawn, 0);
  for (const Vec3 away : {Vec3{9, 0, 0}, Vec3{0, -9, 0}, Vec3{0, 0, 9}, Vec3{0, 0, -9}}) {
    layers(camera, translation(away), {});
    EXPECT_EQ(statistics.culled, mesh.primitive_count()) << away;
  }
  EXPECT_EQ(count_of(layers(camera, {}, {.cull = Cull::both, .stencil = counting.stencil}), 0), 72 * 56);
}

}  // namespace
}  // namespace smalti::test
