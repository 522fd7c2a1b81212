#pragma once

// The steps by which readers make the faces of a file into a Surface.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include <smalti/math.hpp>
#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"
#include "parallel/threads.hpp"

namespace smalti::io {

/// Appends to `triangles` the n − 2 that fill the polygon whose n ≥ 3 corners are the `ring` of indices into
/// `positions`, with its winding. It may be concave, and have holes that are joined to its outline by a doubled edge.
/// Throws Error if it is concave and past the limit on corners.
void triangulate(std::span<const Vec3> positions, std::span<const std::uint32_t> ring,
                 std::vector<std::uint32_t>& triangles);

/// Fills `corners` with three points for each triangle from number `first` on. Several threads may call it at once.
using CornerSource = std::function<void(std::size_t first, std::span<Vec3> corners)>;

/// Joins separate triangles into a surface with one vertex for each distinct point, in the order of their first use.
Surface weld(std::size_t triangle_count, parallel::Threads& threads, const CornerSource& source);

/// Whether a normal from a file has a direction.
bool is_usable(Vec3 normal);

/// Whether the vertices of a surface are known to lie at different points, which saves a search.
enum class Welded { no, yes };

/// Gives a normal to every vertex of indexed triangles that lacks a usable one: the mean of the faces at its point,
/// weighted by area and by angle. Corners that differ only by rounding count as one point, but are not moved. Faces
/// whose edge is sharper than the crease angle are kept apart, by splitting vertices. Triangles keep their order.
/// Unused vertices are dropped. The surface may have no attributes but those that gather_vertices copies.
void complete_normals(Surface& surface, LoadContext& context, Welded welded = Welded::no);

/// `convert(value)` for each of `values`, in order.
template <class Values, class Convert>
auto mapped(const Values& values, const Convert& convert) {
  std::vector<decltype(convert(values[0]))> results(values.size());
  std::transform(values.begin(), values.end(), results.begin(), convert);
  return results;
}

/// `values[i]` for each i of `selection`; nothing if there are no values.
template <class Value>
std::vector<Value> gather(const std::vector<Value>& values, std::span<const std::uint32_t> selection) {
  return mapped(selection.first(values.empty() ? 0 : selection.size()), [&](std::uint32_t at) { return values[at]; });
}

/// A surface of the selected vertices, with their positions, normals, first texture coordinates and colours.
Surface gather_vertices(const Surface& surface, std::span<const std::uint32_t> selection);

/// Renumbers `indices` from 0 without gaps, and returns the old number of each new one. Its cost does not depend on how
/// large the old numbers are.
std::vector<std::uint32_t> compact(std::span<std::uint32_t> indices);

}  // namespace smalti::io
