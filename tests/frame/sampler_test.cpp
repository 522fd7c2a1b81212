// Texture sampling against section 8.14 of the OpenGL 4.6 specification, written out in scalar code.

#include "frame/fixture.hpp"
#include "resource/texture_source.hpp"

namespace smalti::test {
namespace {

int wrap_texel(int index, int size, Wrap wrap) {
  if (wrap == Wrap::clamp) {
    return std::clamp(index, 0, size - 1);
  }
  const int period = wrap == Wrap::mirror ? 2 * size : size;
  const int within = (index % period + period) % period;
  return within < size ? within : period - 1 - within;
}

Color mix(Color a, Color b, float t) {
  return {std::lerp(a.r, b.r, t), std::lerp(a.g, b.g, t), std::lerp(a.b, b.b, t), std::lerp(a.a, b.a, t)};
}

Color sample_level(const Buffer<Color>& level, Vec2 uv, Filter filter, const Sampler& sampler) {
  const auto texel = [&](float x, float y) {
    return level.at(wrap_texel(static_cast<int>(std::floor(x)), level.width, sampler.wrap_u),
                    wrap_texel(static_cast<int>(std::floor(y)), level.height, sampler.wrap_v));
  };
  const float x = uv.x * static_cast<float>(level.width) - 0.5F;
  const float y = uv.y * static_cast<float>(level.height) - 0.5F;
  if (filter == Filter::nearest) {
    return texel(x + 0.5F, y + 0.5F);
  }
  const float across = x - std::floor(x);
  return mix(mix(texel(x, y), texel(x + 1, y), across), mix(texel(x, y + 1), texel(x + 1, y + 1), across),
             y - std::floor(y));
}

Buffer<Color> decoded(const Bitmap& bitmap) {
  Buffer<Color> colors(bitmap.width, bitmap.height);
  std::transform(bitmap.values.begin(), bitmap.values.end(), colors.values.begin(),
                 [](Rgba8 texel) { return srgb(texel[0], texel[1], texel[2], texel[3]); });
  return colors;
}

// The next mipmap level of an image with even sides.
Buffer<Color> halved(const Buffer<Color>& level) {
  Buffer<Color> half(level.width / 2, level.height / 2);
  for (int y = 0; y < half.height; ++y) {
    for (int x = 0; x < half.width; ++x) {
      const auto row = [&](int from) { return mix(level.at(2 * x, from), level.at(2 * x + 1, from), 0.5F); };
      half.at(x, y) = mix(row(2 * y), row(2 * y + 1), 0.5F);
    }
  }
  return half;
}

// What a texture with only some channels makes of a colour.
Color with_only(Channels channels, Color color) {
  const auto kept = [&](int channel, float value) {
    return channel >= channels.first && channel < channels.first + channels.count ? value : 1;
  };
  return {kept(0, color.r), kept(1, color.g), kept(2, color.b), kept(3, color.a)};
}

Texture texture_in(kernel::TexelFormat format, const Buffer<Color>& colors) {
  parallel::Threads one_thread(1);
  resource::MipChain chain;
  const auto pitch = static_cast<std::ptrdiff_t>(sizeof(Color)) * colors.width;
  chain.build({colors.values.data(), colors.width, colors.height, pitch, Format::rgba32f}, format, true, one_thread);
  return resource::texture_of(std::move(chain));
}

class Samplers : public EveryIsa {
 protected:
  static constexpr int side = 32;
  // OpenGL asks for 8 bits of a texel in filter weights, and random texels differ by up to 1.
  static constexpr float filter_tolerance = 1.0F / 256;

  Buffer<Color> mapped(const TextureMap& map) {
    TestScene scene = pixel_scene(side, side);
    scene.draws = {{rectangle({0, 0, side, side}), {}, {.shading = Shading::unlit, .base_map = map}}};
    return render_linear(renderer, scene);
  }

  static Vec2 uv_at(const TextureMap& map, int x, int y) {
    const std::array<float, 6>& t = map.transform;
    const Vec2 uv{pixel_center(x, y).x / side, pixel_center(x, y).y / side};
    return {t[0] * uv.x + t[1] * uv.y + t[2], t[3] * uv.x + t[4] * uv.y + t[5]};
  }

