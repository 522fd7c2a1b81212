#pragma once

// The sRGB transfer functions of IEC 61966-2-1, for values from 0 to 1.

#include <array>
#include <cmath>
#include <concepts>

namespace smalti {

template <std::floating_point Real>
Real linear_of_srgb(Real encoded) {
  return encoded <= Real(0.04045) ? encoded / Real(12.92) : std::pow((encoded + Real(0.055)) / Real(1.055), Real(2.4));
}

inline double srgb_of_linear(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

/// The linear light that each 8-bit code stands for.
const std::array<float, 256>& linear_of_srgb_code();

}  // namespace smalti
