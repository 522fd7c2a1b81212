#include <algorithm>

#include <gmock/gmock.h>

#include "c/canvas.hpp"

namespace smalti::test {
namespace {

auto is_near(const std::array<float, 4>& color) { return testing::Pointwise(testing::FloatNear(1e-3F), color); }

smalti_status show_inputs(const smalti_fragments* in, void* alpha) {
  for (std::size_t i = 0; i < in->count; ++i) {
    in->color[0][i] = in->position[0][i] + in->normal[2][i];
    in->color[1][i] = in->coordinates.uv[1][i] + in->coordinates.per_x[0][i];
    in->color[2][i] = in->custom[2][1][i];
    in->color[3][i] = *static_cast<const float*>(alpha);
    in->discard[i] = in->pixel[1][i] < 4 ? 1 : 0;
  }
  return SMALTI_OK;
}

smalti_status show_first_map(const smalti_fragments* in, void* /*user_data*/) {
  return smalti_sample(in, 0, &in->coordinates, in->color);
}

TEST_F(CApi, GivesAShaderItsInputsAndLetsItDiscard) {
  const smalti_shader_options options{sizeof options, true, true, true, true, true, nullptr, 0};
  float alpha = 0.25F;
  expect_ok(smalti_create_shader(show_inputs, &alpha, &options, &shader));
  material.shader = shader;
  geometry.custom[2] = geometry.positions;
  expect_ok(render());
  // The centre of pixel (3, 10) is 3.5 and 10.5 of 32 from the top-left corner of the square.
  EXPECT_THAT(pixel(3, 10), is_near({3.5F / 16, 11.5F / 32, 1 - 10.5F / 16, alpha}));
  EXPECT_EQ(pixel(3, 3), (Rgba{0, 0, 0, 1}));
}

TEST_F(CApi, LetsAShaderSampleItsMaps) {
  make_texture();
  smalti_texture_map map{};
  map.texture = texture;
  const smalti_shader_options options{sizeof options, false, false, false, true, false, &map, 1};
  expect_ok(smalti_create_shader(show_first_map, nullptr, &options, &shader));
  material.shader = shader;
  expect_ok(render());
  // The texels' centres lie at pixels 8 and 24.
  EXPECT_THAT(pixel(11, 7), is_near({12.5F / 16, 0, 3.5F / 16, 1}));
}

TEST_F(CApi, ReportsAShadersFailureAndStaysUsable) {
  expect_ok(smalti_create_shader(show_first_map, nullptr, nullptr, &shader));  // It has no map.
  material.shader = shader;
  EXPECT_EQ(render(), SMALTI_SHADER_FAILED);
  EXPECT_THAT(smalti_error_message(), testing::HasSubstr("shader"));
  material.shader = nullptr;
  material.shading = SMALTI_SHADING_UNLIT;
  expect_ok(render());
  EXPECT_THAT(pixels, testing::Each(Rgba{1, 1, 1, 1}));
}

}  // namespace
}  // namespace smalti::test
