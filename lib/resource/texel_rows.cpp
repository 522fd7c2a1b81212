#include "resource/texel_rows.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <type_traits>

#include "base/srgb.hpp"

namespace smalti::resource {

namespace {

template <class Value>
Value read_at(const std::byte* place) {
  Value value;
  std::memcpy(&value, place, sizeof value);
  return value;
}

/// Calls `work(texel)` with a texel of the format: an array of its channels.
template <class Work>
void with_texel_type(kernel::TexelFormat format, const Work& work) {
  const auto with_channel = [&]<class Channel>(Channel) {
    switch (format.channels.count) {
      case 1:
        return work(std::array<Channel, 1>{});
      case 2:
        return work(std::array<Channel, 2>{});
      case 3:
        return work(std::array<Channel, 3>{});
      default:
        return work(std::array<Channel, 4>{});
    }
  };
  switch (format.type) {
    case kernel::ChannelType::unorm8:
      return with_channel(std::uint8_t{});
    case kernel::ChannelType::unorm15:
      return with_channel(std::int16_t{});
    case kernel::ChannelType::float32:
      return with_channel(float{});
  }
}

template <class Channel>
Channel channel_of(float value) {
  if constexpr (std::is_floating_point_v<Channel>) {
    // The filter subtracts texels, and their difference must be finite too.
    constexpr float most = std::numeric_limits<float>::max() / 2;
    return std::isnan(value) ? 0 : std::clamp(value, -most, most);
  } else {
    static_assert(std::numeric_limits<std::int16_t>::max() == kernel::unorm15_one);
    constexpr float one = std::numeric_limits<Channel>::max();
    return static_cast<Channel>(value > 0 ? std::lrint(std::min(value, 1.0F) * one) : 0);
  }
}

template <class Channel>
const Channel* channel_of_byte(bool is_srgb) {
  static const auto tables = [] {
    std::array<std::array<Channel, 256>, 2> both{};
    for (std::size_t code = 0; code < 256; ++code) {
      both[0][code] = channel_of<Channel>(static_cast<float>(code) / 255);
      both[1][code] = channel_of<Channel>(linear_of_srgb_code()[code]);
    }
    return both;
  }();
  return tables[is_srgb ? 1 : 0].data();
}

template <class Texel>
void convert_floats(const std::byte* pixels, std::size_t count, std::size_t first, std::byte* texels) {
  for (std::size_t x = 0; x < count; ++x) {
    Texel texel;
    for (std::size_t channel = 0; channel < texel.size(); ++channel) {
      const auto value = read_at<float>(pixels + (4 * x + first + channel) * sizeof(float));
      texel[channel] = channel_of<typename Texel::value_type>(value);
    }
    std::memcpy(texels + x * sizeof texel, &texel, sizeof texel);
  }
}

template <class Texel>
void convert_bytes(const std::byte* pixels, Format format, std::size_t count, std::size_t first, std::byte* texels) {
  using Channel = typename Texel::value_type;
  constexpr std::size_t channels = std::tuple_size_v<Texel>;
  if (sizeof(Channel) == 1 && format == Format::rgba8) {
    for (std::size_t x = 0; x < count; ++x) {
      std::memcpy(texels + x * channels, pixels + 4 * x + first, channels);
    }
    return;
  }
  const bool is_srgb = format == Format::rgba8_srgb || format == Format::bgra8_srgb;
  const bool has_blue_first = format == Format::bgra8_srgb || format == Format::bgra8;
  std::array<const Channel*, channels> tables{};
  std::array<const std::byte*, channels> sources{};
  for (std::size_t index = 0; index < channels; ++index) {
    const std::size_t channel = first + index;
    tables[index] = channel_of_byte<Channel>(is_srgb && channel < 3);
    sources[index] = pixels + (has_blue_first && channel < 3 ? 2 - channel : channel);
  }
  for (std::size_t x = 0; x < count; ++x) {
    SMALTI_UNROLL(4)
    for (std::size_t index = 0; index < channels; ++index) {
      const Channel* const value = &tables[index][std::to_integer<std::size_t>(sources[index][4 * x])];
      std::memcpy(texels + (x * channels + index) * sizeof(Channel), value, sizeof(Channel));
    }
  }
}

/// Averages all integer channels of a texel at once, in one word. Sums are halved in two steps, of which one rounds
/// down and the other up. Neither needs a carry, since a + b = 2·(a & b) + (a ^ b) = 2·(a | b) − (a ^ b).
template <class Texel>
void halve_even_row(const FineRows& fine, std::byte* texels) {
  using Word = std::uint64_t;
  constexpr Word low_bits = sizeof(typename Texel::value_type) == 1 ? 0x7F7F7F7F7F7F7F7F : 0x7FFF7FFF7FFF7FFF;
  const auto half_of_unlike = [](Word a, Word b) { return ((a ^ b) >> 1U) & low_bits; };
  const auto across = [&](const std::byte* pair) {
    const auto left = read_at<Word>(pair);
    const auto right = read_at<Word>(pair + sizeof(Texel));
    return (left & right) + half_of_unlike(left, right);
  };
  const auto [upper_row, lower_row, unused] = fine.rows;
  const std::size_t end = static_cast<std::size_t>(fine.width / 2) * sizeof(Texel);
  for (std::size_t offset = 0; offset < end; offset += sizeof(Texel)) {
    const Word upper = across(upper_row + 2 * offset);
    const Word lower = across(lower_row + 2 * offset);
    const Word mean = (upper | lower) - half_of_unlike(upper, lower);
    std::memcpy(texels + offset, &mean, sizeof(Texel));
  }
}

/// The shares of the three fine texels from 2·place on that a coarse texel covers.
std::array<float, 3> box_weights(int place, int fine_size) {
  if (fine_size == 1) {
    return {1, 0, 0};
  }
  if (fine_size % 2 == 0) {
    return {0.5F, 0.5F, 0};
  }
  const int size = fine_size / 2;
  const auto share = [fine_size](int part) { return static_cast<float>(part) / static_cast<float>(fine_size); };
  return {share(size - place), share(size), share(place + 1)};
}

template <class Texel>
void halve_any_row(const FineRows& fine, std::byte* texels) {
  using Channel = typename Texel::value_type;
  const std::array<float, 3> down = box_weights(fine.y, fine.height);
  for (std::size_t x = 0; x < static_cast<std::size_t>(std::max(fine.width / 2, 1)); ++x) {
    const std::array<float, 3> across = box_weights(static_cast<int>(x), fine.width);
    std::array<float, std::tuple_size_v<Texel>> sum{};
    for (std::size_t row = 0; row < down.size() && down[row] > 0; ++row) {
      for (std::size_t column = 0; column < across.size() && across[column] > 0; ++column) {
        const auto texel = read_at<Texel>(fine.rows[row] + (2 * x + column) * sizeof(Texel));
        for (std::size_t channel = 0; channel < sum.size(); ++channel) {
          sum[channel] += down[row] * across[column] * static_cast<float>(texel[channel]);
        }
      }
    }
    Texel mean;
    std::transform(sum.begin(), sum.end(), mean.begin(), [](float value) {
      return std::is_floating_point_v<Channel> ? static_cast<Channel>(value) : static_cast<Channel>(std::lrint(value));
    });
    std::memcpy(texels + x * sizeof mean, &mean, sizeof mean);
  }
}

}  // namespace

bool is_opaque(const ConstPixels& pixels) {
  const auto width = static_cast<std::size_t>(pixels.width);
  bool opaque = true;
  for (int y = 0; y < pixels.height && opaque; ++y) {
    const std::byte* const row = static_cast<const std::byte*>(pixels.data) + y * pixels.pitch;
    for (std::size_t alpha = 3; alpha < 4 * width; alpha += 4) {
      opaque &= pixels.format == Format::rgba32f ? read_at<float>(row + alpha * sizeof(float)) >= 1
                                                 : row[alpha] == std::byte{255};
    }
  }
  return opaque;
}

void convert_row(const void* pixels, Format pixel_format, int count, kernel::TexelFormat format, std::byte* texels) {
  const auto* const bytes = static_cast<const std::byte*>(pixels);
  with_texel_type(format, [&]<class Texel>(Texel) {
    if (pixel_format == Format::rgba32f) {
      convert_floats<Texel>(bytes, static_cast<std::size_t>(count), format.channels.first, texels);
    } else {
      convert_bytes<Texel>(bytes, pixel_format, static_cast<std::size_t>(count), format.channels.first, texels);
    }
  });
}

void halve_row(const FineRows& fine, kernel::TexelFormat format, std::byte* texels) {
  with_texel_type(format, [&]<class Texel>(Texel) {
    if constexpr (std::is_integral_v<typename Texel::value_type>) {
      if (fine.width % 2 == 0 && fine.height % 2 == 0) {
        return halve_even_row<Texel>(fine, texels);
      }
    }
    halve_any_row<Texel>(fine, texels);
  });
}

}  // namespace smalti::resource
