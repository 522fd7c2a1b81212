#pragma once

// The stage after lighting, from scene-linear light to what a display can show.

#include "kernel/data/pass_data.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The Khronos PBR Neutral tone mapper.
SMALTI_INLINE Vec3Lanes neutral_curve(const Vec3Lanes& light) {
  constexpr float knee = 0.76F;
  constexpr float headroom = 1 - knee;
  constexpr float desaturation = 0.15F;
  const Floats lowest = min(smallest(light), 0.08F);
  Vec3Lanes color = light - splat3(lowest * multiply_add(lowest, -6.25F, 1.0F));
  const Floats peak = largest(color);
  const Mask bright = peak > knee;
  if (lanes_of(bright) == 0) {
    return color;
  }
  const Floats new_peak = 1.0F - headroom * headroom / (peak + (headroom - knee));
  const Floats kept = 1.0F / multiply_add(peak - new_peak, desaturation, 1.0F);
  return select(bright, mix(splat3(new_peak), color * (new_peak / peak), kept), color);
}

/// Applies the exposure and then the tone curve to `batch.color`.
SMALTI_INLINE void apply_tone_curve(const Illumination& illumination, FragmentBatch& batch) {
  const Floats exposure = illumination.exposure;
  const bool is_neutral = illumination.tone_curve == ToneCurve::neutral;
  for (std::size_t vector = 0, vectors = batch.vectors(); vector < vectors; ++vector) {
    const Vec3Lanes exposed = xyz(batch.color[vector]) * exposure;
    batch.color.set(vector, is_neutral ? neutral_curve(exposed) : exposed);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
