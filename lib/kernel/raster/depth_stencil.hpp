#pragma once

// The depth and stencil tests of the ordered path.
// The OpenGL 4.6 specification, sections 17.3.3 (stencil test) and 17.3.4 (depth test).

#include "kernel/data/program.hpp"
#include "kernel/simd/lanes.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One of the eight comparisons.
class Comparison {
 public:
  SMALTI_INLINE explicit Comparison(Compare compare)
      : less_(accepts(compare, Compare::less)),
        equal_(accepts(compare, Compare::equal)),
        greater_(accepts(compare, Compare::greater)) {}

  template <class Values>
  SMALTI_INLINE Mask operator()(const Values& incoming, const Values& stored) const {
    return ((incoming < stored) & less_) | ((incoming == stored) & equal_) | ((incoming > stored) & greater_);
  }

 private:
  SMALTI_INLINE static Mask accepts(Compare compare, Compare outcome) {
    // As in OpenGL, the enumerators have one bit each for less, equal and greater.
    static_assert(static_cast<int>(Compare::less_equal) == 3 && static_cast<int>(Compare::not_equal) == 5);
    return Ints(static_cast<int>(compare) & static_cast<int>(outcome)) > 0;
  }

  Mask less_;
  Mask equal_;
  Mask greater_;
};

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
SMALTI_NOINLINE inline LaneSet test_stencil(const Stencil& stencil, LaneSet covered, LaneSet deep_enough,
                                            Ints& stored) {
  const LaneSet passed = covered & lanes_of(Comparison(stencil.compare)(Ints(stencil.reference & stencil.read_mask),
                                                                        stored & stencil.read_mask));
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

/// The depth and stencil tests of a program.
class FragmentTests {
 public:
  SMALTI_INLINE explicit FragmentTests(const Program& program)
      : state_(*program.state),
        compare_(program.state->depth_compare),
        tests_depth_(program.state->depth_test),
        writes_depth_(tests_depth_ && program.state->depth_write),
        uses_stencil_(program.uses_stencil) {}

  /// Runs both tests, updates the stored depth and stencil, and returns the lanes that pass.
  SMALTI_INLINE LaneSet operator()(Primitive primitive, const Mask& covered, const Floats& depth, Floats& stored_depth,
                                   Ints& stored_stencil) const {
    Mask passed = tests_depth_ ? covered & compare_(depth, stored_depth) : covered;
    if (uses_stencil_) {
      const Stencil& stencil =
          (primitive & back_facing) != 0 && state_.back_stencil ? *state_.back_stencil : state_.stencil;
      passed = mask_of(test_stencil(stencil, lanes_of(covered), lanes_of(passed), stored_stencil));
    }
    if (writes_depth_) {
      stored_depth = select(passed, depth, stored_depth);
    }
    return lanes_of(passed);
  }

 private:
  const RasterState& state_;
  Comparison compare_;
  bool tests_depth_;
  bool writes_depth_;
  bool uses_stencil_;
};

}  // namespace smalti::kernel::SMALTI_ISA
