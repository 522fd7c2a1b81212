// Random small scenes with every raster state, through Smalti and through Mesa. Each is drawn on one instruction set,
// in turn; tests/frame shows that they agree with each other.

#include <algorithm>
#include <functional>
#include <utility>

#include <gtest/gtest.h>

#include "reference/mesa_renderer.hpp"
#include "support/random_scene.hpp"

namespace smalti::test {
namespace {

constexpr int scene_count = 500;

// Each side rounds to 8 bits, after filtering, fog and blending in its own precision.
constexpr int color_tolerance = 2;

// An edge that passes within a subpixel of a sample may fall on either side: Mesa cuts triangles at the viewport and
// snaps them again, and snaps the ends of lines and dashes in another order. The same holds where two surfaces cross,
// and at the borders of texels and of the alpha test.
constexpr int pixels_per_scene = 10;
constexpr double share_of_all_pixels = 1e-4;

// Mesa's depth planes pass through the corners as they were before snapping, so they lie up to 1/256 of a pixel aside.
// The depths around a pixel tell the slope, loosely for a sliver. The constant is for rounding in floats.
float depth_tolerance(const Buffer<float>& depth, int x, int y) {
  float steepest = 0;
  for (int row = std::max(y - 1, 0); row <= std::min(y + 1, depth.height - 1); ++row) {
    for (int column = std::max(x - 1, 0); column <= std::min(x + 1, depth.width - 1); ++column) {
      steepest = std::max(steepest, std::abs(depth.at(column, row) - depth.at(x, y)));
    }
  }
  return 1e-5F + steepest / 64;
}

int count_disagreements(const TestScene& scene, const Frame& frame, const Frame& expected) {
  int count = 0;
  for (int y = 0; y < scene.height; ++y) {
    for (int x = 0; x < scene.width; ++x) {
      const bool data_agree = scene.pass.msaa > 1 || (std::abs(frame.depth.at(x, y) - expected.depth.at(x, y)) <=
                                                          depth_tolerance(expected.depth, x, y) &&
                                                      frame.stencil.at(x, y) == expected.stencil.at(x, y));
      const bool colors_agree = max_difference(frame.color.at(x, y), expected.color.at(x, y)) <= color_tolerance;
      // With multisampling, llvmpipe can miss a line's samples in the last row or column of its tiles of 64 pixels.
      const bool unreliable = scene.pass.msaa > 1 && (x % 64 == 63 || y % 64 == 63);
      count += (data_agree && colors_agree) || unreliable ? 0 : 1;
    }
  }
  return count;
}

TEST(Differential, RandomScenesMatchMesa) {
  const MesaRenderer mesa;
  const std::vector<Isa> isas = supported_isas();
  int pixels = 0;
  int disagreements = 0;
  for (int seed = 0; seed < scene_count; ++seed) {
    const TestScene scene = random_scene(seed, Variety::comparable_with_mesa);
    Renderer renderer({.isa = isas[static_cast<std::size_t>(seed) % isas.size()]});
    const Frame frame = render(renderer, scene);
    const Frame expected = mesa.render(scene, GL_RGBA16);
    const int count = count_disagreements(scene, frame, expected);
    const std::string name = "seed-" + std::to_string(seed);
    EXPECT_LE(count, pixels_per_scene) << name << " on " << to_string(renderer.isa()) << '\n'
                                       << describe(scene) << save_picture(frame.color, name + "-smalti") << '\n'
                                       << save_picture(expected.color, name + "-mesa");
    pixels += scene.width * scene.height;
    disagreements += count;
  }
  EXPECT_LE(disagreements, pixels * share_of_all_pixels);
  RecordProperty("pixels", pixels);
  RecordProperty("disagreements", disagreements);
}

// Shows that the test above would notice a renderer that got one state wrong.
class EveryState : public testing::Test {
 protected:
  EveryState() {
    for (int seed = 0; seed < scene_count; ++seed) {
      scenes_.push_back(random_scene(seed, Variety::comparable_with_mesa));
    }
  }

  // Whether `change`, which tells if it did anything, spoils one of the pictures beyond the tolerances.
  bool is_noticed(const std::function<bool(Pass&, TestDraw&)>& change) {
    return std::any_of(scenes_.begin(), scenes_.end(), [&](const TestScene& scene) {
      TestScene changed = scene;
      bool differs = false;
      for (TestDraw& draw : changed.draws) {
        differs |= change(changed.pass, draw);
      }
      return differs &&
             count_disagreements(scene, render(renderer_, changed), render(renderer_, scene)) > 2 * pixels_per_scene;
    });
  }

  // `field(pass, draw)` is the place of a state.
  template <class Field, class Value>
  void expect_needed(const char* name, Field field, Value ignored) {
    EXPECT_TRUE(is_noticed([&](Pass& pass, TestDraw& draw) {
      return std::exchange(field(pass, draw), ignored) != ignored;
    })) << name;
  }

