#pragma once

// Conversions between the linear floats that tiles keep and the pixel formats of targets.

#include "kernel/data/pass_data.hpp"
#include "kernel/shading/fragment_batch.hpp"
#include "kernel/simd/matrix.hpp"

namespace smalti::kernel::SMALTI_ISA {

SMALTI_INLINE bool is_srgb(Format format) { return format == Format::rgba8_srgb || format == Format::bgra8_srgb; }
SMALTI_INLINE bool is_blue_first(Format format) { return format == Format::bgra8_srgb || format == Format::bgra8; }

SMALTI_INLINE Vec3Lanes without_alpha(const Vec4Lanes& color) {
  return xyz(color) * select(color.w > 0.0F, 1.0F / color.w, 0.0F);
}

/// A vector of pixels of Format::rgba32f.
using FloatPixels = std::array<Float4, lane_count>;

SMALTI_INLINE FloatPixels encode_floats(AlphaMode alpha, const Vec4Lanes& color) {
  FloatPixels pixels;
  store_vec4s([&](std::size_t lane) { return &pixels[lane]; },
              alpha == AlphaMode::straight ? join(without_alpha(color), color.w) : color);
  return pixels;
}

SMALTI_INLINE Vec4Lanes decode_floats(AlphaMode alpha, const FloatPixels& pixels) {
  const Vec4Lanes stored = load_vec4s([&](std::size_t lane) { return &pixels[lane]; });
  return alpha == AlphaMode::straight ? join(xyz(stored) * stored.w, stored.w) : stored;
}

/// How colour becomes pixels of four bytes.
class ByteEncoder {
 public:
  SMALTI_INLINE explicit ByteEncoder(const Attachments& target)
      : alpha_(target.alpha), is_srgb_(is_srgb(target.format)), is_blue_first_(is_blue_first(target.format)) {}

  /// Encodes colours as a tile keeps them, with channels from 0 to 1.
  SMALTI_INLINE Ints operator()(const Vec4Lanes& color) const {
    const Vec3Lanes light = alpha_ == AlphaMode::as_blended ? xyz(color) : without_alpha(color);
    Vec3Lanes codes = is_srgb_ ? codes_of<true>(light) : codes_of<false>(light);
    if (alpha_ == AlphaMode::premultiplied) {
      codes = codes * color.w;
    }
    return pack(is_blue_first_ ? Vec3Lanes{codes.z, codes.y, codes.x} : codes, color.w);
  }

  /// Encodes a batch's colours, which may have any range. Alpha must be `as_blended`, or all colours opaque.
  SMALTI_INLINE void encode_all(const Vec4Plane& colors, std::size_t vectors, Ints* pixels) const {
    const FloatPlane& first = colors.planes[is_blue_first_ ? 2 : 0];
    const FloatPlane& third = colors.planes[is_blue_first_ ? 0 : 2];
    const auto encode = [&]<bool Srgb>(std::bool_constant<Srgb>) {
      for_each_vector(vectors, [&](std::size_t vector) {
        pixels[vector] = pack(codes_of<Srgb>({first[vector], colors.planes[1][vector], third[vector]}),
                              min(1.0F, colors.planes[3][vector]));
      });
    };
    is_srgb_ ? encode(std::true_type{}) : encode(std::false_type{});
  }

 private:
  /// A channel that is negative or NaN stays so here, and pack() turns it into 0.
  template <bool Srgb>
  SMALTI_INLINE static Vec3Lanes codes_of(const Vec3Lanes& light) {
    const auto code = [](const Floats& channel) {
      return Srgb ? srgb_code(min(1.0F, channel)) : min(1.0F, channel) * 255.0F;
    };
    return {code(light.x), code(light.y), code(light.z)};
  }

  SMALTI_INLINE static Ints pack(const Vec3Lanes& codes, const Floats& alpha) {
    return pack_bytes(round_to_ints(codes.x), round_to_ints(codes.y), round_to_ints(codes.z),
                      round_to_ints(alpha * 255.0F));
  }

  AlphaMode alpha_;
  bool is_srgb_;
  bool is_blue_first_;
};

SMALTI_INLINE Vec4Lanes decode_bytes(const Attachments& target, const Ints& bytes) {
  const auto channel = [&](int shift) { return to_floats((bytes >> shift) & 0xFF) * (1.0F / 255); };
  const int red_shift = is_blue_first(target.format) ? 16 : 0;
  Vec4Lanes color{channel(red_shift), channel(8), channel(16 - red_shift), channel(24)};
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
