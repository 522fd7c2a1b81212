#pragma once

#include "kernel/geometry/transform.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Twice the area of each triangle in square subpixels, positive if it winds clockwise. The sign is exact, and so is
/// the value but for its rounding to a float: integers give its low 32 bits, and floats are good enough for the rest.
SMALTI_INLINE Floats areas_of(const ScreenPoints& a, const ScreenPoints& b, const ScreenPoints& c) {
  const Ints bx = b.x - a.x;
  const Ints by = b.y - a.y;
  const Ints cx = c.x - a.x;
  const Ints cy = c.y - a.y;
  const Floats low = to_floats(bx * cy - cx * by);
  const Floats estimate = to_floats(bx) * to_floats(cy) - to_floats(cx) * to_floats(by);
  return to_floats(round_to_ints((estimate - low) * 0x1p-32F)) * 0x1p32F + low;
}

}  // namespace smalti::kernel::SMALTI_ISA
