// Order, determinism and bounded memory. That shared edges are watertight is in coverage_test.cpp.

#include <oneapi/tbb/global_control.h>

#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Promises : public EveryIsa {};
SMALTI_ON_EVERY_ISA(Promises);

TEST_P(Promises, OneRenderEqualsOneRenderForEachDraw) {
  for (int seed = 0; seed < 60; ++seed) {
    TestScene scene = random_scene(seed);
    scene.pass.msaa = 1;  // Samples are not kept between renders.
    const auto render_in_runs_of = [&](std::size_t run, Frame& frame, Buffer<Color>& colors) {
      Target target = frame.target();
      target.color = target_pixels(colors);
      Pass pass = scene.pass;
      for (std::size_t first = 0; first < scene.draws.size(); first += run) {
        DrawList list;
        for (std::size_t index = first; index < first + run; ++index) {
          add_draw(list, scene.draws[index], static_cast<std::uint32_t>(index + 1));
        }
        renderer.render(list, pass, target);
        pass = {pass.camera, pass.lighting, {}, {}, {}, {}, {}, pass.viewport, 1, pass.fog};
      }
    };
    Frame together(scene.width, scene.height);
    Frame apart = together;
    Buffer<Color> colors_together(scene.width, scene.height);
    Buffer<Color> colors_apart = colors_together;
    render_in_runs_of(scene.draws.size(), together, colors_together);
    render_in_runs_of(1, apart, colors_apart);
    ASSERT_TRUE(same_frame(together, apart)) << "seed " << seed << '\n' << describe(scene);
    // A pixel's attributes are worked out in more than one way, depending on what else its block holds.
    ASSERT_EQ(count_different(colors_together, colors_apart, [](Color a, Color b) { return !is_near(a, b, 2e-3F); }), 0)
        << "seed " << seed << '\n'
        << describe(scene);
    ASSERT_EQ(count_different(together.normals, apart.normals, [](Vec3 a, Vec3 b) { return !is_near(a, b, 2e-3F); }), 0)
        << "seed " << seed << '\n'
        << describe(scene);
  }
}

TEST_P(Promises, PrimitivesKeepIndexOrder) {
  Random random(21);
  TestScene scene = pixel_scene(200, 150);
  scene.format = Format::rgba8;
  Bitmap first(200, 150, {0, 0, 0, 255});
  Bitmap last = first;
  Shape pile;
  for (int index = 1; index <= 4000; ++index) {
    const int side = random.chance(0.005F) ? 140 : 6;
    const Rect area{index / 20 + random.integer(-9, 0), random.integer(-9, 149), random.integer(1, side),
                    random.integer(1, side)};
    const Rgba8 code{static_cast<std::uint8_t>(index), static_cast<std::uint8_t>(index >> 8), 255, 255};
    Shape piece = rectangle(area);
    piece.colors.assign(4, {static_cast<float>(code[0]) / 255, static_cast<float>(code[1]) / 255, 1});
    append(pile, piece);
    for (int y = std::max(area.y, 0); y < std::min(area.y + area.height, 150); ++y) {
      for (int x = std::max(area.x, 0); x < std::min(area.x + area.width, 200); ++x) {
        last.at(x, y) = code;
        first.at(x, y) = first.at(x, y)[2] == 0 ? code : first.at(x, y);
      }
    }
  }
  for (const std::optional<Preparation> preparation : {every_preparation[0], every_preparation[1]}) {
    for (const Compare compare : {Compare::less, Compare::less_equal, Compare::always}) {
      scene.draws = {{.shape = pile, .state = {.depth_compare = compare}, .preparation = preparation}};
      EXPECT_EQ(count_different(render(renderer, scene).color, compare == Compare::less ? first : last), 0);
    }
  }
}

TEST_P(Promises, ThreadsAndBinBudgetChangeNoBit) {
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, 7);
  for (const int msaa : {1, 4}) {
    const TestScene scene = busy_scene(msaa);
    const DrawList list = draw_list(scene);
    const auto frame_with = [&](const RendererOptions& options) {
      Frame frame(scene.width, scene.height);
      frame.statistics = Renderer(options).render(list, scene.pass, frame.target());
      return frame;
    };
    const Frame expected = frame_with({.threads = 1, .isa = GetParam()});
    for (const RendererOptions& options :
         {RendererOptions{2, GetParam()}, RendererOptions{7, GetParam()}, RendererOptions{1, GetParam(), 100'000},
          RendererOptions{3, GetParam(), 0}}) {
      SCOPED_TRACE(testing::Message() << options.threads << " threads, budget " << options.bin_budget << ", msaa "
                                      << msaa);
      const Frame frame = frame_with(options);
      EXPECT_TRUE(same_frame(frame, expected));
      EXPECT_EQ(count_different(frame.normals, expected.normals), 0);
      EXPECT_EQ(frame.statistics.submitted, expected.statistics.submitted);
    }
  }
}

