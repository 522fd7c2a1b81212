#pragma once

#include "kernel/data/frame.hpp"
#include "kernel/shading/batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Turns the base colours of a batch into lit ones, by the program's built-in shading.
void apply_shading(const Frame& frame, const Program& program, Batch& batch);

}  // namespace smalti::kernel::SMALTI_ISA
