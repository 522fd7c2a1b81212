#include <cstring>

#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Targets : public EveryIsa {
 protected:
  // The one pixel that results from blending `color` over `stored`, or over transparency.
  Rgba8 blended(Color color, AlphaMode alpha, std::optional<Rgba8> stored = {}) {
    TestScene scene = pixel_scene(1, 1);
    scene.pass.clear_color = stored ? std::nullopt : std::optional(Color{0, 0, 0, 0});
    scene.draws = {{rectangle({0, 0, 1, 1}), {}, unlit(color), {.blend = blend_over}}};
    Bitmap pixel(1, 1, stored.value_or(Rgba8{}));
    renderer.render(draw_list(scene), scene.pass, {target_pixels(pixel), alpha});
    return pixel.at(0, 0);
  }

  Random random{50};
};
SMALTI_ON_EVERY_ISA(Targets);

// An image at any alignment and pitch, in memory whose other bytes must stay as they are.
template <class Value>
class PaddedImage {
 public:
  PaddedImage(Random& random, int width, int height, int alignment)
      : width_(width), height_(height), pitch_(width * int{sizeof(Value)} + alignment * random.integer(0, 19)) {
    first_ = 64 + alignment * random.integer(0, 15);
    bytes_.assign(static_cast<std::size_t>(first_ + height * pitch_ + 64), 0xEE);
    if (random.chance(0.5F)) {
      first_ += (height - 1) * pitch_;
      pitch_ = -pitch_;
    }
  }

  Plane<Value> plane() { return {reinterpret_cast<Value*>(bytes_.data() + first_), width_, height_, pitch_}; }

  bool holds_only(const Buffer<Value>& image) const {
    std::vector<std::uint8_t> expected(bytes_.size(), 0xEE);
    for (int y = 0; y < height_; ++y) {
      std::memcpy(expected.data() + first_ + y * pitch_, &image.at(0, y),
                  sizeof(Value) * static_cast<std::size_t>(width_));
    }
    return bytes_ == expected;
  }

 private:
  int width_;
  int height_;
  std::ptrdiff_t pitch_;
  std::ptrdiff_t first_ = 0;
  std::vector<std::uint8_t> bytes_;
};

template <class Value>
Pixels as_pixels(Plane<Value> plane, Format format) {
  return {plane.data, plane.width, plane.height, plane.pitch, format};
}

TEST_P(Targets, AnySizePitchAndAlignmentGiveThePictureAndTouchNothingElse) {
  for (int seed = 0; seed < 40; ++seed) {
    TestScene scene = random_scene(seed);
    const int width = scene.width = random.pick({1, 63, 64, 65, random.integer(1, 140), random.integer(1, 140)});
    const int height = scene.height = random.pick({1, 64, 65, random.integer(1, 80)});
    scene.pass.viewport.reset();
    SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << width << 'x' << height);
    PaddedImage<Rgba8> color(random, width, height, 1);
    PaddedImage<Color> linear(random, width, height, 1);
    PaddedImage<float> depth(random, width, height, 4);
    PaddedImage<std::uint8_t> stencil(random, width, height, 1);
    PaddedImage<std::uint32_t> ids(random, width, height, 4);
    PaddedImage<Vec3> normals(random, width, height, 4);
    const Target target{
        as_pixels(color.plane(), scene.format), {}, depth.plane(), stencil.plane(), ids.plane(), normals.plane()};
    const Frame expected = render(renderer, scene);
    const auto is_as_expected = [&] {
      return color.holds_only(expected.color) && depth.holds_only(expected.depth) &&
             stencil.holds_only(expected.stencil) && ids.holds_only(expected.ids) &&
             normals.holds_only(expected.normals);
    };
    renderer.render(draw_list(scene), scene.pass, target);
    ASSERT_TRUE(is_as_expected());
    renderer.render(draw_list(scene), scene.pass, {as_pixels(linear.plane(), Format::rgba32f)});
    ASSERT_TRUE(linear.holds_only(render_linear(renderer, scene)));

    // Loading all of it and storing it again changes nothing either.
    scene.draws = {{square(), {}, {}, {.depth_compare = Compare::never}}};
    renderer.render(draw_list(scene), {{}, {}, {}, {}, {}, {}, {}, {}, scene.pass.msaa}, target);
    ASSERT_TRUE(is_as_expected());
  }
}

