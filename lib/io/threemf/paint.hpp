#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "io/threemf/slicer_project.hpp"

namespace smalti::io::threemf {

/// A mesh whose triangles have been cut along the edges of what was painted on them in a slicer.
struct PaintedMesh {
  std::vector<std::uint32_t> indices;
  std::vector<FilamentId> filaments;  ///< For each triangle; 0 where it is not painted.
  std::vector<std::size_t> starts;    ///< The first piece of each original triangle, and then the count of all.
};

/// Cuts up the triangles of `object`, whose vertices are `positions`, and appends the new vertices. No vertex comes to
/// lie within another triangle's edge, so no cracks open. Paint whose code is broken gives a warning.
PaintedMesh apply_paint(const ObjectResource& object, std::vector<Vec3>& positions, LoadContext& context);

}  // namespace smalti::io::threemf
