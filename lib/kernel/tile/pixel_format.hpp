#pragma once

// Between colour as tiles keep it and as targets store it.

#include "kernel/data/frame.hpp"
#include "kernel/simd/matrix.hpp"
#include "kernel/simd/vectors.hpp"

namespace smalti::kernel::SMALTI_ISA {

SMALTI_INLINE bool is_srgb(Format format) { return format == Format::rgba8_srgb || format == Format::bgra8_srgb; }
SMALTI_INLINE bool is_blue_first(Format format) { return format == Format::bgra8_srgb || format == Format::bgra8; }

SMALTI_INLINE Vectors without_alpha(const Quads& color) {
  return xyz(color) * select(color.w > 0.0F, 1.0F / color.w, 0.0F);
}

/// A vector of pixels of Format::rgba32f.
using FloatPixels = std::array<Float4, lane_count>;

SMALTI_INLINE FloatPixels encode_floats(AlphaMode alpha, const Quads& color) {
  FloatPixels pixels;
  store_quads([&](std::size_t lane) { return &pixels[lane]; },
              alpha == AlphaMode::straight ? join(without_alpha(color), color.w) : color);
  return pixels;
}

SMALTI_INLINE Quads decode_floats(AlphaMode alpha, const FloatPixels& pixels) {
  const Quads stored = load_quads([&](std::size_t lane) { return &pixels[lane]; });
  return alpha == AlphaMode::straight ? join(xyz(stored) * stored.w, stored.w) : stored;
}

/// Turns channels from 0 to 1 into pixels of four bytes.
class ByteEncoder {
 public:
  SMALTI_INLINE explicit ByteEncoder(const Attachments& target)
      : alpha_(target.alpha), is_srgb_(is_srgb(target.format)), is_blue_first_(is_blue_first(target.format)) {}

  SMALTI_INLINE Ints operator()(const Quads& color) const {
    const Vectors light =
        alpha_ == AlphaMode::as_blended ? xyz(color) : xyz(saturate(join(without_alpha(color), 0.0F)));
    Vectors codes = is_srgb_ ? Vectors{srgb_code(light.x), srgb_code(light.y), srgb_code(light.z)} : light * 255.0F;
    if (alpha_ == AlphaMode::premultiplied) {
      codes = codes * color.w;
    }
    const Ints red = round_to_ints(codes.x);
    const Ints blue = round_to_ints(codes.z);
    return (is_blue_first_ ? blue | red << 16 : red | blue << 16) | round_to_ints(codes.y) << 8 |
           round_to_ints(color.w * 255.0F) << 24;
  }

 private:
  AlphaMode alpha_;
  bool is_srgb_;
  bool is_blue_first_;
};

SMALTI_INLINE Quads decode_bytes(const Attachments& target, const Ints& bytes) {
  const auto channel = [&](int shift) { return to_floats((bytes >> shift) & 0xFF) * (1.0F / 255); };
  const int red_shift = is_blue_first(target.format) ? 16 : 0;
  Quads color{channel(red_shift), channel(8), channel(16 - red_shift), channel(24)};
  if (target.alpha == AlphaMode::premultiplied) {
    color = join(without_alpha(color), color.w);
  }
  if (is_srgb(target.format)) {
    color = {linear_of_srgb(color.x), linear_of_srgb(color.y), linear_of_srgb(color.z), color.w};
  }
  color = saturate(color);
  return target.alpha == AlphaMode::as_blended ? color : join(xyz(color) * color.w, color.w);
}

}  // namespace smalti::kernel::SMALTI_ISA
