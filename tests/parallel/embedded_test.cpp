// Whatever its host does, the renderer draws the picture that it draws alone on one thread.

#include <atomic>
#include <cmath>
#include <cstdint>
#include <functional>
#include <future>
#include <memory>
#include <stdexcept>
#include <thread>
#include <tuple>
#include <vector>

#include <gtest/gtest.h>
#include <oneapi/tbb/enumerable_thread_specific.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <pthread.h>

#include <smalti/smalti.hpp>

#include "support/host.hpp"
#include "support/sanitizers.hpp"

namespace smalti {
namespace {

/// A crumpled, textured sheet over several tiles. Its numbers need no rounding, so no floating-point mode changes them.
DrawList crumpled_sheet(const Shader& shader = {}) {
  constexpr std::uint32_t side = 33;
  std::vector<Vec3> positions;
  std::vector<Vec2> uvs;
  std::vector<std::uint32_t> indices;
  std::vector<std::uint32_t> texels;
  for (std::uint32_t vertex = 0; vertex < side * side; ++vertex) {
    const std::uint32_t row = vertex / side;
    const Vec2 uv{static_cast<float>(vertex % side) / 32, static_cast<float>(row) / 32};
    positions.push_back({2 * uv.x - 1, 2 * uv.y - 1, static_cast<float>(vertex * 7 % 11) / 64 - 1.5F});
    uvs.push_back(uv);
    texels.push_back(vertex * 0x9E3779B9U | 0xFF000000U);
    if (uv.x < 1 && uv.y < 1) {
      indices.insert(indices.end(), {vertex, vertex + 1, vertex + side, vertex + side, vertex + 1, vertex + side + 1});
    }
  }
  DrawList draws;
  draws.add(Mesh({.positions = positions, .uvs = uvs, .indices = indices}), {},
            {.base_map = {.texture = Texture({texels.data(), side, side})}, .shader = shader});
  return draws;
}

class Embedded : public testing::Test {
 protected:
  using Frame = std::vector<float>;

  /// Float colour and then depth, which show the least change in rounding.
  Frame draw(Renderer& renderer, const DrawList& list) const {
    Frame frame(5 * width * height);
    renderer.render(list, pass,
                    {.color = {frame.data(), width, height, 0, Format::rgba32f},
                     .depth = {&frame[4 * width * height], width, height}});
    return frame;
  }

  bool draws_right(Renderer& renderer) const { return draw(renderer, draws) == expected; }

  void SetUp() override {
    Renderer alone({.threads = 1});
    expected = draw(alone, draws);
    ASSERT_NE(expected, draw(alone, {}));
  }

