#include <cstring>
#include <thread>

#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Draws : public EveryIsa {
 protected:
  Frame frame_of(const DrawList& list) {
    Frame frame(80, 60);
    frame.statistics = renderer.render(list, pass, frame.target());
    return frame;
  }

  Frame frame_of(const Geometry& geometry, std::optional<Preparation> preparation, const RasterState& state = {},
                 const DrawOptions& options = {.id = 1}) {
    DrawList list;
    if (preparation) {
      list.add(Mesh(geometry, {*preparation}), {}, {}, state, options);
    } else {
      list.add(geometry, {}, {}, state, options);
    }
    return frame_of(list);
  }

  Pass pass{.camera = {look_at({0, 2, 2}, {}), perspective(0.8F, 4.0F / 3, 1, 9)}};
  Shape shape = torus(24);
  Random random{60};
};
SMALTI_ON_EVERY_ISA(Draws);

TEST_P(Draws, InterleavedUnalignedAttributesAndShortIndicesDrawTheSame) {
  for (const ComponentType type : {ComponentType::unorm8, ComponentType::srgb8}) {
    constexpr std::size_t stride = 29;
    const std::size_t count = shape.positions.size();
    std::vector<std::uint8_t> bytes(1 + count * stride);
    shape.colors.clear();
    for (std::size_t vertex = 0; vertex < count; ++vertex) {
      const Rgba8 code{random.byte(), random.byte(), random.byte(), random.byte()};
      const auto plain = [&](std::size_t channel) { return static_cast<float>(code[channel]) / 255; };
      shape.colors.push_back(type == ComponentType::srgb8 ? srgb(code[0], code[1], code[2], code[3])
                                                          : Color{plain(0), plain(1), plain(2), plain(3)});
      std::memcpy(&bytes[1 + vertex * stride], &shape.positions[vertex], 12);
      std::memcpy(&bytes[13 + vertex * stride], code.data(), 4);
      std::memcpy(&bytes[17 + vertex * stride], &shape.normals[vertex], 12);
    }
    const std::vector<std::uint16_t> indices(shape.indices.begin(), shape.indices.end());
    const Geometry packed{.positions = {&bytes[1], count, 3, stride},
                          .normals = {&bytes[17], count, 3, stride},
                          .colors = {&bytes[13], count, 4, stride, type},
                          .indices = indices};
    for (const std::optional<Preparation> preparation : every_preparation) {
      EXPECT_TRUE(same_frame(frame_of(packed, preparation), frame_of(shape.geometry(), preparation), 1));
    }
  }
}

TEST_P(Draws, MissingComponentsAreZeroAndTheFourthIsOne) {
  const std::array<Vec2, 3> positions{{{-1, -1}, {3, -1}, {-1, 3}}};
  const std::array<Vec2, 3> colors{{{1, 1}, {1, 1}, {1, 1}}};
  pass = {.lighting = {.ambient = {1, 1, 1}}};
  for (const std::optional<Preparation> preparation : every_preparation) {
    const Frame frame = frame_of({.positions = positions, .colors = colors}, preparation);
    EXPECT_EQ(count_of(frame.color, {255, 255, 0, 255}), 80 * 60);
    EXPECT_EQ(count_of(frame.depth, 0.5F), 80 * 60);
  }
}

