#pragma once

// The OpenGL 4.6 specification, section 17.3.6 (blending).

#include <smalti/raster_state.hpp>

#include "kernel/simd/vectors.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Blends fragments with the stored colour, by any equations and factors.
class Blender {
 public:
  SMALTI_INLINE Blender(const Vec4Lanes& source, const Vec4Lanes& destination, const Vec4Lanes& constant)
      : source_(source), destination_(destination), constant_(constant) {}

  SMALTI_INLINE Vec4Lanes blend(const Blend& functions) const {
    Vec4Lanes result;
    for (const auto channel : {&Vec4Lanes::x, &Vec4Lanes::y, &Vec4Lanes::z, &Vec4Lanes::w}) {
      result.*channel = combine(channel == &Vec4Lanes::w ? functions.alpha : functions.color, channel);
    }
    return result;
  }

 private:
  using ChannelMember = Floats Vec4Lanes::*;

  SMALTI_INLINE Floats combine(const BlendFunction& function, ChannelMember channel) const {
    const Floats& source = source_.*channel;
    const Floats& destination = destination_.*channel;
    const Floats incoming = source * factor(function.source, channel);
    const Floats kept = destination * factor(function.destination, channel);
    switch (function.equation) {
      case BlendEquation::add:
        break;
      case BlendEquation::subtract:
        return incoming - kept;
      case BlendEquation::reverse_subtract:
        return kept - incoming;
      case BlendEquation::min:
        return min(source, destination);
      case BlendEquation::max:
        return max(source, destination);
    }
    return incoming + kept;
  }

  /// Each odd enumerator is one minus the one before it.
  SMALTI_INLINE Floats factor(BlendFactor kind, ChannelMember channel) const {
    static_assert(static_cast<int>(BlendFactor::one) == 1 &&
                  static_cast<int>(BlendFactor::source_alpha_saturate) == 14);
    const int number = static_cast<int>(kind);
    const Floats value = even_factor(static_cast<BlendFactor>(number & ~1), channel);
    return number % 2 == 0 ? value : 1.0F - value;
  }

  SMALTI_INLINE Floats even_factor(BlendFactor kind, ChannelMember channel) const {
    switch (kind) {
      case BlendFactor::source_color:
        return source_.*channel;
      case BlendFactor::destination_color:
        return destination_.*channel;
      case BlendFactor::source_alpha:
        return source_.w;
      case BlendFactor::destination_alpha:
        return destination_.w;
      case BlendFactor::constant_color:
        return constant_.*channel;
      case BlendFactor::constant_alpha:
        return constant_.w;
      case BlendFactor::source_alpha_saturate:
        return channel == &Vec4Lanes::w ? 1.0F : min(source_.w, 1.0F - destination_.w);
      default:
        return 0.0F;
    }
  }

  const Vec4Lanes& source_;
  const Vec4Lanes& destination_;
  const Vec4Lanes& constant_;
};

}  // namespace smalti::kernel::SMALTI_ISA
