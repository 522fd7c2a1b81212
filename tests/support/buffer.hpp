#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <smalti/color.hpp>
#include <smalti/pixels.hpp>

namespace smalti::test {

/// One value a pixel, with row 0 at the top and no padding.
template <class Value>
struct Buffer {
  Buffer() = default;
  Buffer(int columns, int rows, Value fill = {})
      : width(columns), height(rows), values(static_cast<std::size_t>(columns * rows), fill) {}

  std::size_t index(int x, int y) const { return static_cast<std::size_t>(std::ptrdiff_t{y} * width + x); }
  Value& at(int x, int y) { return values.at(index(x, y)); }
  const Value& at(int x, int y) const { return values.at(index(x, y)); }
  Plane<Value> plane() { return {values.data(), width, height}; }
  bool operator==(const Buffer&) const = default;

  int width = 0;
  int height = 0;
  std::vector<Value> values;
};

using Rgba8 = std::array<std::uint8_t, 4>;
using Bitmap = Buffer<Rgba8>;

/// A buffer as a colour target, or as the pixels of a texture.
Pixels target_pixels(Bitmap& bitmap, Format format = Format::rgba8_srgb);
Pixels target_pixels(Buffer<Color>& buffer);
ConstPixels source_pixels(const Bitmap& bitmap, Format format = Format::rgba8_srgb);

/// The pixels of two buffers of one size for which `differ(a, b)` holds.
template <class Value, class Predicate>
int count_different(const Buffer<Value>& a, const Buffer<Value>& b, Predicate differ) {
  int count = 0;
  for (std::size_t i = 0; i < a.values.size(); ++i) {
    count += differ(a.values[i], b.values.at(i)) ? 1 : 0;
  }
  return count;
}

/// The pixels that are not equal.
template <class Value>
int count_different(const Buffer<Value>& a, const Buffer<Value>& b) {
  return count_different(a, b, [](const Value& first, const Value& second) { return first != second; });
}

/// The largest difference in any channel.
int max_difference(Rgba8 a, Rgba8 b);
int max_difference(const Bitmap& a, const Bitmap& b);

/// The peak signal-to-noise ratio of red, green and blue in decibels; infinite if they are equal.
double psnr(const Bitmap& a, const Bitmap& b);

/// Writes the colours as `name`.ppm in the working directory, and returns the file's full path.
std::string save_picture(const Bitmap& bitmap, const std::string& name);

/// The transfer functions of IEC 61966-2-1, on values from 0 to 1.
double encode_srgb(double linear);
double decode_srgb(double encoded);

}  // namespace smalti::test
