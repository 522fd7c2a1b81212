#pragma once

#include "kernel/data/program.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Evaluates the records of a batch's triangles at its pixel centres. `color` becomes base colour × vertex colour,
/// unless that is constant.
void interpolate(const Program& program, const RecordLayout& layout, FragmentBatch& batch);

/// Whether all that a record says is the same at every pixel.
bool is_constant(const RecordLayout& layout, const Vec4* record);

}  // namespace smalti::kernel::SMALTI_ISA
