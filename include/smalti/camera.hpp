#pragma once

#include <smalti/export.h>
#include <smalti/math.hpp>

namespace smalti {

/// The depths that a projection maps the view volume to.
enum class ClipDepth {
  minus_one_to_one,  ///< −w ≤ z ≤ w, as in OpenGL.
  zero_to_one,       ///< 0 ≤ z ≤ w, as in Vulkan and Direct3D, and for reversed depth.
};

/// Where the world is seen from, and how. Eye space is right-handed and looks down −z, with +y up.
struct Camera {
  Mat4 view{};        ///< From the world to eye space; affine.
  Mat4 projection{};  ///< From eye space to clip space.
  ClipDepth clip_depth = ClipDepth::minus_one_to_one;
};

/// Where the view volume lands in the window, in pixels from the top-left corner. It may reach past the target.
struct Viewport {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
  float near_depth = 0;  ///< The depth of the lowest clip z, from 0 to 1, as in glDepthRange.
  float far_depth = 1;   ///< The depth of the highest; it may be the smaller of the two.
};

}  // namespace smalti
