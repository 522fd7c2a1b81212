#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include <smalti/renderer.hpp>

#include "support/buffer.hpp"
#include "support/shapes.hpp"

namespace smalti::test {

/// The three ways in which geometry reaches the renderer.
inline constexpr std::array<std::optional<Preparation>, 3> every_preparation{std::nullopt, Preparation::quick,
                                                                             Preparation::thorough};

/// A draw as plain data, which another renderer can draw too.
struct TestDraw {
  Shape shape{};
  Mat4 model{};
  Material material{.shading = Shading::unlit};
  RasterState state{};
  std::optional<Preparation> preparation{};  ///< Without it, the shape is borrowed.
  Bitmap texture{};                          ///< If not empty, the image of the material's base map.
  Format texture_format = Format::rgba8_srgb;
};

/// All that decides a picture. The ids of the draws count from 1.
struct TestScene {
  int width = 64;
  int height = 64;
  Pass pass{};
  std::vector<TestDraw> draws{};
  Format format = Format::rgba8_srgb;
};

/// Every attachment of a target.
struct Frame {
  Frame(int width, int height);
  Target target(Format format = Format::rgba8_srgb);

  Bitmap color;
  Buffer<float> depth;
  Buffer<std::uint8_t> stencil;
  Buffer<std::uint32_t> ids;
  Buffer<Vec3> normals;
  FrameStatistics statistics;
};

/// Appends a draw. The list borrows from it.
void add_draw(DrawList& list, const TestDraw& draw, std::uint32_t id);
DrawList draw_list(const TestScene& scene);

/// Draws into every attachment, or only into floats of linear light.
Frame render(Renderer& renderer, const TestScene& scene);
Buffer<Color> render_linear(Renderer& renderer, const TestScene& scene);

/// An empty scene whose x and y are window coordinates, and in which depth is −z.
TestScene pixel_scene(int width, int height);

/// The scene's pass and states as text, for the message of a failing test.
std::string describe(const TestScene& scene);

}  // namespace smalti::test
