#include "io/image/maps.hpp"

#include <array>
#include <cmath>

#include "base/channels.hpp"

namespace smalti::io {
namespace {

std::size_t offset_of(const Image& image, int x, int y) {
  return 4 * (static_cast<std::size_t>(y) * static_cast<std::size_t>(image.width) + static_cast<std::size_t>(x));
}

float grey_at(const Image& image, std::size_t offset) {
  return static_cast<float>(image.rgba[offset] + image.rgba[offset + 1] + image.rgba[offset + 2]) / 3;
}

std::uint8_t nearest_byte(float value) { return static_cast<std::uint8_t>(std::lrint(value)); }

}  // namespace

bool looks_like_normal_map(const Image& image) {
  std::array<double, 3> sum{};
  for (std::size_t offset = 0; offset < image.rgba.size(); offset += 4) {
    for (std::size_t channel = 0; channel < sum.size(); ++channel) {
      sum[channel] += image.rgba[offset + channel];
    }
  }
  // Normals lean toward +z, which is blue. Heights are grey, or a copy of the colour map.
  const double pixels = static_cast<double>(image.width) * image.height;
  return sum[2] > 160 * pixels && sum[2] > 1.08 * std::max(sum[0], sum[1]);
}

Image normals_of_heights(const Image& heights) {
  const int width = heights.width;
  const int height = heights.height;
  // Central differences span two pixels.
  const float slope_per_level = static_cast<float>(width) / 64 / 255 / 2;
  const auto level = [&](int x, int y) {
    return grey_at(heights, offset_of(heights, (x + width) % width, (y + height) % height));
  };
  Image normals{width, height, std::vector<std::uint8_t>(heights.rgba.size(), 255)};
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      // Green points up the image, against the order of rows.
      const Vec3 normal = normalize({(level(x - 1, y) - level(x + 1, y)) * slope_per_level,
                                     (level(x, y + 1) - level(x, y - 1)) * slope_per_level, 1});
      std::size_t offset = offset_of(normals, x, y);
      for (const float component : {normal.x, normal.y, normal.z}) {
        normals.rgba[offset++] = nearest_byte((component + 1) * 127.5F);
      }
    }
  }
  return normals;
}

void copy_into_channel(const Image& source, Image& image, std::size_t channel) {
  const bool from_alpha = channel == alpha_channel.first && transparency_of(source) != Transparency::none;
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const std::size_t from = offset_of(source, x * source.width / image.width, y * source.height / image.height);
      image.rgba[offset_of(image, x, y) + channel] =
          from_alpha ? source.rgba[from + alpha_channel.first] : nearest_byte(grey_at(source, from));
    }
  }
}

Transparency transparency_of(const Image& image) {
  std::size_t opaque = 0;
  std::size_t clear = 0;
  for (std::size_t offset = alpha_channel.first; offset < image.rgba.size(); offset += 4) {
    opaque += static_cast<std::size_t>(image.rgba[offset] >= 248);
    clear += static_cast<std::size_t>(image.rgba[offset] < 8);
  }
  const std::size_t pixels = image.rgba.size() / 4;
  if (opaque == pixels) {
    return Transparency::none;
  }
  return opaque > 0 && clear > 0 && 5 * (opaque + clear) >= 4 * pixels ? Transparency::cut_out : Transparency::gradual;
}

}  // namespace smalti::io
