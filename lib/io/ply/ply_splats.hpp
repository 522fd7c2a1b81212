#pragma once

/// Gaussian splats, of which only the centres and the mean colours are read.

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include <smalti/scene.hpp>

namespace smalti::io {

/// An sRGB channel from the constant term of its spherical harmonics, whose basis function is 1 / (2√π).
inline float splat_channel(double constant_term) {
  const double value = 0.5 + 0.28209479177387814 * constant_term;
  return value > 0 ? static_cast<float>(std::fmin(value, 1)) : 0;
}

/// In PlayCanvas's compressed files, each run of splats is stored as fractions of its own ranges.
struct SplatChunk {
  static constexpr std::size_t splats = 256;
  /// Of x, y, z, red, green and blue. Early files have no ranges of colours.
  std::array<double, 6> least{};
  std::array<double, 6> greatest{0, 0, 0, 1, 1, 1};

  [[nodiscard]] Position position(std::uint32_t packed) const {
    return {unpack(0, packed >> 21, 11), unpack(1, packed >> 11, 10), unpack(2, packed, 11)};
  }

  [[nodiscard]] Color color(std::uint32_t packed) const {
    const auto channel = [&](std::size_t index, int shift) {
      return static_cast<float>(std::fmin(unpack(index, packed >> shift, 8), 1));
    };
    return {channel(3, 24), channel(4, 16), channel(5, 8)};
  }

  [[nodiscard]] double unpack(std::size_t index, std::uint32_t packed, int bits) const {
    const std::uint32_t full = (1U << bits) - 1;
    return std::lerp(least[index], greatest[index], static_cast<double>(packed & full) / full);
  }
};

}  // namespace smalti::io
