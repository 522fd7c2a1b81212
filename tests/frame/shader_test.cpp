#include <atomic>
#include <stdexcept>

#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

// A shader whose colour is `color(fragments, index)`.
template <class Function>
Shader shader_of(Function color, ShaderOptions options) {
  return Shader(
      [color](const Fragments& fragments) {
        for (std::size_t i = 0; i < fragments.count; ++i) {
          const auto channels = std::bit_cast<std::array<float, 4>>(Color(color(fragments, i)));
          for (std::size_t channel = 0; channel < 4; ++channel) {
            fragments.color[channel][i] = channels[channel];
          }
        }
      },
      std::move(options));
}

// A slanting floor that fills the picture and passes behind the eye.
class Shaders : public EveryIsa {
 protected:
  Shaders() { scene.draws = {{square(5), scaling({20, 20, 1})}}; }

  Buffer<Color> shaded(const Shader& shader) {
    scene.draws[0].material.shader = shader;
    return render_linear(renderer, scene);
  }

  Vec3 floor_at(Vec2 window_point) const {
    const Ray ray = pixel_ray(scene.pass.camera, {0, 0, scene.width, scene.height}, window_point);
    return ray.origin - ray.direction * (ray.origin.z / ray.direction.z);
  }

  Vec2 uv_at(Vec2 window_point) const {
    return {0.5F + floor_at(window_point).x / 40, 0.5F - floor_at(window_point).y / 40};
  }

  TestScene scene{90, 70, {.camera = {look_at({1, -3, 4}, {}, {0, 0, 1}), perspective(0.8F, 9.0F / 7, 1, 50)}}};
};
SMALTI_ON_EVERY_ISA(Shaders);

TEST_P(Shaders, BatchesAreAlignedAndHoldOnlyWhatWasAskedFor) {
  std::atomic<int> calls = 0;
  std::atomic<int> faults = 0;
  shaded(Shader(
      [&](const Fragments& in) {
        const auto aligned = [](const float* plane) {
          return plane != nullptr && reinterpret_cast<std::uintptr_t>(plane) % 64 == 0;
        };
        const bool sound = in.count % 64 == 0 && in.count > 0 && in.count <= max_fragments &&
                           std::all_of(in.color.begin(), in.color.end(), aligned) &&
                           std::all_of(in.normal.begin(), in.normal.end(), aligned);
        const bool more = in.pixel[0] != nullptr || in.position[0] != nullptr || in.coordinates.uv[0] != nullptr ||
                          in.custom[0][0] != nullptr;
        ++calls;
        faults += sound && !more ? 0 : 1;
      },
      {.reads_normal = true}));
  EXPECT_GT(calls, 0);
  EXPECT_EQ(faults, 0);
}

TEST_P(Shaders, InputsAreThoseOfThePixelCenter) {
  const auto pixel = [](const Fragments& in, std::size_t i) { return Color{in.pixel[0][i], in.pixel[1][i]}; };
  EXPECT_TRUE(every_pixel(shaded(shader_of(pixel, {.reads_pixel = true})), [](int x, int y, Color color) {
    return Vec2{color.r, color.g} == pixel_center(x, y);
  }));

  const auto position = [](const Fragments& in, std::size_t i) {
    return Color{in.position[0][i], in.position[1][i], in.position[2][i]};
  };
  EXPECT_TRUE(every_pixel(shaded(shader_of(position, {.reads_position = true})), [&](int x, int y, Color color) {
    return is_near(Vec3{color.r, color.g, color.b},
                   transform_point(scene.pass.camera.view, floor_at(pixel_center(x, y))), 1e-3F);
  }));

  const auto normal = [](const Fragments& in, std::size_t i) {
    return Color{in.normal[0][i], in.normal[1][i], in.normal[2][i]};
  };
  const Color facing = shaded(shader_of(normal, {.reads_normal = true})).at(9, 9);
  EXPECT_TRUE(
      is_near(Vec3{facing.r, facing.g, facing.b}, transform_direction(scene.pass.camera.view, {0, 0, 1}), 1e-3F));
}

TEST_P(Shaders, CoordinatesArePerspectiveCorrectWithTheirGradients) {
  const auto uv = [](const Fragments& in, std::size_t i) {
    return Color{in.coordinates.uv[0][i], in.coordinates.uv[1][i]};
  };
  EXPECT_TRUE(every_pixel(shaded(shader_of(uv, {.reads_coordinates = true})), [&](int x, int y, Color color) {
    return is_near(Vec2{color.r, color.g}, uv_at(pixel_center(x, y)), 2e-5F);
  }));

  const auto gradients = [](const Fragments& in, std::size_t i) {
    const TextureCoordinates& c = in.coordinates;
    return Color{c.per_x[0][i], c.per_x[1][i], c.per_y[0][i], c.per_y[1][i]};
  };
  EXPECT_TRUE(every_pixel(shaded(shader_of(gradients, {.reads_coordinates = true})), [&](int x, int y, Color color) {
    const Vec2 at = pixel_center(x, y);
    const std::array around{uv_at({at.x + 0.5F, at.y}), uv_at({at.x - 0.5F, at.y}), uv_at({at.x, at.y + 0.5F}),
                            uv_at({at.x, at.y - 0.5F})};
    return is_near(
        color,
        {around[0].x - around[1].x, around[0].y - around[1].y, around[2].x - around[3].x, around[2].y - around[3].y},
        5e-6F);
  }));
}