TEST_P(Draws, StripsFansAndLoopsAreTheirSeparatePrimitives) {
  std::vector<Vec3> points(150);
  std::generate(points.begin(), points.end(), [&] { return random.point(); });
  const auto count = static_cast<std::uint32_t>(points.size());
  std::vector<std::uint32_t> strip;
  std::vector<std::uint32_t> fan;
  std::vector<std::uint32_t> loop;
  for (std::uint32_t i = 0; i < count; ++i) {
    loop.insert(loop.end(), {i, (i + 1) % count});
    if (i + 2 < count) {
      strip.insert(strip.end(), {i + i % 2, i + 1 - i % 2, i + 2});
      fan.insert(fan.end(), {0, i + 1, i + 2});
    }
  }
  RasterState state = counting;
  state.cull = Cull::back;
  const auto expect_same = [&](Topology joined, Topology separate, std::span<const std::uint32_t> indices) {
    for (const std::optional<Preparation> preparation : every_preparation) {
      const Frame frame = frame_of({.positions = points, .topology = joined}, preparation, state);
      const Frame expected = frame_of({.positions = points, .indices = indices, .topology = separate}, {}, state);
      EXPECT_EQ(count_different(frame.stencil, expected.stencil), 0) << static_cast<int>(joined);
      EXPECT_EQ(frame.statistics.submitted, expected.statistics.submitted);
    }
  };
  expect_same(Topology::triangle_strip, Topology::triangles, strip);
  expect_same(Topology::triangle_fan, Topology::triangles, fan);
  expect_same(Topology::line_loop, Topology::lines, loop);
  expect_same(Topology::line_strip, Topology::lines, std::span(loop).first(loop.size() - 2));
}

TEST_P(Draws, LeftOverVerticesAndEmptyDrawsAreIgnored) {
  const std::span<const Vec3> points(shape.positions);
  EXPECT_EQ(Mesh({.positions = points.first(8)}).primitive_count(), 2);
  EXPECT_EQ(Mesh({.positions = points.first(2), .topology = Topology::triangle_fan}).primitive_count(), 0);
  EXPECT_EQ(Mesh({.positions = points.first(1), .topology = Topology::line_loop}).primitive_count(), 0);
  DrawList list;
  list.add(Mesh());
  list.add(Geometry{});
  list.add(Geometry{.positions = points.first(2)});
  list.add(shape.geometry(), {}, {}, {}, {.range = IndexRange{6, 0}});
  const Frame frame = frame_of(list);
  EXPECT_TRUE(same_frame(frame, frame_of(DrawList())));
  EXPECT_EQ(frame.statistics.submitted, 0);
}

TEST_P(Draws, RangeSelectsItsPrimitives) {
  for (int trial = 0; trial < 8; ++trial) {
    const IndexRange range{3 * static_cast<std::size_t>(random.integer(0, 300)),
                           static_cast<std::size_t>(random.integer(3, 800))};
    Geometry part = shape.geometry();
    part.indices = {&shape.indices[range.first], range.count};
    const Frame expected = frame_of(part, {}, counting);
    for (const std::optional<Preparation> preparation : every_preparation) {
      const Frame frame = frame_of(shape.geometry(), preparation, counting, {.range = range});
      EXPECT_EQ(count_different(frame.stencil, expected.stencil), 0) << range.first << " + " << range.count;
      EXPECT_EQ(frame.statistics.submitted, range.count / 3);
    }
  }
}

TEST_P(Draws, InstancesAreDrawsInOrder) {
  std::vector<Mat4> instances;
  for (int index = 0; index < 37; ++index) {
    // Quarters and halves keep the products exact, in whichever order they are taken.
    const auto quarter = [&] { return static_cast<float>(random.integer(-8, 8)) / 4; };
    instances.push_back(translation({quarter(), quarter(), quarter()}) *
                        scaling({index % 3 == 0 ? -0.5F : 0.5F, 1, 0.5F}));
  }
  pass.camera.view = translation({0, 0, -4});
  const Mat4 model = rotation_x(degrees(90));
  const Mesh mesh(shape.geometry());
  const Material glass{.base_color = {1, 0.5F, 0, 0.5F}};
  const RasterState state{.cull = Cull::back, .blend = blend_over};
  DrawList instanced;
  DrawList separate;
  instanced.add(mesh, model, glass, state, {.id = 5, .instances = instances});
  instanced.add(shape.geometry(), {}, {}, {}, {.id = 6, .instances = std::span(instances).first(3)});
  for (const Mat4& instance : instances) {
    separate.add(mesh, model * instance, glass, state, {.id = 5});
  }
  for (const Mat4& instance : std::span(instances).first(3)) {
    separate.add(shape.geometry(), instance, {}, {}, {.id = 6});
  }
  std::fill(instances.begin(), instances.end(), Mat4{});
  const Frame frame = frame_of(instanced);
  EXPECT_TRUE(same_frame(frame, frame_of(separate), 1));
  EXPECT_EQ(frame.statistics.submitted, 40 * mesh.primitive_count());
}