void expect_like_first_instruction_set(Renderer& renderer, int color_tolerance) {
  Renderer baseline({.isa = supported_isas().front()});
  if (baseline.isa() == renderer.isa()) {
    GTEST_SKIP() << "The others are compared with this one.";
  }
  for (const int msaa : {1, 4}) {
    const TestScene scene = busy_scene(msaa);
    EXPECT_TRUE(same_frame(render(renderer, scene), render(baseline, scene), color_tolerance)) << "msaa " << msaa;
  }
  for (int seed = 100; seed < 300; ++seed) {
    const TestScene scene = random_scene(seed);
    ASSERT_TRUE(same_frame(render(renderer, scene), render(baseline, scene), color_tolerance))
        << "seed " << seed << '\n'
        << describe(scene);
  }
}

// This one also runs on an emulator whose approximate operations spoil colour.
TEST_P(Promises, InstructionSetsAgreeInDepthStencilAndIds) { expect_like_first_instruction_set(renderer, 255); }

TEST_P(Promises, InstructionSetsAgreeInColor) { expect_like_first_instruction_set(renderer, 2); }

TEST_P(Promises, EarlierFramesLeaveNoTrace) {
  for (int seed = 300; seed < 330; ++seed) {
    const TestScene scene = random_scene(seed);
    Renderer fresh({.isa = GetParam()});
    ASSERT_TRUE(same_frame(render(renderer, scene), render(fresh, scene))) << "seed " << seed;
  }
}

TEST_P(Promises, RepeatingAFrameDoesNotGrowScratchMemory) {
  const TestScene scene = busy_scene(1);
  const DrawList list = draw_list(scene);
  Frame frame(scene.width, scene.height);
  const std::size_t first = renderer.render(list, scene.pass, frame.target()).scratch_bytes;
  EXPECT_GT(first, 0);
  for (int repeat = 0; repeat < 4; ++repeat) {
    EXPECT_LE(renderer.render(list, scene.pass, frame.target()).scratch_bytes, first);
  }
}

TEST_P(Promises, MemoryDoesNotFollowTheNumberOfTriangles) {
  // Slivers across the whole picture: each is set up and binned alone, and covers next to nothing.
  Random random(22);
  Shape slivers;
  for (int index = 0; index < 1000; ++index) {
    const Vec3 start{random.uniform(0, 200), random.uniform(0, 256), -0.5F};
    slivers.positions.insert(slivers.positions.end(), {start, start + Vec3{50, 3, 0}, start + Vec3{50, 3.02F, 0}});
  }
  const Mesh mesh(slivers.geometry(), {Preparation::quick});
  constexpr std::size_t budget = 256 << 10;
  const auto scratch_for = [&](std::size_t copies, std::size_t bin_budget) {
    const std::vector<Mat4> instances(copies);
    DrawList list;
    list.add(mesh, {}, unlit(red), {}, {.instances = instances});
    Buffer<float> depth(256, 256);
    return Renderer({1, GetParam(), bin_budget})
        .render(list, pixel_scene(256, 256).pass, {.depth = depth.plane()})
        .scratch_bytes;
  };
  const std::size_t few = scratch_for(10, budget);
  EXPECT_LE(scratch_for(80, budget), few + budget);
  EXPECT_GT(scratch_for(80, RendererOptions{}.bin_budget), few + 4 * budget) << "The scene no longer fills the bins.";
}

TEST_P(Promises, ImagesReachTheLargestSize) {
  for (const Rect whole : {Rect{0, 0, max_image_size, 3}, Rect{0, 0, 3, max_image_size}}) {
    TestScene scene = pixel_scene(whole.width, whole.height);
    const Rect corner{whole.width - 2, whole.height - 1, 2, 1};
    scene.draws = {{.shape = rectangle(whole), .state = counting}, {rectangle(whole)}, {rectangle(corner, 0.25F)}};
    const Frame frame = render(renderer, scene);
    EXPECT_EQ(count_of(frame.stencil, 1), 3 * max_image_size);
    EXPECT_TRUE(
        every_pixel(frame.ids, [&](int x, int y, std::uint32_t id) { return id == (holds(corner, x, y) ? 3 : 2); }));
  }
}

}  // namespace
}  // namespace smalti::test
