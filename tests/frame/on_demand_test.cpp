// Textures whose levels are made when a fragment first needs them, against those that are made at once.

#include <atomic>

#include "frame/fixture.hpp"
#include "resource/texture_source.hpp"

namespace smalti::test {
namespace {

class OnDemand : public EveryIsa {
 protected:
  static constexpr int side = 96;

  /// `image` must outlive the texture.
  Texture on_demand(const Bitmap& image, std::uint64_t likely_texels) {
    return resource::texture_of(resource::OnDemandImage{.shape = {image.width, image.height},
                                                        .decode =
                                                            [this, &image](const resource::RowSink& sink) {
                                                              ++decodings;
                                                              for (int y = 0; y < image.height; ++y) {
                                                                sink(&image.at(0, y));
                                                              }
                                                              return true;
                                                            },
                                                        .likely_texels = likely_texels});
  }

  Texture failing(const std::function<bool()>& outcome) {
    const auto decode = [this, outcome](const resource::RowSink&) {
      ++decodings;
      return outcome();
    };
    return resource::texture_of(resource::OnDemandImage{.shape = {8, 8}, .decode = decode});
  }

  Buffer<Color> picture_of(const Material& material) {
    TestScene scene = pixel_scene(side, side);
    scene.draws = {{rectangle({0, 0, side, side}), {}, material}};
    return render_linear(renderer, scene);
  }

  Buffer<Color> repeated(const Texture& texture, float repeats, Sampler sampler = {}) {
    return picture_of({.shading = Shading::unlit, .base_map = {texture, sampler, 0, {repeats, 0, 0, 0, repeats, 0}}});
  }

