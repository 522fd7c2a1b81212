#pragma once

#include <concepts>
#include <cstddef>

namespace smalti {

/// The most pixels along one side of a target or texture.
inline constexpr int max_image_size = 16384;

/// How a pixel lies in memory, by increasing address. Alpha is never sRGB-encoded.
enum class Format {
  rgba8_srgb,  ///< Four bytes, with colour encoded as sRGB.
  bgra8_srgb,  ///< The same with red and blue exchanged, as most window systems want.
  rgba8,       ///< Four bytes, with 0 to 255 standing for 0 to 1.
  bgra8,       ///< The same with red and blue exchanged.
  rgba32f,     ///< Four floats in linear light.
};

/// Colour pixels that belong to the caller and are only read, at any alignment. Row 0 is the top.
struct ConstPixels {
  const void* data = nullptr;  ///< The first pixel of row 0.
  int width = 0;               ///< From 1 to max_image_size, like `height`.
  int height = 0;
  /// Bytes from one row to the next: at least those of a row, and negative for bottom-up images. 0 for no padding.
  std::ptrdiff_t pitch = 0;
  Format format = Format::rgba8_srgb;
};

/// Pixels that may be written. The fields are those of ConstPixels.
struct Pixels {
  void* data = nullptr;
  int width = 0;
  int height = 0;
  std::ptrdiff_t pitch = 0;
  Format format = Format::rgba8_srgb;

  /// The same pixels, to be read.
  operator ConstPixels() const { return {data, width, height, pitch, format}; }
};

/// One `Value` a pixel, in memory that belongs to the caller, at any alignment. The fields are those of ConstPixels.
template <class Value>
struct Plane {
  Value* data = nullptr;
  int width = 0;
  int height = 0;
  std::ptrdiff_t pitch = 0;

  /// The same values, to be read.
  template <std::same_as<const Value> Constant>
  operator Plane<Constant>() const {
    return {data, width, height, pitch};
  }
};

/// A rectangle of pixels, from its top-left corner. Its size is not negative.
struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
  bool operator==(const Rect&) const = default;
};

}  // namespace smalti
