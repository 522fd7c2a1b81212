// The C API means what the C++ one does.

#include <algorithm>
#include <cstring>

#include <gmock/gmock.h>

#include <smalti/smalti.hpp>

#include "c/canvas.hpp"
#include "c/convert.hpp"

namespace smalti::test {
namespace {

using testing::Each;

void set(float* field, std::initializer_list<float> values) { std::copy(values.begin(), values.end(), field); }

TEST_F(CApi, HasTheDefaultsOfCpp) {
  EXPECT_EQ(c::to_material(&material), Material());
  EXPECT_EQ(c::to_raster_state(&state), RasterState());
  EXPECT_EQ(smalti_version(), version());

  expect_ok(render());
  DrawList list;
  list.add({.positions = {corners.data(), 4, 3}, .topology = Topology::triangle_strip});
  std::vector<Rgba> expected(pixels.size());
  Renderer().render(list, {}, {.color = {expected.data(), side, side, 0, Format::rgba32f}});
  EXPECT_EQ(pixels, expected);
}

TEST_F(CApi, CarriesEachFieldOfAMaterial) {
  make_texture();
  const std::array<float, 6> transform{1, 2, 3, 4, 5, 6};
  const smalti_texture_map map{texture,
                               SMALTI_FILTER_NEAREST,
                               SMALTI_FILTER_LINEAR,
                               SMALTI_FILTER_NONE,
                               SMALTI_WRAP_CLAMP,
                               SMALTI_WRAP_MIRROR,
                               1,
                               transform.data(),
                               {}};
  const auto marked = [](int mark) { return smalti_texture_map{nullptr, 0, 0, 0, 0, 0, mark, nullptr, {}}; };
  material = {sizeof material,
              {1, 2, 3, 4},
              SMALTI_SHADING_GOURAUD,
              5,
              true,
              false,
              true,
              {6, 7, 8},
              9,
              10,
              11,
              12,
              13,
              {14, 15, 16},
              map,
              marked(17),
              marked(18),
              marked(19),
              marked(20),
              nullptr};
  const Sampler sampler{Filter::nearest, Filter::linear, MipFilter::none, Wrap::clamp, Wrap::mirror};
  const Material expected{.base_color = {1, 2, 3, 4},
                          .shading = Shading::gouraud,
                          .base_map = {texture->value, sampler, 1, transform},
                          .alpha_cutoff = 5,
                          .opaque = true,
                          .two_sided = false,
                          .specular = {6, 7, 8},
                          .shininess = 9,
                          .metallic = 10,
                          .roughness = 11,
                          .metallic_roughness_map = {.uv_set = 17},
                          .normal_map = {.uv_set = 18},
                          .normal_scale = 12,
                          .occlusion_map = {.uv_set = 19},
                          .occlusion_strength = 13,
                          .emissive = {14, 15, 16},
                          .emissive_map = {.uv_set = 20}};
  EXPECT_EQ(c::to_material(&material), expected);
}

TEST_F(CApi, CarriesEachFieldOfARasterState) {
  const smalti_stencil front{SMALTI_COMPARE_NOT_EQUAL,     1, 2, 3, SMALTI_STENCIL_INVERT, SMALTI_STENCIL_REPLACE,
                             SMALTI_STENCIL_INCREMENT_WRAP};
  const smalti_stencil back = state.stencil;
  const smalti_rect scissor{4, 5, 6, 7};
  state = {sizeof state,
           SMALTI_CULL_FRONT,
           SMALTI_COMPARE_GREATER,
           true,
           false,
           {true, false, false, true},
           {SMALTI_FACTOR_SOURCE_ALPHA, SMALTI_FACTOR_DESTINATION_COLOR, SMALTI_EQUATION_SUBTRACT},
           {SMALTI_FACTOR_CONSTANT_ALPHA, SMALTI_FACTOR_ONE, SMALTI_EQUATION_MIN},
           {8, 9, 10, 11},
           front,
           &back,
           &scissor,
           SMALTI_POLYGON_LINE,
           12,
           13,
           14,
           15,
           16,
           17,
           {{}, {18, 19, 20, 21}}};
  const RasterState expected{
      .cull = Cull::front,
      .depth_compare = Compare::greater,
      .depth_write = false,
      .blend = {{BlendFactor::source_alpha, BlendFactor::destination_color, BlendEquation::subtract},
                {BlendFactor::constant_alpha, BlendFactor::one, BlendEquation::min},
                {8, 9, 10, 11}},
      .color_mask = {.green = false, .blue = false},
      .stencil = {Compare::not_equal, 1, 2, 3, StencilOperation::invert, StencilOperation::replace,
                  StencilOperation::increment_wrap},
      .back_stencil = Stencil(),
      .scissor = Rect{4, 5, 6, 7},
      .polygon_mode = PolygonMode::line,
      .polygon_offset = {12, 13},
      .point_size = 14,
      .line_width = 15,
      .dashes = {16, 17},
      .clip_planes = {{{}, {18, 19, 20, 21}}}};
  EXPECT_EQ(c::to_raster_state(&state), expected);
}

TEST(CCameras, AreThoseOfCpp) {
  std::array<float, 16> matrix{};
  const std::array<float, 9> points{1, 2, 3, 4, 5, 7, 0, 0, 1};
  expect_ok(smalti_look_at(points.data(), &points[3], &points[6], matrix.data()));
  EXPECT_EQ(c::to_mat4(matrix.data()), look_at({1, 2, 3}, {4, 5, 7}, {0, 0, 1}));
  expect_ok(smalti_perspective(1, 2, 3, 4, matrix.data()));
  EXPECT_EQ(c::to_mat4(matrix.data()), perspective(1, 2, 3, 4));
  expect_ok(smalti_orthographic(-20, 30, 10, 50, 15, -25, matrix.data()));
  EXPECT_EQ(c::to_mat4(matrix.data()), orthographic({-20, 30, 10, 50}, 15, -25));
}

TEST_F(CApi, LightsAndFogsByTheFormulas) {
  std::array<smalti_light, 2> lights{};
  for (smalti_light& light : lights) {
    smalti_init_light(&light, sizeof light);
  }
  set(lights[0].color, {0.5F, 0, 0});
  set(lights[1].color, {0, 0.5F, 0});
  set(lights[1].direction, {0, -4, -3});
  pass.studio_lighting = false;
  pass.lights = lights.data();
  pass.light_count = lights.size();
  set(pass.ambient, {0.1F, 0.1F, 0.1F});
  pass.view[14] = -0.5F;
  pass.fog_mode = SMALTI_FOG_LINEAR;
  pass.fog_end = 2;
  set(pass.fog_color, {0, 0, 1});
  expect_ok(render());
  const Rgba expected{0.75F * 0.6F, 0.75F * 0.4F, 0.75F * 0.1F + 0.25F, 1};
  EXPECT_THAT(pixel(9, 20), testing::Pointwise(testing::FloatNear(2e-3F), expected));
}

TEST_F(CApi, WritesEachAttachmentAndLoadsThoseAskedFor) {
  std::vector<float> depth(pixels.size());
  std::vector<std::uint8_t> stencil(pixels.size(), 9);
  std::vector<std::uint32_t> ids(pixels.size());
  std::vector<Vec3> normals(pixels.size());
  target.depth.data = depth.data();
  target.stencil.data = stencil.data();
  target.ids.data = ids.data();
  target.normals.data = normals.data();
  const smalti_viewport left_half{0, 0, side / 2, side, 0, 0.5F};
  pass.viewport = &left_half;
  pass.load = SMALTI_LOAD_STENCIL;
  pass.clear_id = 3;
  state.stencil.on_pass = SMALTI_STENCIL_INCREMENT;
  draw.id = 7;
  expect_ok(render());
  EXPECT_EQ(std::tuple(depth.front(), stencil.front(), ids.front()), std::tuple(0.25F, 10, 7U));
  EXPECT_EQ(std::tuple(depth.back(), stencil.back(), ids.back()), std::tuple(1.0F, 9, 3U));
  EXPECT_NEAR(normals.front().z, 1, 1e-3);
}

TEST_F(CApi, DrawsInstancesOfARangeOfAMeshWhoseHandleIsGone) {
  const std::array<std::uint16_t, 9> indices{0, 0, 0, 0, 1, 2, 2, 1, 3};
  geometry.topology = SMALTI_TOPOLOGY_TRIANGLES;
  geometry.indices = indices.data();
  geometry.index_count = indices.size();
  geometry.short_indices = true;
  smalti_mesh* mesh = nullptr;
  expect_ok(smalti_create_mesh(&geometry, nullptr, &mesh));

  const Mat4 model = scaling({0.5F, 0.5F, 1});
  const std::array instances{translation({-1, 1, 0}), translation({1, -1, 0})};
  const smalti_index_range range{3, 6};
  material.shading = SMALTI_SHADING_UNLIT;
  draw = {sizeof draw, mesh, nullptr, &model.columns[0].x,        &material,
          nullptr,     0,    &range,  &instances[0].columns[0].x, instances.size()};
  expect_ok(smalti_add_draw(draws, &draw));
  smalti_destroy_mesh(mesh);
  expect_ok(smalti_render(renderer, draws, &pass, &target, &statistics));

  EXPECT_EQ(std::tuple(pixel(3, 5)[0], pixel(28, 5)[0], pixel(3, 25)[0], pixel(28, 25)[0]), std::tuple(1, 0, 0, 1));
  EXPECT_EQ(statistics.submitted, 4);
  EXPECT_EQ(statistics.drawn, 4);
  EXPECT_GT(statistics.tiles_ms, 0);
}

TEST_F(CApi, ReadsBorrowedPixelsAfreshForEachRender) {
  smalti_texture_options options = sized<smalti_texture_options>();
  options.borrow = true;
  make_texture(&options);
  material.shading = SMALTI_SHADING_UNLIT;
  material.base_map.texture = texture;
  material.base_map.magnify = SMALTI_FILTER_NEAREST;
  expect_ok(render());
  EXPECT_EQ(pixel(30, 4), (Rgba{0, 0, 1, 1}));
  texels.fill(255);
  expect_ok(smalti_render(renderer, draws, &pass, &target, nullptr));
  EXPECT_THAT(pixels, Each(Each(1.0F)));
}

}  // namespace
}  // namespace smalti::test