  template <class Field, class Enum>
  void expect_each_value_needed(const char* name, Field field, Enum last) {
    const int count = static_cast<int>(last) + 1;
    for (int value = 0; value < count; ++value) {
      EXPECT_TRUE(is_noticed([&](Pass& pass, TestDraw& draw) {
        const bool has_value = field(pass, draw) == static_cast<Enum>(value);
        field(pass, draw) = has_value ? static_cast<Enum>((value + 1) % count) : field(pass, draw);
        return has_value;
      })) << name
          << ' ' << value;
    }
  }

 private:
  std::vector<TestScene> scenes_;
  Renderer renderer_{{.threads = 1}};
};

// A state's name and place.
#define FIELD(path) \
#path, []([[maybe_unused]] Pass & pass, [[maybe_unused]] TestDraw & draw) -> auto& { return (path); }

TEST_F(EveryState, TakesPart) {
  expect_needed(FIELD(pass.viewport->x), 0);
  expect_needed(FIELD(pass.viewport->y), 0);
  expect_needed(FIELD(pass.viewport->near_depth), 0.0F);
  expect_needed(FIELD(pass.viewport->far_depth), 1.0F);
  expect_needed(FIELD(pass.camera.clip_depth), ClipDepth::minus_one_to_one);
  expect_needed(FIELD(pass.clear_depth), 1.0F);
  expect_needed(FIELD(pass.clear_stencil), std::uint8_t{0});
  expect_needed(FIELD(pass.msaa), 1);
  expect_needed(FIELD(draw.material.fogged), true);
  expect_needed(FIELD(draw.material.alpha_cutoff), 0.0F);
  expect_needed(FIELD(draw.state.depth_test), true);
  expect_needed(FIELD(draw.state.depth_write), true);
  expect_needed(FIELD(draw.state.blend.constant), Color{});
  expect_needed(FIELD(draw.state.color_mask), ColorMask{});
  expect_needed(FIELD(draw.state.stencil.reference), std::uint8_t{0});
  expect_needed(FIELD(draw.state.stencil.read_mask), std::uint8_t{255});
  expect_needed(FIELD(draw.state.stencil.write_mask), std::uint8_t{255});
  expect_needed(FIELD(draw.state.back_stencil), std::nullopt);
  expect_needed(FIELD(draw.state.scissor), std::nullopt);
  expect_needed(FIELD(draw.state.polygon_offset.factor), 0.0F);
  expect_needed(FIELD(draw.state.polygon_offset.units), 0.0F);
  expect_needed(FIELD(draw.state.point_size), 1.0F);
  expect_needed(FIELD(draw.state.line_width), 1.0F);
  expect_needed(FIELD(draw.state.dashes.pattern), std::uint16_t{0xFFFF});
  expect_needed(FIELD(draw.state.dashes.pixels_per_bit), 1);
  expect_needed(FIELD(draw.state.clip_planes.front()), Vec4{});
  expect_needed(FIELD(draw.state.clip_planes.back()), Vec4{});
}

TEST_F(EveryState, TakesPartWithEachOfItsValues) {
  expect_each_value_needed(FIELD(pass.fog.mode), FogMode::exponential_squared);
  expect_each_value_needed(FIELD(draw.shape.topology), Topology::points);
  expect_each_value_needed(FIELD(draw.state.cull), Cull::both);
  expect_each_value_needed(FIELD(draw.state.polygon_mode), PolygonMode::point);
  expect_each_value_needed(FIELD(draw.state.depth_compare), Compare::always);
  expect_each_value_needed(FIELD(draw.state.stencil.compare), Compare::always);
  expect_each_value_needed(FIELD(draw.state.stencil.on_fail), StencilOperation::decrement_wrap);
  expect_each_value_needed(FIELD(draw.state.stencil.on_depth_fail), StencilOperation::decrement_wrap);
  expect_each_value_needed(FIELD(draw.state.stencil.on_pass), StencilOperation::decrement_wrap);
  expect_each_value_needed(FIELD(draw.state.blend.color.source), BlendFactor::source_alpha_saturate);
  expect_each_value_needed(FIELD(draw.state.blend.color.destination), BlendFactor::source_alpha_saturate);
  expect_each_value_needed(FIELD(draw.state.blend.color.equation), BlendEquation::max);
  expect_each_value_needed(FIELD(draw.state.blend.alpha.source), BlendFactor::source_alpha_saturate);
  expect_each_value_needed(FIELD(draw.state.blend.alpha.destination), BlendFactor::source_alpha_saturate);
  expect_each_value_needed(FIELD(draw.state.blend.alpha.equation), BlendEquation::max);
}

#undef FIELD

}  // namespace
}  // namespace smalti::test