TEST_P(Shaders, CustomAttributesAreInterpolated) {
  const Shape& shape = scene.draws[0].shape;
  Geometry geometry = shape.geometry();
  geometry.custom[0] = shape.uvs;
  geometry.custom[3] = shape.positions;
  const auto custom = [](const Fragments& in, std::size_t i) {
    return Color{in.custom[0][0][i], in.custom[0][1][i], in.custom[3][0][i], in.custom[3][1][i]};
  };
  DrawList list;
  list.add(Mesh(geometry), scene.draws[0].model, {.shader = shader_of(custom, {})});
  Buffer<Color> colors(scene.width, scene.height);
  renderer.render(list, scene.pass, {target_pixels(colors)});
  EXPECT_TRUE(every_pixel(colors, [&](int x, int y, Color color) {
    const Vec2 uv = uv_at(pixel_center(x, y));
    return is_near(color, {uv.x, uv.y, 2 * uv.x - 1, 1 - 2 * uv.y}, 1e-4F);
  }));
}

TEST_P(Shaders, SampleGivesWhatABaseMapDoes) {
  Random random(80);
  const Bitmap image = random_bitmap(random, 40, 24);
  const TextureMap map{Texture(source_pixels(image)), {.wrap_u = Wrap::mirror}, 0, {30, 0, 0, 0, 30, 0}};
  const Buffer<Color> sampled = shaded(Shader([](const Fragments& in) { sample(in, 1, in.coordinates, in.color); },
                                              {.reads_coordinates = true, .maps = {{}, map}}));
  scene.draws[0].material.base_map = map;
  const auto differ = [](Color a, Color b) { return !is_near(a, b, 4e-3F); };
  EXPECT_EQ(count_different(sampled, shaded({}), differ), 0);
  EXPECT_EQ(count_different(sampled, shaded(Shader([](const Fragments&) {})), differ), 0);
}

TEST_P(Shaders, DiscardedFragmentsWriteNothing) {
  const auto stripes = [](const Fragments& in) {
    std::transform(in.pixel[0], in.pixel[0] + in.count, in.discard, [](float x) { return std::fmod(x, 2.0F) - 0.5F; });
  };
  scene.draws[0].material.shader = Shader(stripes, {.reads_pixel = true, .discards = true});
  scene.draws[0].state.stencil = counting.stencil;
  scene.draws.push_back({square(), translation({0, 0, -1}) * scaling({40, 40, 1}), unlit(red)});
  for (const int msaa : {1, 4}) {
    scene.pass.msaa = msaa;
    const Frame frame = render(renderer, scene);
    EXPECT_TRUE(every_pixel(frame.ids,
                            [&](int x, int y, std::uint32_t id) {
                              const bool kept = x % 2 == 0;
                              return id == (kept ? 1 : 2) && frame.stencil.at(x, y) == (kept ? 1 : 0) &&
                                     frame.color.at(x, y)[1] == (kept ? 255 : 0);
                            }))
        << "msaa " << msaa;
  }
}

TEST_P(Shaders, ResultIsFoggedAndBlended) {
  scene.pass.fog = {.mode = FogMode::exponential, .color = green, .density = 0.1F, .radial = true};
  scene.draws[0].state.blend = blend_over;
  const Buffer<Color> colors = shaded(shader_of(
      [](const Fragments&, std::size_t) {
        return Color{1, 0, 0, 0.5F};
      },
      {}));
  EXPECT_TRUE(every_pixel(colors, [&](int x, int y, Color color) {
    const float clear = std::exp(-0.1F * length(floor_at(pixel_center(x, y)) - Vec3{1, -3, 4}));
    return is_near(color, {clear / 2, (1 - clear) / 2, 0, 1}, 1e-3F);
  }));
}

TEST_P(Shaders, ExceptionLeavesRenderAndTheRendererUsable) {
  const Frame before = render(renderer, scene);
  EXPECT_THROW(shaded(Shader([](const Fragments&) { throw std::range_error("from the shader"); })), std::range_error);
  EXPECT_TRUE(fails_naming("map", [&] { shaded(Shader([](const Fragments& in) { sample(in, 0, {}, in.color); })); }));
  scene.draws[0].material.shader = {};
  EXPECT_TRUE(same_frame(render(renderer, scene), before));
}

}  // namespace
}  // namespace smalti::test
