#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <smalti/load.hpp>
#include <smalti/look.hpp>

#include "support/checks.hpp"
#include "support/work_folder.hpp"

namespace smalti::test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

using Texel = std::array<std::uint8_t, 4>;
inline constexpr Texel red{255, 0, 0, 255};
inline constexpr Texel green{0, 255, 0, 255};
inline constexpr Texel blue{0, 0, 255, 255};
inline constexpr Texel white{255, 255, 255, 255};
inline constexpr Texel clear{0, 0, 0, 0};

/// What the sRGB code 128 stands for (IEC 61966-2-1).
inline constexpr float linear_128 = 0.2158605F;

/// Tests that write small files and load them.
class ModelFiles : public testing::Test {
 protected:
  /// Writes a file and loads it.
  [[nodiscard]] Model load(const std::string& name, std::string_view bytes, const LoadOptions& options = {}) const;

  /// The same, expecting no warning.
  [[nodiscard]] Scene scene_of(const std::string& name, std::string_view bytes, const LoadOptions& options = {}) const;

  /// The message with which such a file is refused, after its path; a failure if it is not, or the path is missing.
  [[nodiscard]] std::string refusal(const std::string& name, std::string_view bytes) const;

  WorkFolder folder;
};

/// The bytes of numbers, in little-endian or the given order.
template <class Number>
std::string bytes_of(std::initializer_list<Number> numbers, std::endian order = std::endian::little) {
  std::string bytes;
  for (const Number number : numbers) {
    const auto own = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    bytes += order == std::endian::native ? std::string(own.begin(), own.end()) : std::string(own.rbegin(), own.rend());
  }
  return bytes;
}

/// `text` with every `from` replaced.
std::string replaced(std::string text, std::string_view from, std::string_view to);

/// `text` the given number of times.
std::string repeated(std::string_view text, std::size_t count);

/// UTF-8 `text` as editors and other systems save it: with a byte-order mark, in UTF-16, with other line ends.
std::vector<std::string> saved_forms(const std::string& text);

/// A PNG file of `texels`, row by row.
std::string png_of(int width, const std::vector<Texel>& texels);

/// A lossless WebP file of the same.
std::string webp_of(int width, const std::vector<Texel>& texels);

/// A chunk of a PNG file, with its length and checksum, and the first place where one may be inserted.
std::string png_chunk(const std::string& type, const std::string& data);
inline constexpr std::size_t end_of_png_header = 33;

/// A progressive JPEG file of 8 by 8 pixels whose 1, 3 or 4 channels have the given values, with just so many scans.
std::string progressive_jpeg_of(const std::vector<std::uint8_t>& channels, int scans);

/// The only surface of the only part, or an exception.
Surface only_surface(const Scene& scene);

/// The value of an attribute at each corner of a surface, in order.
template <class Value>
std::vector<Value> at_corners(const Surface& surface, const std::vector<Value>& values) {
  std::vector<Value> result;
  result.reserve(surface.indices.size());
  for (const std::uint32_t index : surface.indices) {
    result.push_back(values.at(index));
  }
  return surface.indices.empty() ? values : result;
}

/// The position of each corner of the only surface.
std::vector<Vec3> corners_of(const Scene& scene);

/// The area of each triangle as seen from +z, negative where it is seen from behind.
std::vector<float> areas_of(const Surface& surface);

/// The four pixels, row by row, of a picture of the square from (0, 0) to (1, 1) as seen from +z, on a clear
/// background.
std::vector<Texel> quadrants_of(Scene scene, Shading shading = Shading::unlit);

}  // namespace smalti::test
