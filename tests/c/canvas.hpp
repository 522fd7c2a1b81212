#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include <smalti/smalti.h>

namespace smalti::test {

/// A struct of the C API with its size set, and zeros elsewhere.
template <class Struct>
Struct sized() {
  Struct value{};
  value.size = sizeof value;
  return value;
}

inline void expect_ok(smalti_status status) { EXPECT_EQ(status, SMALTI_OK) << smalti_error_message(); }

/// All that the C API needs to draw a square that fills a small picture of floats.
class CApi : public testing::Test {
 protected:
  static constexpr int side = 32;
  static constexpr std::array<float, 12> corners{-1, 1, 0, -1, -1, 0, 1, 1, 0, 1, -1, 0};
  static constexpr std::array<float, 8> corner_uvs{0, 0, 0, 1, 1, 0, 1, 1};
  using Rgba = std::array<float, 4>;

  void SetUp() override {
    expect_ok(smalti_create_renderer(nullptr, &renderer));
    expect_ok(smalti_create_draw_list(&draws));
    smalti_init_material(&material, sizeof material);
    smalti_init_raster_state(&state, sizeof state);
    smalti_init_pass(&pass, sizeof pass);
    geometry.vertex_count = 4;
    geometry.positions = {corners.data(), 3, SMALTI_COMPONENT_FLOAT32, 0};
    geometry.uvs = {corner_uvs.data(), 2, SMALTI_COMPONENT_FLOAT32, 0};
    geometry.topology = SMALTI_TOPOLOGY_TRIANGLE_STRIP;
    draw.geometry = &geometry;
    draw.material = &material;
    draw.state = &state;
    target.width = side;
    target.height = side;
    target.format = SMALTI_FORMAT_RGBA32F;
    target.color.data = pixels.data();
  }

  void TearDown() override {
    smalti_destroy_texture(texture);
    smalti_destroy_shader(shader);
    smalti_destroy_draw_list(draws);
    smalti_destroy_renderer(renderer);
  }

  /// Makes `texture` of two texels: red on the left, and blue on the right.
  void make_texture(const smalti_texture_options* options = nullptr) {
    const smalti_image image{sizeof image, texels.data(), 2, 1, SMALTI_FORMAT_RGBA8, 0};
    expect_ok(smalti_create_texture(&image, options, &texture));
  }

  /// Renders `draw` alone.
  smalti_status render() {
    smalti_clear_draw_list(draws);
    const smalti_status status = smalti_add_draw(draws, &draw);
    return status != SMALTI_OK ? status : smalti_render(renderer, draws, &pass, &target, &statistics);
  }

  [[nodiscard]] Rgba pixel(std::size_t x, std::size_t y) const { return pixels[y * side + x]; }

  smalti_renderer* renderer = nullptr;
  smalti_draw_list* draws = nullptr;
  smalti_texture* texture = nullptr;
  smalti_shader* shader = nullptr;
  smalti_material material{};
  smalti_raster_state state{};
  smalti_pass pass{};
  smalti_geometry geometry = sized<smalti_geometry>();
  smalti_draw draw = sized<smalti_draw>();
  smalti_target target = sized<smalti_target>();
  smalti_frame_statistics statistics = sized<smalti_frame_statistics>();
  std::array<std::uint8_t, 8> texels{255, 0, 0, 255, 0, 0, 255, 255};
  std::vector<Rgba> pixels = std::vector<Rgba>(side * side);
};

}  // namespace smalti::test