  static constexpr int width = 250;
  static constexpr int height = 190;
  tbb::global_control allowance{tbb::global_control::max_allowed_parallelism, 8};
  Pass pass{.camera = {.projection = perspective(degrees(70), 1.3F, 0.1F, 10)}};
  DrawList draws = crumpled_sheet();
  Frame expected;
};

TEST_F(Embedded, SeveralRenderersShareADrawListOnSeveralThreads) {
  std::vector<std::future<void>> hosts;
  for (const int threads : {0, 0, 1, 2, 4}) {
    hosts.push_back(std::async(std::launch::async, [this, threads] {
      Renderer renderer({.threads = threads});
      for (int frame = 0; frame < 5; ++frame) {
        EXPECT_TRUE(draws_right(renderer));
      }
    }));
  }
  for (std::future<void>& host : hosts) {
    host.get();
  }
}

TEST_F(Embedded, StaysInTheHostsArena) {
  const std::thread::id host = std::this_thread::get_id();
  std::atomic<int> calls = 0;
  std::atomic<int> strays = 0;
  const DrawList watched = crumpled_sheet(Shader([&](const Fragments&) {
    ++calls;
    strays += static_cast<int>(std::this_thread::get_id() != host);
  }));
  Renderer renderer;
  tbb::task_arena(1).execute([&] {
    EXPECT_EQ(renderer.threads(), 1);
    draw(renderer, watched);
  });
  EXPECT_GT(calls, 0);
  EXPECT_EQ(strays, 0);
}

TEST_F(Embedded, IsNotEnteredAgainByAnotherOfTheHostsTasks) {
  struct PerThread {
    Renderer renderer{{.threads = 6}};
    bool busy = false;
  };
  tbb::enumerable_thread_specific<PerThread> per_thread;
  tbb::task_arena(6).execute([&] {
    tbb::parallel_for(0, 48, [&](int) {
      PerThread& own = per_thread.local();
      ASSERT_FALSE(std::exchange(own.busy, true));
      EXPECT_TRUE(draws_right(own.renderer));
      own.busy = false;
    });
  });
}

TEST_F(Embedded, FinishesItsFrameInATaskThatTheHostCancels) {
  Renderer renderer({.threads = 4});
  bool right = false;
  tbb::task_arena(4).execute([&] {
    tbb::task_group group;
    group.run_and_wait([&] {
      group.cancel();
      right = draws_right(renderer);
    });
  });
  EXPECT_TRUE(right);
}

TEST_F(Embedded, RendersInAChildForkedAfterTheParentHasRendered) {
  auto inherited = std::make_unique<Renderer>(RendererOptions{.threads = 4});
  ASSERT_TRUE(draws_right(*inherited));
  EXPECT_TRUE(test::holds_in_child([&] {
    const bool inherited_works = inherited->threads() == 1 && draws_right(*inherited);
    inherited.reset();
    Renderer fresh;
    return inherited_works && fresh.threads() == 1 && draw(fresh, crumpled_sheet()) == expected;
  }));
  EXPECT_EQ(inherited->threads(), 4);
  EXPECT_TRUE(draws_right(*inherited));
}

TEST_F(Embedded, IgnoresAndKeepsTheHostsFloatMode) {
  for (const int threads : {1, 4}) {
    const test::OddFloatMode host_mode;
    Renderer renderer({.threads = threads});
    EXPECT_TRUE(draw(renderer, crumpled_sheet()) == expected);
    EXPECT_FALSE(test::rounds_to_nearest());
    EXPECT_FALSE(test::keeps_subnormals());
  }
}

TEST_F(Embedded, FramesASceneTheSameInTheHostsFloatMode) {
  const Scene scene{.shapes = {{.surfaces = {{.positions = {{0.1F, 0, 0}, {1, 0.3F, 0}, {0, 1, 0.7F}}}}}},
                    .parts = {{.instances = {rotation_y(1)}}}};
  const auto framing = [&] {
    const PreparedScene prepared(scene);
    return std::tuple(prepared.measures().max, prepared.resolve({}, 30, 20),
                      prepared.pass({}, 30, 20).camera.projection, prepared.draws({}, 30, 20).size());
  };
  const auto in_host_mode = [&] {
    const test::OddFloatMode host_mode;
    return framing();
  };
  EXPECT_TRUE(in_host_mode() == framing());
}

/// Whether `work` returns on a thread that has only so much stack.
bool runs_on_stack_of(std::size_t bytes, std::function<void()> work) {
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_t thread{};
  return pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, bytes) == 0 &&
         pthread_create(&thread, &attributes, start, &work) == 0 && pthread_join(thread, nullptr) == 0;
}

TEST_F(Embedded, NeedsNoMoreStackThanItSays) {
  if (test::has_address_sanitizer) {
    GTEST_SKIP() << "The sanitizer pads every frame of the stack.";
  }
  const Shader discarding([](const Fragments&) {}, {.reads_normal = true, .discards = true});
  const auto draw_by_every_path = [&] {
    const PreparedScene scene(demo_scene(), {.threads = 1});
    const Look look{.style = Style::hidden_dashed, .clip_planes = {{1, 0, 0, 0}}, .cap = true};
    std::vector<std::uint32_t> pixels(width * height);
    for (const Isa isa : supported_isas()) {
      SceneRenderer renderer({.threads = 1, .isa = isa});
      for (const Shot& shot : {Shot{{.eye = Position{1, 1, 1}}}, Shot{.look = look}}) {
        renderer.render(scene, shot, {.color = {pixels.data(), width, height}});
      }
      draw(renderer.renderer(), draws);
      draw(renderer.renderer(), crumpled_sheet(discarding));
    }
  };
  // An overflow ends the whole program. A child cannot take the risk: QEMU aborts when a forked child starts a thread.
  EXPECT_TRUE(runs_on_stack_of(std::size_t{256} << 10U, draw_by_every_path));
}

TEST_F(Embedded, PassesOnAShadersExceptionAndStaysUsable) {
  for (const bool discards : {false, true}) {
    const DrawList failing =
        crumpled_sheet(Shader([](const Fragments&) { throw std::domain_error("the host's"); }, {.discards = discards}));
    for (const int threads : {1, 4}) {
      Renderer renderer({.threads = threads});
      EXPECT_THROW(draw(renderer, failing), std::domain_error);
      EXPECT_TRUE(draws_right(renderer));
    }
  }
}

}  // namespace
}  // namespace smalti
