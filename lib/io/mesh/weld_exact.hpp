#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include <smalti/scene.hpp>

#include "parallel/threads.hpp"

namespace smalti::io {

/// Fills `corners` with three points for each triangle from number `first` on. Several threads may call it at once.
using CornerSource = std::function<void(std::size_t first, std::span<Vec3> corners)>;

/// Joins separate triangles into a surface with one vertex for each distinct point, in the order of their first use.
Surface weld(std::size_t triangle_count, parallel::Threads& threads, const CornerSource& source);

}  // namespace smalti::io
