// Triangles of one colour take a shorter way through a tile, unless the target has ids. Both ways must give one
// picture.

#include <vector>

#include "support/buffer.hpp"
#include "support/every_isa.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

/// Large and small triangles, whose corners agree in colour, in texture coordinates, in both or in neither.
Mesh mixed_triangles(Random& random) {
  std::vector<Vec3> positions;
  std::vector<Color> colors;
  std::vector<Vec2> uvs;
  std::vector<Vec2> second_uvs;
  const auto add_corners = [&](auto& values, const auto& draw) {
    const bool agree = random.chance(0.7F);
    for (int corner = 0; corner < 3; ++corner) {
      values.push_back(agree && corner > 0 ? values.back() : draw());
    }
  };
  const auto any_uv = [&] { return Vec2{random.uniform(-1, 2), random.uniform(-1, 2)}; };
  for (int triangle = 0; triangle < 30; ++triangle) {
    const Vec3 middle = random.point();
    const float reach = random.magnitude(0.05F, 1.5F);
    positions.insert(positions.end(), {middle + random.point(reach), middle + random.point(reach), middle});
    add_corners(colors, [&] { return random.color(); });
    add_corners(uvs, any_uv);
    add_corners(second_uvs, any_uv);
  }
  return Mesh({.positions = positions, .uvs = uvs, .colors = colors, .second_uvs = second_uvs});
}

class SolidTriangles : public EveryIsa {};
SMALTI_ON_EVERY_ISA(SolidTriangles);

TEST_P(SolidTriangles, LookAsIfEachFragmentWereShaded) {
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    Buffer<Color> texels(4, 4);
    for (Color& texel : texels.values) {
      texel = random.color();
    }
    const TextureMap map{.texture = Texture(target_pixels(texels)), .uv_set = random.integer(0, 1)};
    const RasterState state{
        .depth_test = random.chance(0.5F),
        .blend = random.pick({blend_over, {}, {.color = {BlendFactor::one, BlendFactor::one}}}),
        .stencil = {.compare = Compare::greater, .reference = 6, .on_pass = StencilOperation::increment},
        .scissor = Rect{3, 5, 110, 70}};
    const bool opaque = random.chance(0.3F);
    DrawList draws;
    for (int draw = 0; draw < 2; ++draw) {
      const Material material{
          .base_color = random.color(), .shading = Shading::unlit, .base_map = map, .opaque = opaque};
      draws.add(mixed_triangles(random), {}, material, state);
    }
    const Pass pass{.msaa = random.pick({1, 4})};
    const AlphaMode alpha = random.up_to(AlphaMode::premultiplied);
    Buffer<Color> once(130, 80);
    Buffer<Color> each = once;
    Buffer<std::uint32_t> ids(130, 80);
    renderer.render(draws, pass, {.color = target_pixels(once), .alpha = alpha});
    renderer.render(draws, pass, {.color = target_pixels(each), .alpha = alpha, .ids = ids.plane()});
    EXPECT_EQ(count_different(once, each), 0) << "seed " << seed;
    EXPECT_GT(count_different(once, Buffer<Color>(130, 80)), 1000) << "seed " << seed;
  }
}

}  // namespace
}  // namespace smalti::test