TEST_P(Draws, MeshesCopyAndBorrowedGeometryIsReadAfresh) {
  DrawList copied;
  DrawList borrowed;
  copied.add(Mesh(shape.geometry()));
  borrowed.add(shape.geometry());
  const Frame before = frame_of(borrowed);
  for (Vec3& position : shape.positions) {
    position = position * 0.5F;
  }
  EXPECT_TRUE(same_frame(frame_of(copied), before, 1));
  EXPECT_TRUE(same_frame(frame_of(borrowed), frame_of(shape.geometry(), Preparation::quick, {}, {}), 1));
  EXPECT_FALSE(same_frame(frame_of(borrowed), before));
}

TEST_P(Draws, ClipSpacePositionsIgnoreEveryMatrix) {
  const std::array<Vec4, 3> corners{{{-2, -2, 1, 2}, {0, -1, 0.5F, 1}, {0, 400, 2, 4}}};
  DrawList list;
  list.add(Geometry{.positions = corners, .clip_space = true}, translation({9, 9, 9}), unlit(red));
  const Frame frame = frame_of(list);
  EXPECT_FLOAT_EQ(frame.depth.at(39, 30), 0.75F);
  EXPECT_EQ(frame.depth.at(40, 30), 1);
}

TEST_P(Draws, ListsCopyMoveAndClear) {
  DrawList list;
  list.add(Mesh(shape.geometry()));
  const Frame expected = frame_of(list);
  DrawList copy = list;
  list.clear();
  EXPECT_EQ(list.size(), 0);
  EXPECT_EQ(count_of(frame_of(list).depth, 1), 80 * 60);
  list = std::move(copy);
  EXPECT_EQ(list.size(), 1);
  EXPECT_TRUE(same_frame(frame_of(list), expected));
}

TEST_P(Draws, SeveralRenderersShareAList) {
  const TestScene scene = random_scene(3);
  const DrawList list = draw_list(scene);
  std::vector<Frame> frames(4, Frame(scene.width, scene.height));
  std::vector<std::thread> threads;
  threads.reserve(frames.size());
  for (Frame& frame : frames) {
    threads.emplace_back([&] { Renderer({.isa = GetParam()}).render(list, scene.pass, frame.target(scene.format)); });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  for (const Frame& frame : frames) {
    EXPECT_TRUE(same_frame(frame, render(renderer, scene)));
  }
}

// Clusters are culled whole, so the statistics show how compact they are.
TEST_P(Draws, ThoroughPreparationPutsNeighbouringPointsTogether) {
  Shape grid{.topology = Topology::points};
  constexpr int side = 32;
  for (int index = 0; index < side * side * side; ++index) {
    const int shuffled = index * 12345 % (side * side * side);
    const auto at = [&](int step) { return static_cast<float>(shuffled / step % side); };
    grid.positions.push_back({at(1) + 0.5F, at(side) + 0.5F, (at(side * side) - side) / (2 * side)});
  }
  TestScene points = pixel_scene(side, side);
  points.draws = {{.shape = grid, .state = {.scissor = Rect{1, 1, 1, 1}}, .preparation = Preparation::thorough}};
  // A square of 8 × 8 of the grid's columns holds a sixteenth of the points.
  EXPECT_LE(render(renderer, points).statistics.drawn, grid.positions.size() / 16);
}

TEST_P(Draws, MeshOrderDoesNotDependOnThreads) {
  // Without a depth test, the picture shows the order of the triangles.
  const Shape dense = torus(400);
  const auto frame_with = [&](int threads) {
    DrawList list;
    list.add(Mesh(dense.geometry(), {.threads = threads}), {}, {.shading = Shading::normals}, {.depth_test = false});
    return frame_of(list);
  };
  EXPECT_TRUE(same_frame(frame_with(1), frame_with(2)));
}

}  // namespace
}  // namespace smalti::test
