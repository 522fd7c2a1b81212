#include "resource/mip_chain.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include <smalti/color.hpp>

#include "base/srgb.hpp"

namespace smalti::resource {

namespace {

using kernel::Texel;
using ChannelOfByte = std::array<std::int16_t, 256>;

/// One level, whose rows and columns count from −1, the border.
struct Level {
  Texel* origin;
  int width;
  int height;

  Texel* row(int y) const { return origin + std::ptrdiff_t{y} * (width + 2); }
};

std::int16_t channel_of(float value) {
  return static_cast<std::int16_t>(value > 0 ? std::lrint(std::min(value, 1.0F) * kernel::texel_one) : 0);
}

ChannelOfByte channel_table(bool encoded) {
  ChannelOfByte table{};
  for (std::size_t code = 0; code < table.size(); ++code) {
    table[code] = channel_of(encoded ? linear_of_srgb_code()[code] : static_cast<float>(code) / 255);
  }
  return table;
}

void convert_row(const ConstPixels& pixels, int y, Texel* texels) {
  static const ChannelOfByte plain = channel_table(false);
  static const ChannelOfByte decoded = channel_table(true);
  const auto* bytes = static_cast<const std::uint8_t*>(pixels.data) + y * pixels.pitch;
  const Texel* const end = texels + pixels.width;
  if (pixels.format == Format::rgba32f) {
    for (Color color; texels != end; bytes += sizeof color) {
      std::memcpy(&color, bytes, sizeof color);
      *texels++ = {channel_of(color.r), channel_of(color.g), channel_of(color.b), channel_of(color.a)};
    }
    return;
  }
  const ChannelOfByte& table =
      pixels.format == Format::rgba8_srgb || pixels.format == Format::bgra8_srgb ? decoded : plain;
  const std::size_t red = pixels.format == Format::bgra8_srgb || pixels.format == Format::bgra8 ? 2 : 0;
  for (; texels != end; bytes += 4) {
    *texels++ = {table[bytes[red]], table[bytes[1]], table[bytes[2 - red]], plain[bytes[3]]};
  }
}

/// Averages all four channels at once. Two 15-bit values fit 16 bits, so sums are halved in two steps, of which one
/// rounds down and the other up.
void halve_even_row(const Level& fine, int y, Texel* texels) {
  constexpr std::uint64_t ones = 0x0001000100010001;
  constexpr std::uint64_t channels = ones * kernel::texel_one;
  const auto pair_sum = [](const Texel* pair) {
    return std::bit_cast<std::uint64_t>(pair[0]) + std::bit_cast<std::uint64_t>(pair[1]);
  };
  for (int x = 0; x < fine.width; x += 2) {
    const std::uint64_t upper = (pair_sum(fine.row(2 * y) + x) >> 1U) & channels;
    const std::uint64_t lower = (pair_sum(fine.row(2 * y + 1) + x) >> 1U) & channels;
    *texels++ = std::bit_cast<Texel>(((upper + lower + ones) >> 1U) & channels);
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

void halve_any_row(const Level& fine, int y, int width, Texel* texels) {
  const std::array<float, 3> down = box_weights(y, fine.height);
  for (int x = 0; x < width; ++x) {
    const std::array<float, 3> across = box_weights(x, fine.width);
    std::array<float, 4> sum{};
    for (std::size_t row = 0; row < down.size() && down[row] > 0; ++row) {
      const Texel* const source = fine.row(2 * y + static_cast<int>(row)) + 2 * x;
      for (std::size_t column = 0; column < across.size() && across[column] > 0; ++column) {
        for (std::size_t channel = 0; channel < sum.size(); ++channel) {
          sum[channel] += down[row] * across[column] * static_cast<float>(source[column][channel]);
        }
      }
    }
    std::transform(sum.begin(), sum.end(), texels[x].begin(),
                   [](float value) { return static_cast<std::int16_t>(std::lrint(value)); });
  }
}

/// Calls `make_row(y, texels)` for each row, and adds the border.
template <class MakeRow>
void fill_level(const Level& level, parallel::Threads& threads, const MakeRow& make_row) {
  constexpr int texels_per_task = 65536;
  const int rows_per_task = texels_per_task / level.width;
  threads.for_each(static_cast<std::size_t>((level.height + rows_per_task - 1) / rows_per_task),
                   [&](std::size_t task, std::size_t) {
                     const int first = static_cast<int>(task) * rows_per_task;
                     for (int y = first; y < std::min(first + rows_per_task, level.height); ++y) {
                       Texel* const row = level.row(y);
                       make_row(y, row);
                       row[-1] = row[level.width - 1];
                       row[level.width] = row[0];
                     }
                   });
  std::copy_n(level.row(level.height - 1) - 1, level.width + 2, level.row(-1) - 1);
  std::copy_n(level.row(0) - 1, level.width + 2, level.row(level.height) - 1);
}

}  // namespace

void MipChain::build(const ConstPixels& pixels, bool mipmaps, parallel::Threads& threads) {
  const std::size_t levels = mipmaps ? std::bit_width(static_cast<unsigned>(std::max(pixels.width, pixels.height))) : 1;
  const auto size_at = [](int size, std::size_t level) { return std::max(size >> level, 1); };
  std::int32_t texel_count = 0;
  for (std::size_t level = 0; level < levels; ++level) {
    const int width = size_at(pixels.width, level);
    const int height = size_at(pixels.height, level);
    const auto fixed = [](int size) { return static_cast<float>(size << kernel::texel_fraction_bits); };
    data_.levels[level] = {fixed(width), fixed(height), texel_count, (width + 2) << 16 | 1};
    texel_count += (width + 2) * (height + 2);
  }
  memory_.reserve(static_cast<std::size_t>(texel_count) * sizeof(Texel));
  data_.levels[levels] = data_.levels[levels - 1];
  data_.texels = memory_.as<Texel>();
  data_.level_count = static_cast<int>(levels);
  data_.width = pixels.width;
  data_.height = pixels.height;

  const auto level_at = [&](std::size_t level) {
    const int width = size_at(pixels.width, level);
    return Level{memory_.as<Texel>() + data_.levels[level].start + width + 3, width, size_at(pixels.height, level)};
  };
  fill_level(level_at(0), threads, [&](int y, Texel* texels) { convert_row(pixels, y, texels); });
  for (std::size_t level = 1; level < levels; ++level) {
    const Level fine = level_at(level - 1);
    fill_level(level_at(level), threads, [&](int y, Texel* texels) {
      if (fine.width % 2 == 0 && fine.height % 2 == 0) {
        halve_even_row(fine, y, texels);
      } else {
        halve_any_row(fine, y, size_at(pixels.width, level), texels);
      }
    });
  }
}

}  // namespace smalti::resource