TEST_P(Targets, EachAttachmentIsTheSameWhenAskedForAlone) {
  for (int seed = 500; seed < 530; ++seed) {
    const TestScene scene = random_scene(seed);
    const DrawList list = draw_list(scene);
    Frame alone(scene.width, scene.height);
    const Target all = alone.target(scene.format);
    for (const Target& one : {Target{.color = all.color}, Target{.depth = all.depth}, Target{.stencil = all.stencil},
                              Target{.ids = all.ids}, Target{.normals = all.normals}}) {
      renderer.render(list, scene.pass, one);
    }
    const Frame together = render(renderer, scene);
    ASSERT_TRUE(same_frame(alone, together, 1)) << "seed " << seed << '\n' << describe(scene);
    ASSERT_EQ(count_different(alone.normals, together.normals, [](Vec3 a, Vec3 b) { return !is_near(a, b, 2e-3F); }),
              0);
  }
}

TEST_P(Targets, FormatsOrderAndEncodeTheirChannels) {
  TestScene scene = pixel_scene(2, 1);
  const Color color{0.2F, 0.6F, 1.5F, 0.4F};
  scene.pass.clear_color = color;
  scene.draws = {{rectangle({0, 0, 1, 1}), {}, unlit(color)}};
  const auto expect_stored = [&](Format format, Rgba8 bytes) {
    scene.format = format;
    EXPECT_EQ(render(renderer, scene).color.values, std::vector<Rgba8>(2, bytes));
  };
  expect_stored(Format::rgba8, {51, 153, 255, 102});
  expect_stored(Format::bgra8, {255, 153, 51, 102});
  expect_stored(Format::rgba8_srgb, {124, 203, 255, 102});
  expect_stored(Format::bgra8_srgb, {255, 203, 124, 102});
  EXPECT_EQ(count_of(render_linear(renderer, scene), color), 2);
}

TEST_P(Targets, EverySrgbCodeSurvivesDrawingAndLoading) {
  TestScene scene = pixel_scene(256, 1);
  Bitmap codes(256, 1);
  for (int x = 0; x < 256; ++x) {
    const auto code = static_cast<std::uint8_t>(x);
    codes.at(x, 0) = {code, static_cast<std::uint8_t>(255 - x), code, code};
    scene.draws.push_back({rectangle({x, 0, 1, 1}), {}, unlit(srgb(code, codes.at(x, 0)[1], code, code))});
    ASSERT_NEAR(srgb(code, 0, 0).r, decode_srgb(x / 255.0), 1e-7);
  }
  EXPECT_EQ(count_different(render(renderer, scene).color, codes), 0);

  scene.pass.clear_color.reset();
  scene.draws = {{rectangle({0, 0, 256, 1}), {}, unlit({1, 1, 1, 0}), {.blend = blend_over}}};
  for (const Format format : {Format::rgba8_srgb, Format::bgra8_srgb, Format::rgba8, Format::bgra8}) {
    Bitmap loaded = codes;
    renderer.render(draw_list(scene), scene.pass, {target_pixels(loaded, format)});
    EXPECT_EQ(count_different(loaded, codes), 0);
  }
}

TEST_P(Targets, AlphaModesStoreWhatTheyName) {
  // In sRGB, 0.2 is 124, 0.4 is 170 and 0.5 is 188.
  const Color color{1, 0.5F, 0, 0.4F};
  EXPECT_EQ(blended(color, AlphaMode::as_blended), (Rgba8{170, 124, 0, 102}));
  EXPECT_LE(max_difference(blended(color, AlphaMode::straight), {255, 188, 0, 102}), 1);
  EXPECT_EQ(blended(color, AlphaMode::premultiplied), (Rgba8{102, 75, 0, 102}));
  EXPECT_EQ(blended({1, 1, 1, 0}, AlphaMode::straight), (Rgba8{0, 0, 0, 0}));
}

