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

/// Any shot at all; many are not valid.
Shot random_shot(Random& random);

/// All outputs of a picture, with colour in linear light.
struct Photo {
  Buffer<Color> color;
  Buffer<float> depth;
  Buffer<Vec3> normals;
  Buffer<std::uint32_t> ids;
  bool operator==(const Photo&) const = default;
};

Photo take(const PreparedScene& scene, const Shot& shot, int width, int height, int threads = 1);
Photo take(const Scene& scene, const Shot& shot, int width, int height);

/// The moments of a weight over a picture, in window coordinates.
struct Blot {
  float area = 0;
  Vec2 center{};
  Vec2 variance{};
  Box box{};  ///< Around the pixels with any weight.
};

Blot blot_of(const Photo& photo, const std::function<float(int x, int y)>& weight);
Blot blot_of(const Photo& photo, float Color::*channel = &Color::r);
Blot blot_of_part(const Photo& photo, std::uint32_t id);

}  // namespace smalti::test
