#pragma once

#include <cstdint>
#include <functional>
#include <numbers>
#include <vector>

#include <smalti/box.hpp>
#include <smalti/picture.hpp>

#include "support/buffer.hpp"
#include "support/random.hpp"

namespace smalti::test {

inline constexpr float pi = std::numbers::pi_v<float>;

/// Closed solids with their faces outward, and a square that faces +z. None has normals.
Surface cuboid(Vec3 low, Vec3 high);
Surface cube(Vec3 center = {}, float side = 2);
Surface ball(Vec3 center, float radius, std::uint32_t rings = 32);
Surface square(Vec3 center, float side);

/// A part for each surface.
Scene scene_of(const std::vector<Surface>& surfaces);

/// Gives the surfaces of a part a material of their own.
void paint(Scene& scene, std::size_t part, const SceneMaterial& material);

/// White on black, so that a pixel's red is the share of it that is covered.
Look silhouette();

/// An orthographic view from +z, centred on the origin.
View front_view(float extent);

/// A shot with random choices, which need not be valid together.
Shot random_shot(Random& random);

/// What render() fills the buffers with beforehand. No picture has these values, so a pixel that keeps one was missed.
inline constexpr float unwritten_value = 9;
inline constexpr std::uint32_t unwritten_id = 999;

/// All outputs of a picture, with colour in linear light.
struct PictureBuffers {
  Buffer<Color> color;
  Buffer<float> depth;
  Buffer<Vec3> normals;
  Buffer<std::uint32_t> ids;
  bool operator==(const PictureBuffers&) const = default;
};

PictureBuffers render(const PreparedScene& scene, const Shot& shot, int width, int height, int threads = 1);
PictureBuffers render(const Scene& scene, const Shot& shot, int width, int height);

/// The moments of a weight over a picture, in window coordinates.
struct Moments {
  float area = 0;  ///< The sum of the weights.
  Vec2 center{};
  Vec2 variance{};
  Box box{};  ///< Around the pixels with any weight.
};

Moments moments_of(const PictureBuffers& outputs, const std::function<float(int x, int y)>& weight);
Moments moments_of(const PictureBuffers& outputs, float Color::*channel = &Color::r);
Moments moments_of_part(const PictureBuffers& outputs, std::uint32_t id);

}  // namespace smalti::test
