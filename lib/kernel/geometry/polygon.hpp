#pragma once

// What happens to a triangle after clipping: polygon offset, and drawing it filled, as edges or as corners.

#include "kernel/geometry/clip.hpp"
#include "kernel/geometry/strokes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Twice the area in square subpixels, positive for a clockwise polygon.
std::int64_t area_of(const Polygon& polygon);

/// Moves the depth of every corner, as glPolygonOffset does.
void offset_depth(Polygon& polygon, const PolygonOffset& offset);

/// Covers a polygon with a fan of triangles.
void fill_polygon(const Polygon& polygon, bool clockwise, Primitive primitive, TriangleStream& triangles);

/// Draws what is left of the edges of `primitive`. Cuts are not edges.
void trace_edges(const Polygon& polygon, Primitive primitive, Strokes& strokes);

/// Draws what is left of the corners of `primitive`.
void mark_corners(const Polygon& polygon, Primitive primitive, Strokes& strokes);

}  // namespace smalti::kernel::SMALTI_ISA