TEST_P(Targets, AlphaModesLoadWhatTheyStore) {
  for (const AlphaMode alpha : {AlphaMode::as_blended, AlphaMode::straight, AlphaMode::premultiplied}) {
    const Rgba8 stored = blended({1, 0.5F, 0.1F, 0.5F}, alpha);
    // Half of green over half of that colour leaves (0.25, 0.625, 0.025) with an alpha of 0.75.
    const Rgba8 expected = blended({0.25F / 0.75F, 0.625F / 0.75F, 0.025F / 0.75F, 0.75F}, alpha);
    EXPECT_LE(max_difference(blended({0, 1, 0, 0.5F}, alpha, stored), expected), 1);
  }
}

TEST_P(Targets, StraightAlphaKeepsTheColourOfASmoothedEdge) {
  TestScene scene = pixel_scene(2, 1);
  scene.pass.msaa = 4;
  scene.pass.clear_color = Color{0, 0, 0, 0};
  scene.draws = {{rectangle({-1, 0, 1, 1}), translation({0.25F, 0, 0}), unlit({1, 0.2F, 0, 1})}};
  Bitmap pixels(2, 1);
  renderer.render(draw_list(scene), scene.pass, {target_pixels(pixels), AlphaMode::straight});
  EXPECT_EQ(pixels.at(0, 0), (Rgba8{255, 124, 0, 64}));
}

TEST_P(Targets, ClearingIgnoresTheViewportAndDrawingDoesNot) {
  const Rect area{60, -5, 30, 20};
  TestScene scene{100, 70};
  scene.pass = {{}, {}, red, 0.9F, 7, 99, Vec3{1, 2, 3}, Viewport{area.x, area.y, area.width, area.height, 0.2F, 0.4F}};
  scene.draws = {{square(), scaling({9, 9, 1}), unlit(green), {.stencil = counting.stencil}}};
  const Frame frame = render(renderer, scene);
  EXPECT_TRUE(every_pixel(frame.color, [&](int x, int y, Rgba8 color) {
    const bool in = holds(area, x, y);
    return color == (in ? Rgba8{0, 255, 0, 255} : Rgba8{255, 0, 0, 255}) && frame.ids.at(x, y) == (in ? 1 : 99) &&
           is_near(frame.depth.at(x, y), in ? 0.3F : 0.9F) && frame.stencil.at(x, y) == (in ? 8 : 7) &&
           is_near(frame.normals.at(x, y), in ? Vec3{0, 0, 1} : Vec3{1, 2, 3}, 1e-3F);
  }));
}

TEST_P(Targets, DepthWriteGovernsIdsAndNormals) {
  TestScene scene = pixel_scene(4, 4);
  for (const bool writes : {false, true}) {
    // Without the test, depth stays even where the other two are written.
    const RasterState state{.depth_test = !writes, .depth_write = writes};
    scene.draws = {{rectangle({0, 0, 4, 4}), {}, unlit(red)},
                   {rectangle({0, 0, 4, 4}, 0.25F), {}, unlit(green), state}};
    scene.draws[1].shape.normals.assign(4, {1, 0, 0});
    const Frame frame = render(renderer, scene);
    EXPECT_EQ(count_of(frame.color, {0, 255, 0, 255}), 16);
    EXPECT_EQ(count_of(frame.depth, 0.5F), 16);
    EXPECT_EQ(count_of(frame.ids, writes ? 2 : 1), 16);
    EXPECT_TRUE(is_near(frame.normals.at(1, 1), writes ? Vec3{1, 0, 0} : Vec3{0, 0, 1}, 1e-3F));
  }
}

}  // namespace
}  // namespace smalti::test
