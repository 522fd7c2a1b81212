#pragma once

#include <cstdint>
#include <vector>

#include "io/mesh/faces.hpp"

namespace smalti::io {

/// Joins the points on the borders of a surface that differ only by rounding, as they do where a writer computes a
/// corner anew for each face. Returns what takes the place of `faces.points`, or nothing if no points are joined.
std::vector<std::uint32_t> join_seams(const IndexedTriangles& faces);

}  // namespace smalti::io
