#pragma once

// User interfaces and charts are mostly large triangles of one colour, which need to be shaded only once.

#include "kernel/shading/batch.hpp"
#include "kernel/shading/sources.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Which of sixteen triangles have one colour all over, and that colour: the very one that shade() would give.
struct SolidColors {
  Quads colors;
  LaneSet solid = 0;
};

/// Whether a fragment of this program gets nothing but a colour, from nothing but its vertex colour and base map.
SMALTI_INLINE bool may_be_solid(const Program& program) {
  return program.shading == Shading::unlit && program.shader.function == nullptr && !program.fogged &&
         !program.tests_late && program.writes_color && !program.writes_ids && !program.writes_normals;
}

/// Looks at the triangles that `sources` has selected, for a program that may_be_solid. Overwrites `scratch`.
SolidColors find_solid_colors(const Program& program, const Sources& sources, Batch& scratch);

}  // namespace smalti::kernel::SMALTI_ISA
