#pragma once

#include <array>
#include <cstdint>

#include <smalti/texture.hpp>

namespace smalti::kernel {

/// Linear red, green, blue and alpha. Fifteen bits leave room for the sign of a difference.
using Texel = std::array<std::int16_t, 4>;
inline constexpr int texel_one = 32767;

/// An image and its mipmap levels. Each level has a border of one texel, copied from its opposite side, so the four
/// texels around any point are two pairs of neighbours.
struct TextureData {
  using PerLevel = std::array<std::int32_t, 16>;

  const Texel* texels = nullptr;
  int level_count = 0;  ///< The tables repeat the last level once more.
  PerLevel widths{};    ///< Without the border.
  PerLevel heights{};
  PerLevel starts{};  ///< The place in `texels` of the border's top-left corner.
};

/// A TextureMap whose texture is ready to be read.
struct MapData {
  const TextureData* texture = nullptr;  ///< Null for no map.
  Sampler sampler{};
  std::size_t uv_set = 0;
  bool transformed = false;
  bool plain = false;  ///< The default sampler, and no transform.
  std::array<float, 6> transform{1, 0, 0, 0, 1, 0};
};

}  // namespace smalti::kernel
