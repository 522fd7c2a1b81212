// Opaque draws are sorted, skipped where hidden and shaded late. None of that may show in the picture.

#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

// Overlapping sheets in one tile, on a few levels, so that many depths are exactly equal.
struct Pile {
  int sheets;
  int cells;
  int materials;
  float largest;
};

class Paths : public EveryIsa {
 protected:
  // Any stencil operation makes fragments be tested and shaded one after another.
  Frame frame_of(const Pile& pile, Compare compare, int msaa, const Stencil& stencil) {
    Random random(130 + pile.sheets);
    const std::array meshes{Mesh(square(pile.cells).geometry()), Mesh(square(pile.cells + 1).geometry())};
    const Bitmap image = random_bitmap(random, 4, 4);
    const Texture holes(source_pixels(image));
    DrawList list;
    for (int sheet = 0; sheet < pile.sheets; ++sheet) {
      const Vec3 place{random.uniform(16, 48), random.uniform(16, 48), random.pick({-0.25F, -0.5F, -0.5F, -0.75F})};
      const Vec3 size{random.uniform(0.4F, 1) * pile.largest, random.uniform(0.4F, 1) * pile.largest, 1};
      Mat4 model = translation(place) * scaling(size);
      model.columns[0].z = random.pick({0.0F, 0.0F, 0.0F, 0.2F});
      const int kind = sheet % pile.materials;
      Material material{.base_color = random.color(), .shininess = static_cast<float>(kind + 1)};
      if (kind % 3 == 2) {
        material.base_map = {holes};
        material.alpha_cutoff = 0.2F;
      }
      list.add(meshes[static_cast<std::size_t>(sheet) % 2], model, material,
               {.depth_compare = compare, .stencil = stencil}, {.id = static_cast<std::uint32_t>(sheet + 1)});
    }
    Pass pass = pixel_scene(64, 64).pass;
    pass.msaa = msaa;
    pass.clear_depth = compare == Compare::less || compare == Compare::less_equal ? 0.75F : 0.25F;
    Frame frame(64, 64);
    renderer.render(list, pass, frame.target());
    return frame;
  }

  void expect_same_on_both(const Pile& pile) {
    for (const Compare compare : {Compare::less, Compare::less_equal, Compare::greater, Compare::greater_equal}) {
      for (const int msaa : {1, 4}) {
        const Frame deferred = frame_of(pile, compare, msaa, {});
        const Frame ordered = frame_of(pile, compare, msaa, {.on_pass = StencilOperation::zero});
        EXPECT_LT(count_of(ordered.ids, 0), 64 * 64 - 500);
        EXPECT_TRUE(same_frame(deferred, ordered))
            << pile.sheets << " sheets, comparison " << static_cast<int>(compare) << ", msaa " << msaa;
      }
    }
  }
};
SMALTI_ON_EVERY_ISA(Paths);

TEST_P(Paths, AgreeOnCoplanarMeshes) {
  expect_same_on_both({.sheets = 16, .cells = 1, .materials = 3, .largest = 90});
  expect_same_on_both({.sheets = 20, .cells = 12, .materials = 3, .largest = 40});
  expect_same_on_both({.sheets = 24, .cells = 12, .materials = 1, .largest = 20});
}

TEST_P(Paths, AgreeOnMoreMaterialsThanATileHolds) {
  expect_same_on_both({.sheets = 150, .cells = 1, .materials = 100, .largest = 10});
}

TEST_P(Paths, AgreeOnMoreClustersThanATileHolds) {
  expect_same_on_both({.sheets = 2200, .cells = 1, .materials = 1, .largest = 2});
}

TEST_P(Paths, AgreeOnMoreTrianglesThanATileHolds) {
  expect_same_on_both({.sheets = 40, .cells = 18, .materials = 1, .largest = 20});
}

// Deferred points have a rasterizer of their own, and ordered ones are two triangles each.
TEST_P(Paths, AgreeOnPointsOfEverySize) {
  Random random(131);
  Shape cloud{.topology = Topology::points};
  for (int index = 0; index < 3000; ++index) {
    // On eighths of a pixel, the sides of many points pass exactly through samples.
    const auto coordinate = [&] { return static_cast<float>(random.integer(-20, 800)) / 8; };
    cloud.positions.push_back({coordinate(), coordinate(), random.pick({-0.25F, -0.5F, random.uniform(-0.9F, -0.1F)})});
    cloud.colors.push_back(random.color());
  }
  for (const float size : {0.25F, 1.0F, 1.3F, 2.0F, 2.75F, 4.0F, 4.5F}) {
    for (const int msaa : {1, 4}) {
      TestScene scene = pixel_scene(90, 70);
      scene.pass.msaa = msaa;
      scene.pass.clear_depth = 0.5F;
      RasterState state{.depth_compare = random.pick({Compare::less, Compare::less_equal, Compare::greater_equal})};
      state.point_size = size;
      state.scissor = random.pick<std::optional<Rect>>({std::nullopt, Rect{5, 9, 70, 58}});
      scene.draws = {{.shape = cloud, .state = state, .preparation = Preparation::thorough}};
      const Frame deferred = render(renderer, scene);
      scene.draws[0].state.stencil.on_pass = StencilOperation::zero;
      EXPECT_GT(count_of(deferred.ids, 1), 5);
      EXPECT_TRUE(same_frame(deferred, render(renderer, scene))) << "size " << size << ", msaa " << msaa;
    }
  }
}

}  // namespace
}  // namespace smalti::test
