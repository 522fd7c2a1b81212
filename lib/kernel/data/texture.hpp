#pragma once

#include <array>
#include <cstdint>

#include <smalti/color.hpp>
#include <smalti/texture.hpp>

namespace smalti::kernel {

/// Linear red, green, blue and alpha. Fifteen bits leave room for the sign of a difference.
using Texel = std::array<std::int16_t, 4>;
inline constexpr int texel_one = 32767;

/// What an absent map samples as.
inline constexpr Color white{1, 1, 1, 1};

/// Coordinates within a level have this many bits of fraction.
inline constexpr int texel_fraction_bits = 16;

/// One mipmap level, as the sampler needs it.
struct LevelData {
  float fixed_width;  ///< The size without the border, times 2^texel_fraction_bits.
  float fixed_height;
  std::int32_t start;  ///< The index of the border's top-left texel.
  std::int32_t steps;  ///< 1 in its low half, and the texels from one row to the next in its high half.
};

/// An image and its mipmap levels. Each level has a border of one texel, copied from its opposite side, so the four
/// texels around any point are two pairs of neighbours.
struct TextureData {
  const Texel* texels = nullptr;
  int level_count = 0;
  int width = 0;
  int height = 0;
  std::array<LevelData, 16> levels{};  ///< The last level is repeated once, so that each has a coarser one.
};

/// A TextureMap whose texture is ready to be read.
struct MapData {
  const TextureData* texture = nullptr;  ///< Null for no map.
  Sampler sampler{};
  std::size_t uv_set = 0;
  bool transformed = false;
  bool default_sampling = false;  ///< It has the default sampler, and no transform.
  std::array<float, 6> transform{1, 0, 0, 0, 1, 0};
};

}  // namespace smalti::kernel
