#include <cstddef>
#include <limits>
#include <string>
#include <thread>

#include <gmock/gmock.h>

#include "c/canvas.hpp"

namespace smalti::test {
namespace {

void expect_failure(smalti_status status, const char* cause, smalti_status expected = SMALTI_INVALID_ARGUMENT) {
  EXPECT_EQ(status, expected) << cause;
  EXPECT_THAT(smalti_error_message(), testing::HasSubstr(cause));
}

TEST_F(CApi, NamesANullArgument) {
  smalti_mesh* mesh = nullptr;
  expect_failure(smalti_create_mesh(nullptr, nullptr, &mesh), "geometry is null");
  expect_failure(smalti_create_mesh(&geometry, nullptr, nullptr), "handle is null");
  expect_failure(smalti_create_texture(nullptr, nullptr, &texture), "image is null");
  expect_failure(smalti_create_shader(nullptr, nullptr, nullptr, &shader), "function is null");
  expect_failure(smalti_add_draw(nullptr, &draw), "draws is null");
  expect_failure(smalti_add_draw(draws, nullptr), "draw is null");
  expect_failure(smalti_render(nullptr, draws, &pass, &target, nullptr), "renderer is null");
  expect_failure(smalti_render(renderer, nullptr, &pass, &target, nullptr), "draws is null");
  expect_failure(smalti_render(renderer, draws, nullptr, &target, nullptr), "pass is null");
  expect_failure(smalti_render(renderer, draws, &pass, nullptr, nullptr), "target is null");
  expect_failure(smalti_perspective(1, 1, 1, 2, nullptr), "matrix is null");
  expect_failure(smalti_sample(nullptr, 0, nullptr, nullptr), "fragments is null");
  pass.light_count = 1;
  expect_failure(render(), "pass.lights is null");
  draw.instance_count = 1;
  expect_failure(render(), "draw.instances is null");
  draw.geometry = nullptr;
  expect_failure(render(), "exactly one of");
}

TEST_F(CApi, NamesAFieldWithAnUnknownConstant) {
  for (const auto& [field, name] : {std::pair{&material.shading, "shading"},
                                    {&material.normal_map.mip, "mip"},
                                    {&state.blend_alpha.equation, "equation"},
                                    {&geometry.topology, "topology"},
                                    {&pass.fog_mode, "fog_mode"},
                                    {&target.format, "format"}}) {
    const std::int32_t valid = *field;
    for (const std::int32_t unknown : {-1, 99}) {
      *field = unknown;
      expect_failure(render(), (name + (" is " + std::to_string(unknown))).c_str());
    }
    *field = valid;
  }
  EXPECT_THAT(pixels, testing::Each(Rgba{}));
  expect_ok(render());
}

TEST_F(CApi, PassesOnTheRenderersErrorsAndStoresANullHandle) {
  smalti_renderer_options options = sized<smalti_renderer_options>();
  options.threads = -1;
  smalti_renderer* other = renderer;
  expect_failure(smalti_create_renderer(&options, &other), "threads");
  EXPECT_EQ(other, nullptr);

  const smalti_image image{sizeof image, texels.data(), 1 << 20, 1, SMALTI_FORMAT_RGBA8, 0};
  expect_failure(smalti_create_texture(&image, nullptr, &texture), "16384", SMALTI_LIMIT_EXCEEDED);

  draw.instances = pass.view;
  draw.instance_count = std::numeric_limits<std::size_t>::max();
  expect_failure(render(), "memory", SMALTI_OUT_OF_MEMORY);
}

TEST_F(CApi, KeepsAMessageForEachThread) {
  expect_failure(smalti_add_draw(nullptr, &draw), "draws is null");
  std::thread([&] {
    EXPECT_STREQ(smalti_error_message(), "");
    expect_failure(smalti_add_draw(draws, nullptr), "draw is null");
  }).join();
  EXPECT_STREQ(smalti_error_message(), "draws is null");
}

TEST_F(CApi, RefusesAStructWhoseSizeWasNotSet) {
  for (const std::size_t size : {std::size_t{0}, sizeof(void*), sizeof state + 1, std::size_t{1} << 30U}) {
    state.size = size;
    expect_failure(render(), "state.size");
  }
  state.size = sizeof state;
  statistics.size = 0;
  expect_failure(render(), "statistics.size");
}

/// A struct as a later version of the header might have it.
template <class Struct>
struct Later {
  Struct known{};
  std::uint64_t added = 1;
};

TEST_F(CApi, ServesAProgramBuiltForALaterVersionUnlessItUsesANewField) {
  std::array<Later<smalti_light>, 2> lights;
  for (Later<smalti_light>& light : lights) {
    smalti_init_light(&light.known, sizeof light);
  }
  pass.lights = &lights[0].known;
  pass.light_count = lights.size();
  pass.studio_lighting = false;
  expect_ok(render());
  EXPECT_NEAR(pixel(5, 5)[0], 2, 0.01);

  Later<smalti_frame_statistics> later_statistics;
  later_statistics.known.size = sizeof later_statistics;
  expect_ok(smalti_render(renderer, draws, &pass, &target, &later_statistics.known));
  EXPECT_EQ(later_statistics.known.submitted, 2);
  EXPECT_EQ(later_statistics.added, 0);

  lights[1].added = 1;
  expect_failure(render(), "later version", SMALTI_UNSUPPORTED);
}

TEST_F(CApi, RefusesATextureMapWhoseReservedRoomIsUsed) {
  material.normal_map.reserved[3] = 1;
  expect_failure(render(), "later version", SMALTI_UNSUPPORTED);
}

// Released programs have these layouts built in: the size of each struct, and that its last field ends it.
#define SMALTI_ENDS_WITH(Struct, field, bytes) \
  static_assert(sizeof(Struct) == (bytes) && offsetof(Struct, field) + sizeof(decltype(Struct::field)) == (bytes))
SMALTI_ENDS_WITH(smalti_geometry, topology, 280);
SMALTI_ENDS_WITH(smalti_mesh_options, threads, 16);
SMALTI_ENDS_WITH(smalti_image, pitch, 40);
SMALTI_ENDS_WITH(smalti_texture_options, threads, 16);
SMALTI_ENDS_WITH(smalti_fragments, call, 304);
SMALTI_ENDS_WITH(smalti_shader_options, map_count, 32);
SMALTI_ENDS_WITH(smalti_raster_state, clip_planes, 224);
SMALTI_ENDS_WITH(smalti_draw, instance_count, 80);
SMALTI_ENDS_WITH(smalti_light, outer_angle, 64);
SMALTI_ENDS_WITH(smalti_pass, tone_curve, 256);
SMALTI_ENDS_WITH(smalti_target, normals, 104);
SMALTI_ENDS_WITH(smalti_renderer_options, bin_budget, 24);
SMALTI_ENDS_WITH(smalti_frame_statistics, scratch_bytes, 72);
static_assert(sizeof(smalti_material) == 368 && offsetof(smalti_material, shader) == 360);

}  // namespace
}  // namespace smalti::test
