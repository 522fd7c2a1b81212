#include <algorithm>
#include <cstddef>
#include <vector>

#include <gtest/gtest.h>

#include "scene/scene_studio.hpp"
#include "shapes.hpp"

namespace smalti::test {
namespace {

constexpr int banded_width = 71;
constexpr int banded_height = 275;

PreparedScene scene_for_bands() {
  Scene scene = scene_of({cuboid({-1, -5, -1}, {1, 5, 1}), ball({0, 1, 1}, 1.3F, 8)});
  paint(scene, 1, {.material = {.base_color = {1, 0, 0, 0.5F}}, .blended = true});
  return PreparedScene(scene, {.threads = 1});
}

std::vector<Shot> shots_for_bands() {
  return {{},
          {.look = {.background = Color{0, 0, 0, 0}, .samples = 3}},
          {.look = {.msaa = 1, .stereo = Stereo::anaglyph}},
          {.look = {.samples = 2, .stereo = Stereo::side_by_side}},
          {.look = {.samples = 2, .style = Style::hidden_dashed, .sheet = true}},
          {.view = {.projection = Projection::fisheye}}};
}

TEST(SceneBands, SummedPictureDoesNotDependOnThem) {
  const PreparedScene scene = scene_for_bands();
  detail::SceneStudio studio({.threads = 2});
  for (const Shot& shot : shots_for_bands()) {
    Buffer<Color> whole(banded_width, banded_height, {});
    Buffer<Color> banded = whole;
    studio.runner.set_band_pixels(std::size_t{banded_width} * banded_height);
    const FrameStatistics expected = studio.render(scene, shot, {.color = target_pixels(whole)});
    studio.runner.set_band_pixels(1);
    const FrameStatistics statistics = studio.render(scene, shot, {.color = target_pixels(banded)});
    EXPECT_TRUE(banded == whole);
    EXPECT_EQ(statistics.submitted, expected.submitted);
    EXPECT_EQ(statistics.submitted, statistics.non_finite + statistics.culled + statistics.drawn);
  }
}

TEST(SceneBands, StreamedRowsAreThoseOfTheWholePicture) {
  const PreparedScene scene = scene_for_bands();
  detail::SceneStudio studio({.threads = 2});
  studio.runner.set_band_pixels(1);
  for (const Shot& shot : shots_for_bands()) {
    Buffer<Color> streamed(banded_width, banded_height, {});
    int top = 0;
    int bands = 0;
    studio.stream_color(scene, shot, {banded_width, banded_height}, [&](const ConstPixels& rows) {
      ASSERT_LE(top + rows.height, banded_height);
      std::copy_n(static_cast<const Color*>(rows.data), rows.width * rows.height, &streamed.at(0, top));
      top += rows.height;
      ++bands;
    });
    EXPECT_EQ(top, banded_height);
    EXPECT_GE(bands, shot.view.projection == Projection::fisheye ? 1 : 4);
    EXPECT_TRUE(streamed == render(scene, shot, banded_width, banded_height).color);
  }
}

}  // namespace
}  // namespace smalti::test
