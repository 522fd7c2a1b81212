#pragma once

// What the built-in scene is made of: smooth patches, and the mosaics that cover them.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::scene {

/// A smooth surface over u and v from 0 to 1, which joins up with itself in u. Seen from outside, v runs a quarter turn
/// counter-clockwise from u.
using Patch = std::function<Vec3(float u, float v)>;

/// The outward normal, of unit length.
Vec3 normal_at(const Patch& patch, float u, float v);

/// A grid of triangles over a patch.
Surface tessellate(const Patch& patch, std::uint32_t columns, std::uint32_t rows);

/// Turns a profile about the y axis. The profile gives radius and height, and runs counter-clockwise around the solid.
Patch revolve(const std::function<Vec2(float v)>& profile);

/// Where a tessera goes.
struct TesseraSite {
  float u = 0;
  int row = 0;
  Vec3 position{};
  Vec3 normal{};
  float chance = 0;  ///< A number from 0 to 1 that is this tessera's own.
};

/// What a tessera is made of.
struct TesseraFinish {
  Color color{};
  std::size_t material = 0;
};

inline TesseraFinish darkened(const TesseraFinish& finish, float factor) {
  return {{finish.color.r * factor, finish.color.g * factor, finish.color.b * factor}, finish.material};
}

/// Covers a patch with `rows` rows of closed tesserae about `width` wide, each cut and set a little differently, as by
/// hand. Gives a surface for each material up to the last one used.
std::vector<Surface> lay_mosaic(const Patch& patch, int rows, float width,
                                const std::function<TesseraFinish(const TesseraSite&)>& pattern);

}  // namespace smalti::scene
