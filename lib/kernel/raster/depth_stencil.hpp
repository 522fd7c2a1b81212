#pragma once

// The OpenGL 4.6 specification, sections 17.3.3 (stencil test) and 17.3.4 (depth test).

#include "kernel/data/program.hpp"
#include "kernel/simd/lanes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The lanes in which `incoming` passes against `stored`.
template <class Values>
SMALTI_INLINE LaneSet passing(Compare compare, const Values& incoming, const Values& stored) {
  // As in OpenGL, the enumerators have one bit each for less, equal and greater.
  static_assert(static_cast<int>(Compare::less_equal) == 3 && static_cast<int>(Compare::not_equal) == 5);
  const auto accepts = [compare](Compare outcome) {
    return (static_cast<int>(compare) & static_cast<int>(outcome)) != 0 ? all_lanes : 0;
  };
  return (lanes_of(incoming < stored) & accepts(Compare::less)) |
         (lanes_of(incoming == stored) & accepts(Compare::equal)) |
         (lanes_of(incoming > stored) & accepts(Compare::greater));
}

SMALTI_INLINE Ints stencil_result(StencilOperation operation, const Ints& stored, std::uint8_t reference) {
  switch (operation) {
    case StencilOperation::keep:
      break;
    case StencilOperation::zero:
      return 0;
    case StencilOperation::replace:
      return reference;
    case StencilOperation::increment:
      return min(stored + 1, UINT8_MAX);
    case StencilOperation::decrement:
      return max(stored - 1, 0);
    case StencilOperation::invert:
      return stored ^ UINT8_MAX;
    case StencilOperation::increment_wrap:
      return stored + 1;
    case StencilOperation::decrement_wrap:
      return stored - 1;
  }
  return stored;
}

/// Updates the stencil values under `covered`, and returns the lanes that pass both tests.
inline LaneSet test_stencil(const Stencil& stencil, LaneSet covered, LaneSet deep_enough, Ints& stored) {
  const LaneSet passed =
      covered & passing(stencil.compare, Ints(stencil.reference & stencil.read_mask), stored & stencil.read_mask);
  const auto apply = [&](StencilOperation operation, LaneSet lanes) {
    if (operation != StencilOperation::keep && lanes != 0) {
      const Ints change = (stencil_result(operation, stored, stencil.reference) ^ stored) & stencil.write_mask;
      stored = select(mask_of(lanes), stored ^ change, stored);
    }
  };
  apply(stencil.on_fail, covered & ~passed);
  apply(stencil.on_depth_fail, passed & ~deep_enough);
  apply(stencil.on_pass, passed & deep_enough);
  return passed & deep_enough;
}

/// Runs both tests on one sample of a block, writes what they say, and returns the lanes that pass.
SMALTI_INLINE LaneSet test_depth_and_stencil(const Program& program, bool is_back, LaneSet covered, const Floats& depth,
                                             Floats& stored_depth, Ints& stored_stencil) {
  const RasterState& state = *program.state;
  LaneSet passed = state.depth_test ? covered & passing(state.depth_compare, depth, stored_depth) : covered;
  if (program.uses_stencil) {
    passed = test_stencil(is_back && state.back_stencil ? *state.back_stencil : state.stencil, covered, passed,
                          stored_stencil);
  }
  if (state.depth_test && state.depth_write) {
    stored_depth = select(mask_of(passed), depth, stored_depth);
  }
  return passed;
}

}  // namespace smalti::kernel::SMALTI_ISA
