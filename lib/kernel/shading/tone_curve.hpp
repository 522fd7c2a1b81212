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
  const Vec3Lanes color = light - splat3(lowest * multiply_add(lowest, -6.25F, 1.0F));
  const Floats peak = max(largest(color), knee);
  const Floats new_peak = 1.0F - headroom * headroom / (peak + (headroom - knee));
  const Floats kept = 1.0F / multiply_add(peak - new_peak, desaturation, 1.0F);
  return mix(splat3(new_peak), color * (new_peak / peak), kept);
}

/// Applies the exposure and then the tone curve to `batch.color`.
SMALTI_INLINE void apply_tone_curve(const Illumination& illumination, FragmentBatch& batch) {
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const Vec3Lanes exposed = xyz(batch.color[vector]) * illumination.exposure;
    batch.color.set(vector, illumination.tone_curve == ToneCurve::neutral ? neutral_curve(exposed) : exposed);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
