#pragma once

#include <cstdint>
#include <functional>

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

}  // namespace smalti::scene
