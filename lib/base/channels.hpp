#pragma once

#include <cstdint>

namespace smalti {

/// A run of neighbouring channels, where red is 0 and alpha is 3.
struct Channels {
  std::uint8_t first;
  std::uint8_t count;
};

inline constexpr Channels red_channel{0, 1};
inline constexpr Channels green_and_blue_channels{1, 2};
inline constexpr Channels rgb_channels{0, 3};
inline constexpr Channels alpha_channel{3, 1};
inline constexpr Channels rgba_channels{0, 4};

}  // namespace smalti