  Random random{70};
};
SMALTI_ON_EVERY_ISA(Samplers);

TEST_P(Samplers, FiltersAndWrapsHoldAtAnySize) {
  for (int trial = 0; trial < 72; ++trial) {
    const int width = random.pick({1, 2, 5, 8, 13});
    const Bitmap image = random_bitmap(random, width, random.pick({1, 3, 4, 7}));
    const Filter filter = trial % 2 == 0 ? Filter::nearest : Filter::linear;
    const Sampler sampler{filter, filter, MipFilter::none, static_cast<Wrap>(trial / 2 % 3),
                          static_cast<Wrap>(trial / 6 % 3)};
    // These coordinates are odd multiples of 1/128, so that none lies on the border of a texel.
    const TextureMap map{trial < 36 ? Texture(source_pixels(image)) : Texture::borrow(source_pixels(image)),
                         sampler,
                         0,
                         {4, 0.5F, -2.25F, -0.5F, 5, -2}};
    const Buffer<Color> texels = decoded(image);
    ASSERT_TRUE(every_pixel(mapped(map),
                            [&](int x, int y, Color color) {
                              return is_near(color, sample_level(texels, uv_at(map, x, y), filter, sampler),
                                             filter_tolerance);
                            }))
        << "trial " << trial;
  }
}

TEST_P(Samplers, MipFiltersChooseTheLevelsAroundTheFootprint) {
  const Bitmap image = random_bitmap(random, 64, 32);
  std::vector<Buffer<Color>> levels{decoded(image)};
  while (levels.size() < 6) {
    levels.push_back(halved(levels.back()));
  }
  const Texture texture(source_pixels(image));
  for (const float level : {-1.0F, 0.3F, 1.0F, 1.75F, 2.25F, 3.6F}) {
    for (const MipFilter mip : {MipFilter::none, MipFilter::nearest, MipFilter::linear}) {
      // A pixel spans 2^level texels downward, and half as many across.
      const TextureMap map{texture, {.mip = mip}, 0, {std::exp2(level) / 4, 0, 0.1F, 0, std::exp2(level), 0.2F}};
      const float wanted = mip == MipFilter::none ? 0 : std::max(level, 0.0F);
      const float chosen = mip == MipFilter::nearest ? std::round(wanted) : wanted;
      const auto finer = static_cast<std::size_t>(chosen);
      EXPECT_TRUE(every_pixel(mapped(map),
                              [&](int x, int y, Color color) {
                                const auto from = [&](std::size_t index) {
                                  return sample_level(levels[index], uv_at(map, x, y), Filter::linear, {});
                                };
                                // The level may come from an approximate logarithm.
                                return is_near(color, mix(from(finer), from(finer + 1), chosen - std::floor(chosen)),
                                               mip == MipFilter::linear ? 0.02F : filter_tolerance);
                              }))
          << "level " << level << ", mip filter " << static_cast<int>(mip);
    }
  }
}

TEST_P(Samplers, MagnifyAndMinifyEachHaveTheirFilter) {
  const Bitmap image = random_bitmap(random, 8, 8);
  const Buffer<Color> texels = decoded(image);
  for (const Sampler sampler : {Sampler{Filter::nearest, Filter::linear}, Sampler{Filter::linear, Filter::nearest}}) {
    for (const float repeats : {1.0F, 7.0F}) {
      const TextureMap map{
          Texture(source_pixels(image), {.mipmaps = false}), sampler, 0, {repeats, 0, 0, 0, repeats, 0}};
      EXPECT_TRUE(every_pixel(mapped(map),
                              [&](int x, int y, Color color) {
                                const Filter filter = repeats > 4 ? sampler.minify : sampler.magnify;
                                return is_near(color, sample_level(texels, uv_at(map, x, y), filter, sampler),
                                               filter_tolerance);
                              }))
          << repeats << " repeats";
    }
  }
}

TEST_P(Samplers, SmallestLevelIsTheMeanInLinearLightAtAnySize) {
  for (const Rect size : {Rect{0, 0, 16, 16}, Rect{0, 0, 7, 5}, Rect{0, 0, 1, 9}, Rect{0, 0, 100, 3}}) {
    const Bitmap image = random_bitmap(random, size.width, size.height);
    Color mean;
    float count = 0;
    for (const Color texel : decoded(image).values) {
      mean = mix(mean, texel, 1 / ++count);
    }
    const TextureMap map{Texture(source_pixels(image)), {}, 0, {999, 0, 0, 0, 999, 0}};
    EXPECT_TRUE(is_near(mapped(map).at(5, 9), mean, 1e-3F)) << size.width << 'x' << size.height;
  }
}

TEST_P(Samplers, EveryFormatAndPitchIsRead) {
  const std::array<Rgba8, 4> bytes{{{51, 102, 255, 153}, {}, {}, {}}};
  const Color floats{0.1F, 0.2F, 0.3F, 0.4F};
  const auto top_left = [&](const ConstPixels& pixels) {
    return mapped({Texture(pixels), {.magnify = Filter::nearest}}).at(0, 0);
  };
  EXPECT_TRUE(is_near(top_left({bytes.data(), 2, 2, 0, Format::rgba8}), {0.2F, 0.4F, 1, 0.6F}, 1e-4F));
  EXPECT_TRUE(is_near(top_left({bytes.data(), 1, 2, 12, Format::bgra8}), {1, 0.4F, 0.2F, 0.6F}, 1e-4F));
  EXPECT_TRUE(is_near(top_left({bytes.data(), 1, 1, 0, Format::bgra8_srgb}), srgb(255, 102, 51, 153), 1e-4F));
  EXPECT_TRUE(is_near(top_left({&floats, 1, 1, 0, Format::rgba32f}), floats, 1e-4F));
  const TextureMap bottom_up{Texture({&bytes[2], 2, 2, -8, Format::rgba8}), {.magnify = Filter::nearest}};
  EXPECT_TRUE(is_near(mapped(bottom_up).at(0, side - 1), {0.2F, 0.4F, 1, 0.6F}, 1e-4F));
  EXPECT_EQ(mapped({}).at(3, 3), (Color{1, 1, 1, 1}));
}

TEST_P(Samplers, EveryTexelFormatIsFilteredAlike) {
  using enum kernel::ChannelType;
  std::vector<Buffer<Color>> levels{decoded(random_bitmap(random, 16, 8))};
  levels.push_back(halved(levels.back()));
  levels.push_back(halved(levels.back()));
  std::vector<kernel::TexelFormat> formats{{unorm15, rgb_channels}, {unorm15, rgba_channels}};
  for (const Channels channels : {red_channel, alpha_channel, green_and_blue_channels, rgb_channels, rgba_channels}) {
    formats.insert(formats.end(), {{unorm8, channels}, {float32, channels}});
  }
  for (const kernel::TexelFormat format : formats) {
    for (const float level : {-1.5F, 1.0F, 1.5F}) {
      const float repeats = 2 * std::exp2(level);
      const TextureMap map{texture_in(format, levels[0]), {}, 0, {repeats, 0, 0.1F, 0, repeats, 0.2F}};
      const float chosen = std::max(level, 0.0F);
      const auto finer = static_cast<std::size_t>(chosen);
      // Bytes are rounded by up to half a step for each level. The logarithm for the level is within 0.001.
      const float tolerance = (format.type == unorm8 ? (std::ceil(chosen) + 1) / 510 : 0) + 1e-3F;
      EXPECT_TRUE(every_pixel(mapped(map),
                              [&](int x, int y, Color color) {
                                const auto from = [&](std::size_t index) {
                                  return sample_level(levels[index], uv_at(map, x, y), Filter::linear, {});
                                };
                                const Color all = mix(from(finer), from(finer + 1), chosen - std::floor(chosen));
                                return is_near(color, with_only(format.channels, all), tolerance);
                              }))
          << format.bytes() << " bytes, " << int{format.channels.count} << " channels, level " << level;
    }
  }
}

TEST_P(Samplers, FloatTexelsKeepTheirRangeAndEveryBit) {
  Buffer<Color> texels(2, 1);
  texels.values = {{1234.5F, 0.99999994F, 1e-20F, 1}, {8, not_a_number, infinity, 1}};
  const Texture texture = texture_in({kernel::ChannelType::float32, rgb_channels}, texels);
  const Buffer<Color> nearest = mapped({texture, {.magnify = Filter::nearest}});
  EXPECT_EQ(nearest.at(0, 0), texels.values[0]);
  EXPECT_EQ(nearest.at(side - 1, 0).g, 0);
  EXPECT_EQ(mapped({texture, {}, 0, {999, 0, 0, 0, 999, 0}}).at(5, 9).r, (1234.5F + 8) / 2);
}

TEST_P(Samplers, MapsOfOneMaterialEachKeepTheirOwnSizeSamplerAndTransform) {
  const auto noise = [&](int width, int height, bool mipmaps = true) {
    return Texture(source_pixels(random_bitmap(random, width, height)), {.mipmaps = mipmaps});
  };
  constexpr std::array<float, 6> transform{7, 0, 0, 0, 7, 0};
  const TextureMap base{noise(8, 8), {}, 0, transform};
  for (const TextureMap& glow :
       {TextureMap{noise(8, 8), {}, 0, transform}, TextureMap{noise(9, 8), {}, 0, transform},
        TextureMap{noise(8, 9), {}, 0, transform}, TextureMap{noise(8, 8, false), {}, 0, transform},
        TextureMap{noise(8, 8), {.wrap_v = Wrap::mirror}, 0, transform}, TextureMap{noise(8, 8)}}) {
    TestScene scene = pixel_scene(side, side);
    scene.pass.lighting = {.ambient = {1, 1, 1}};
    const Material both{.shading = Shading::phong, .base_map = base, .emissive = {1, 1, 1}, .emissive_map = glow};
    scene.draws = {{rectangle({0, 0, side, side}), {}, both}};
    const std::array alone{mapped(base), mapped(glow)};
    EXPECT_TRUE(every_pixel(render_linear(renderer, scene), [&](int x, int y, Color color) {
      return std::abs(color.g - alone[0].at(x, y).g - alone[1].at(x, y).g) < 1e-5F;
    }));
  }
}

TEST_P(Samplers, WildCoordinatesStayInsideTheTexture) {
  const Bitmap image(5, 3, {255, 0, 255, 255});
  for (const float wild : {1e9F, -3e38F, infinity, not_a_number}) {
    for (const Wrap wrap : {Wrap::repeat, Wrap::clamp, Wrap::mirror}) {
      TestScene scene = pixel_scene(8, 8);
      scene.draws = {{.shape = rectangle({0, 0, 8, 8}), .texture = image}};
      scene.draws[0].shape.uvs[0] = {wild, -wild};
      scene.draws[0].material.base_map.sampler = {.wrap_u = wrap, .wrap_v = wrap};
      EXPECT_EQ(count_of(render(renderer, scene).color, image.at(0, 0)), 64) << wild;
    }
  }
}

TEST_P(Samplers, SecondCoordinatesServeTheMapsThatAskForThem) {
  const Bitmap image = random_bitmap(random, 2, 2);
  const Shape shape = square();
  const std::vector<Vec2> bottom_right(4, {0.75F, 0.75F});
  Geometry geometry = shape.geometry();
  geometry.second_uvs = bottom_right;
  DrawList list;
  list.add(Mesh(geometry), {}, {.shading = Shading::unlit, .base_map = {Texture(source_pixels(image)), {}, 1}});
  Bitmap picture(4, 4);
  renderer.render(list, {}, {target_pixels(picture)});
  EXPECT_EQ(count_of(picture, image.at(1, 1)), 16);
}

TEST_P(Samplers, BorrowedTargetIsReadBeforeItIsWritten) {
  Bitmap picture = random_bitmap(random, 128, 70);
  const Bitmap before = picture;
  const Shape shape = square();
  DrawList list;
  list.add(shape.geometry(), scaling({-1, 1, 1}),
           {.shading = Shading::unlit,
            .base_map = {Texture::borrow(source_pixels(picture)), {Filter::nearest, Filter::nearest}}});
  renderer.render(list, {}, {target_pixels(picture)});
  EXPECT_TRUE(every_pixel(picture, [&](int x, int y, Rgba8 pixel) { return pixel == before.at(127 - x, y); }));
  renderer.render(list, {}, {target_pixels(picture)});
  EXPECT_EQ(count_different(picture, before), 0);
}

TEST_P(Samplers, AlphaTestLetsWhatIsBehindShow) {
  const Bitmap image = random_bitmap(random, 16, 16);
  TestScene scene = pixel_scene(16, 16);
  TestDraw leaves{.shape = rectangle({0, 0, 16, 16}, 0.25F), .texture = image};
  leaves.material = {.base_color = {1, 1, 1, 0.5F}, .shading = Shading::unlit, .alpha_cutoff = 0.25F, .opaque = true};
  scene.draws = {leaves, {rectangle({0, 0, 16, 16}), {}, unlit(green)}};
  const Frame frame = render(renderer, scene);
  EXPECT_TRUE(every_pixel(image, [&](int x, int y, Rgba8 texel) {
    const bool kept = texel[3] >= 128;
    return frame.color.at(x, y) == (kept ? Rgba8{texel[0], texel[1], texel[2], 255} : Rgba8{0, 255, 0, 255}) &&
           frame.depth.at(x, y) == (kept ? 0.25F : 0.5F);
  }));
}

}  // namespace
}  // namespace smalti::test
