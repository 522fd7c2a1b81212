#pragma once

#include <cstdint>

#include <smalti/export.h>

namespace smalti {

/// A colour in linear light, with straight alpha.
struct Color {
  float r = 0;
  float g = 0;
  float b = 0;
  float a = 1;
  bool operator==(const Color&) const = default;
};

/// Decodes 8-bit sRGB codes, as colour pickers and CSS give them. Alpha is only scaled.
SMALTI_API Color srgb(std::uint8_t red, std::uint8_t green, std::uint8_t blue, std::uint8_t alpha = 255);

}  // namespace smalti
