#pragma once

#include <smalti/scene.hpp>

#include "io/loading.hpp"

namespace smalti::io {

/// Whether a normal from a file has a direction.
bool is_usable(Vec3 normal);

/// Whether the vertices of a surface are known to lie at different points, which saves a search.
enum class Welded { no, yes };

/// Gives a normal to every vertex of indexed triangles that lacks a usable one. A corner's normal is the mean of the
/// faces at its point that lie within the crease angle of its own, weighted by area and by angle, so vertices on a
/// sharp edge are split. Triangles keep their order. Only the attributes of gather_vertices are kept.
void complete_normals(Surface& surface, Loading& loading, Welded welded = Welded::no);

}  // namespace smalti::io
