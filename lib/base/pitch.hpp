#pragma once

// The layout of the caller's images. A pitch is the bytes from one row to the next. It may be negative, and 0 stands
// for rows without padding. `Image` is Pixels, a Plane, or their read-only forms.

#include <cstddef>
#include <string_view>

#include <smalti/color.hpp>
#include <smalti/pixels.hpp>

namespace smalti {

template <class Image>
std::ptrdiff_t bytes_per_pixel(const Image& image) {
  if constexpr (requires { image.format; }) {
    return image.format == Format::rgba32f ? sizeof(Color) : 4;
  } else {
    return sizeof *image.data;
  }
}

template <class Image>
std::ptrdiff_t pitch_of(const Image& image) {
  return image.pitch != 0 ? image.pitch : image.width * bytes_per_pixel(image);
}

/// The first byte of a pixel. The caller's pixels may lie at any alignment, so they are reached as bytes.
template <class Image>
std::byte* address_of(const Image& image, int x, int y) {
  return reinterpret_cast<std::byte*>(image.data) + y * pitch_of(image) + x * bytes_per_pixel(image);
}

/// Throws Error, naming `field`, unless each side is from 1 to max_image_size.
void check_image_size(int width, int height, std::string_view field);

/// Throws Error, naming `field`, if rows at this pitch would overlap or could not lie in memory.
void check_pitch(std::ptrdiff_t pitch, std::ptrdiff_t row_bytes, std::string_view field);

void check_format(Format format, std::string_view field);

/// Checks the format and the pitch of an image, and returns its pitch_of.
template <class Image>
std::ptrdiff_t checked_pitch(const Image& image, std::string_view field) {
  if constexpr (requires { image.format; }) {
    check_format(image.format, field);
  }
  check_pitch(image.pitch, image.width * bytes_per_pixel(image), field);
  return pitch_of(image);
}

}  // namespace smalti
