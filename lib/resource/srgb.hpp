#pragma once

#include <array>

namespace smalti::resource {

/// The linear light that each 8-bit sRGB code stands for (IEC 61966-2-1).
const std::array<float, 256>& linear_of_srgb_code();

}  // namespace smalti::resource
