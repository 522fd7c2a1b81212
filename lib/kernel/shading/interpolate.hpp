#pragma once

#include "kernel/data/program.hpp"
#include "kernel/shading/batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Evaluates the records of a batch's triangles at its pixel centres. `color` becomes base colour × vertex colour.
void interpolate(const Program& program, const RecordLayout& layout, const Vec4* records, Batch& batch);

}  // namespace smalti::kernel::SMALTI_ISA
