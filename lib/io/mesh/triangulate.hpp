#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <smalti/math.hpp>

namespace smalti::io {

/// Appends to `triangles` the n − 2 that fill the polygon whose n ≥ 3 corners are the `ring` of indices into
/// `positions`, with its winding. It may be concave, and have holes that are joined to its outline by a doubled edge.
/// Throws Error if it is concave and past the limit on corners.
void triangulate(std::span<const Vec3> positions, std::span<const std::uint32_t> ring,
                 std::vector<std::uint32_t>& triangles);

}  // namespace smalti::io