  Random random{71};
  std::atomic<int> decodings{0};
};
SMALTI_ON_EVERY_ISA(OnDemand);

TEST_P(OnDemand, PictureDoesNotDependOnTheLevelsThatWereThere) {
  for (const Rect size : {Rect{0, 0, 64, 32}, Rect{0, 0, 45, 23}, Rect{0, 0, 1, 39}, Rect{0, 0, 70, 3}}) {
    const Bitmap image = random_bitmap(random, size.width, size.height);
    const Texture at_once(source_pixels(image));
    const Texture texture = on_demand(image, 0);
    for (const float repeats : {999.0F, 40.0F, 13.0F, 20.0F, 5.0F, 0.7F, 13.0F}) {
      for (const MipFilter mip : {MipFilter::nearest, MipFilter::linear}) {
        ASSERT_EQ(repeated(texture, repeats, {.mip = mip}).values, repeated(at_once, repeats, {.mip = mip}).values)
            << size.width << 'x' << size.height << ", " << repeats << " repeats";
      }
    }
  }
}

TEST_P(OnDemand, ImageIsDecodedAgainOnlyForALevelThatWasNotLikely) {
  const Bitmap image = random_bitmap(random, side, side);
  const Texture texture = on_demand(image, 24 * 24);
  repeated(texture, 50);
  repeated(texture, 4.5F);  // Levels 2 and 3, of which the first has 24 by 24 texels.
  EXPECT_EQ(decodings, 1);
  repeated(texture, 3.5F);
  EXPECT_EQ(decodings, 2);
  repeated(texture, 50, {.mip = MipFilter::none});
  repeated(texture, 0.1F);
  EXPECT_EQ(decodings, 3);
}

TEST_P(OnDemand, WhatNoPixelShowsIsNotDecoded) {
  const Bitmap image = random_bitmap(random, 8, 8);
  const TextureMap map{on_demand(image, 64)};
  picture_of({.shading = Shading::lambert, .metallic_roughness_map = map, .normal_map = map, .emissive_map = map});
  TestScene scene = pixel_scene(side, side);
  scene.draws = {{rectangle({0, 0, side, side}), {}, {.base_map = map}},
                 {rectangle({0, 0, side, side}, 0.25F), {}, unlit(green)}};
  render(renderer, scene);
  EXPECT_EQ(decodings, 0);
}

// A tile has serial numbers for 16,384 triangles, and these layers of cells have 22,000.
TEST_P(OnDemand, TileThatRunsOutOfSerialNumbersShadesOnlyWhatStaysVisible) {
  const Bitmap image = random_bitmap(random, 8, 8);
  constexpr int layers = 12;
  const auto top_layer = [](int cell) { return cell % 5 == 0 ? cell % layers : layers - 1; };
  const auto color_of = [](int cell, int layer) {
    return Color{static_cast<float>(cell) / 1024, static_cast<float>(layer) / layers, 0};
  };
  TestScene scene = pixel_scene(64, 64);
  scene.draws = {{rectangle({0, 0, 2, 2}, 0.02F), {}, {.base_map = {on_demand(image, 64)}}}};
  for (int layer = 0; layer < layers; ++layer) {
    Shape& cells = scene.draws.emplace_back().shape;
    for (int cell = 0; cell < 1024; ++cell) {
      const Shape square = rectangle({cell % 32 * 2, cell / 32 * 2, 2, 2}, 0.8F - static_cast<float>(layer) / 16);
      for (std::size_t corner = 0; corner < square.indices.size() && layer <= top_layer(cell); ++corner) {
        cells.positions.push_back(square.positions[square.indices[corner]]);
        cells.colors.push_back(color_of(cell, layer));
      }
    }
  }
  // Another depth comparison keeps the last cover from being sorted to the front.
  scene.draws.push_back(
      {rectangle({0, 0, 2, 2}, 0.01F), {}, unlit(color_of(0, 0)), {.depth_compare = Compare::less_equal}});
  EXPECT_TRUE(every_pixel(render_linear(renderer, scene), [&](int x, int y, Color color) {
    const int cell = y / 2 * 32 + x / 2;
    return is_near(color, color_of(cell, top_layer(cell)), 1e-4F);
  }));
  EXPECT_EQ(decodings, 0);
}

TEST_P(OnDemand, AlphaTestBehindAnOpaqueSurfaceDecodesNothing) {
  const Bitmap image = random_bitmap(random, 8, 8);
  TestScene scene = pixel_scene(64, 64);
  TestDraw leaves{rectangle({8, 8, 16, 16}), {}, {.base_map = {on_demand(image, 64)}, .alpha_cutoff = 0.5F}};
  // A small triangle beside the picture makes this cluster the nearest.
  leaves.shape.positions.insert(leaves.shape.positions.end(), {{-9, 0, -0.1F}, {-8, 0, -0.1F}, {-9, 1, -0.1F}});
  leaves.shape.uvs.resize(leaves.shape.positions.size());
  leaves.shape.normals.clear();
  leaves.shape.indices.insert(leaves.shape.indices.end(), {4, 5, 6});
  scene.draws = {leaves, {rectangle({0, 0, 64, 64}, 0.25F), {}, unlit(green)}};
  render(renderer, scene);
  EXPECT_EQ(decodings, 0);
}

TEST_P(OnDemand, BrokenImageIsTriedOnceAndLeftOut) {
  const TextureMap map{failing([] { return false; })};
  const Material without{.base_color = {0.5F, 0.25F, 0.75F}, .shading = Shading::pbr, .metallic = 0.5F};
  Material with = without;
  with.base_map = with.metallic_roughness_map = with.normal_map = with.occlusion_map = with.emissive_map = map;
  with.emissive = {1, 1, 1};
  const Buffer<Color> expected = picture_of(without);
  EXPECT_TRUE(every_pixel(picture_of(with),
                          [&](int x, int y, Color color) { return is_near(color, expected.at(x, y), 1e-3F); }));
  EXPECT_EQ(decodings, 1);
}

TEST_P(OnDemand, RefusalLeavesEachRenderWithoutAnotherAttempt) {
  const Texture texture = failing([]() -> bool { throw Error(ErrorCode::limit_exceeded, "too many scans"); });
  for (int frame = 0; frame < 2; ++frame) {
    EXPECT_TRUE(fails_naming("too many scans", [&] { return repeated(texture, 1); }));
  }
  EXPECT_EQ(decodings, 1);
}

}  // namespace
}  // namespace smalti::test
