#pragma once

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"

namespace smalti::io {

/// Whether a normal from a file has a direction.
bool is_usable(Vec3 normal);

/// Whether the vertices of a surface are known to lie at different points, which saves a search.
enum class Welded { no, yes };

/// Gives a normal to every vertex of indexed triangles that lacks a usable one: the mean of the faces at its point,
/// weighted by area and by angle. Corners that differ only by rounding count as one point, but are not moved. Faces
/// whose edge is sharper than the crease angle are kept apart, by splitting vertices. Triangles keep their order.
/// Unused vertices are dropped. The surface may have no attributes but those that gather_vertices copies.
void complete_normals(Surface& surface, LoadContext& context, Welded welded = Welded::no);

}  // namespace smalti::io
