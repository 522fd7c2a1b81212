#pragma once

/// Generated geometry and images, the same on every run.

#include <cstdint>

#include <smalti/scene.hpp>

#include "scene/model/primitives.hpp"
#include "support/buffer.hpp"

namespace smalti::bench {

/// Joins four corners, given counter-clockwise.
void add_quad(Surface& surface, std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d);

/// The cube from −1 to 1, with texture coordinates from 0 to `repeats` on each face.
Surface box(float repeats);

/// Exchanges the inside and the outside of a surface of triangles.
Surface inside_out(Surface surface);

/// A ball of radius about 1 with bumps of several sizes, like a scanned stone: 4 × rings² triangles, with normals.
Surface stone(std::uint32_t rings);

/// The texels of a square brick wall around the colour `tint`.
test::Bitmap brick_texels(int size, Color tint);

/// The same as a texture.
Texture bricks(int size, Color tint);

using scene::geometry_of;

}  // namespace smalti::bench
