#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include <smalti/color.hpp>
#include <smalti/texture.hpp>

#include "base/channels.hpp"
#include "platform/compiler.hpp"

namespace smalti::kernel {

/// How a texel holds one linear value. Each enumerator is its size in bytes.
enum class ChannelType : std::uint8_t {
  unorm8 = 1,   ///< From 0 to 1, for data that comes as bytes.
  unorm15 = 2,  ///< From 0 to 1, for colour: 3 or 4 channels. Fifteen bits leave room for the sign of a difference.
  float32 = 4,  ///< Any finite value, for depth and for light that is brighter than white.
};

inline constexpr int unorm15_one = 32767;

/// A texel holds its channels side by side. The others sample as 1.
struct TexelFormat {
  ChannelType type = ChannelType::unorm15;
  Channels channels = rgba_channels;

  SMALTI_ALWAYS_INLINE constexpr std::size_t bytes() const { return static_cast<std::size_t>(type) * channels.count; }
};

/// The sampler reads up to this many bytes before the first texel of a texture and after its last, and ignores them.
inline constexpr std::size_t texel_margin = 64;

/// What an absent map samples as.
inline constexpr Color white{1, 1, 1, 1};

/// Coordinates within a level have this many bits of fraction.
inline constexpr int texel_fraction_bits = 16;

/// A level has a border of one texel, copied from its opposite side, and is cut into upright strips, which lie one
/// after another. The texels under a tile then share a few pages of memory, where whole rows would take a page each. A
/// row of a strip ends with a copy of the next strip's first texel, so any footprint is two pairs of neighbours in one
/// strip.
inline constexpr int strip_width_bits = 4;
inline constexpr int strip_width = 1 << strip_width_bits;
inline constexpr int strip_pitch = strip_width + 1;

/// One mipmap level, as the sampler needs it. Counting from the border, texel (x, y) has the index
/// start + x + y·strip_pitch + (x / strip_width)·strip_step.
struct LevelData {
  float fixed_width;  ///< The size without the border, times 2^texel_fraction_bits.
  float fixed_height;
  std::int32_t start;
  std::int32_t strip_step;
};

/// Makes the levels of a texture when a fragment first needs them. Any thread may call it, and what it throws leaves
/// Renderer::render.
class TexelSupplier {
 public:
  /// Makes `level` and all coarser ones, unless they are there or another thread is at work on this texture.
  virtual void prepare(int level) const = 0;

  /// Texels that include `level` and all coarser ones, and last as long as the texture. Null if the image is broken.
  virtual const std::byte* texels(int level) const = 0;

 protected:
  ~TexelSupplier() = default;
};

/// An image and its mipmap levels. The coarsest level comes first, so a texel has the same index whether or not the
/// finer levels are there.
struct TextureData {
  const std::byte* texels = nullptr;
  const TexelSupplier* supplier = nullptr;  ///< If it is set, it takes the place of `texels`.
  TexelFormat format{};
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
  std::uint8_t footprint_group = 0;  ///< Maps of one program that agree in this find their texels at the same indices.
};

}  // namespace smalti::kernel
