#pragma once

// The glTF 2.0 specification, appendix B, multiplied by π because a light's colour is its illuminance over π.

#include "kernel/shading/light.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// A point of a metallic-roughness surface, as the eye sees it.
class PbrPoint {
 public:
  SMALTI_INLINE PbrPoint(const Vec3Lanes& base, const Floats& metallic, const Floats& roughness,
                         const Vec3Lanes& normal, const Vec3Lanes& sight)
      : normal_(normal),
        sight_(sight),
        diffuse_(base * (1.0F - metallic)),
        head_on_(mix(splat3(dielectric_reflectance), base, metallic)),
        roughness_(roughness),
        alpha_squared_(max((roughness * roughness) * (roughness * roughness), least_alpha_squared)),
        signed_view_(fused_dot(normal, sight)),
        view_(max(abs(signed_view_), 1e-4F)),
        view_masking_(masking(view_)) {}

  SMALTI_INLINE Vec3Lanes reflect(const LightSample& light) const {
    const Vec3Lanes halfway = light.toward + sight_;
    const Floats halfway_squared = safe_square(halfway);
    const Floats inverse_length = inverse_root(halfway_squared);
    const Floats signed_facing = fused_dot(normal_, light.toward);
    const Floats facing = max(signed_facing, 0.0F);
    const Floats alignment = saturate((signed_facing + signed_view_) * inverse_length);
    const Floats spread_term = multiply_add(alignment * alignment, alpha_squared_ - 1.0F, 1.0F);
    const Floats masking_term = multiply_add(facing, view_masking_, view_ * masking(facing));
    const Floats specular = alpha_squared_ * 0.5F / (spread_term * spread_term * masking_term);
    const Floats grazing = fifth_power(saturate(multiply_add(halfway_squared * inverse_length, -0.5F, 1.0F)));
    const Floats transmitted = (1.0F - grazing) * (1 - dielectric_reflectance);
    return multiply_add(diffuse_, transmitted, mix(head_on_, splat3(1.0F), grazing) * specular) *
           (light.color * facing);
  }

  /// The specular share is the fit in Karis, "Physically based shading on mobile" (2014).
  SMALTI_INLINE Vec3Lanes reflect(const AmbientLight& sky) const {
    const Floats smoothness = 1.0F - roughness_;
    const Floats rim = multiply_add(min(smoothness * smoothness, exp2(view_ * -9.28F)), smoothness,
                                    multiply_add(roughness_, -0.0275F, 0.0425F)) *
                       1.04F;
    const Floats scale = multiply_add(roughness_, -0.572F, 1.04F) - rim;
    const Floats bias = multiply_add(roughness_, 0.022F, -0.04F) + rim;
    const Vec3Lanes specular = multiply_add(head_on_, scale, splat3(bias));
    // Only what the surface does not reflect reaches the diffuse layer.
    const Floats transmitted = 1.0F - multiply_add(scale, dielectric_reflectance, bias);
    const Vec3Lanes mirrored = normal_ * (signed_view_ * 2.0F) - sight_;
    return diffuse_ * transmitted * ambient_light(sky, normal_) +
           specular * surrounding_light(sky, mirrored, roughness_);
  }

 private:
  static constexpr float dielectric_reflectance = 0.04F;

  /// A perfect mirror would show a point of light nowhere.
  static constexpr float least_alpha_squared = 4e-6F;

  SMALTI_INLINE static Floats fifth_power(const Floats& a) { return (a * a) * (a * a) * a; }

  SMALTI_INLINE Floats masking(const Floats& cosine) const {
    const Floats square = multiply_add(cosine * cosine, 1.0F - alpha_squared_, alpha_squared_);
    return square * rough_inverse_root(square);
  }

  Vec3Lanes normal_;
  Vec3Lanes sight_;
  Vec3Lanes diffuse_;
  Vec3Lanes head_on_;  ///< The reflectance along the normal.
  Floats roughness_;
  Floats alpha_squared_;
  Floats signed_view_;
  Floats view_;
  Floats view_masking_;
};

/// The Khronos PBR Neutral tone mapper.
SMALTI_INLINE Vec3Lanes neutral_tones(const Vec3Lanes& light) {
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

}  // namespace smalti::kernel::SMALTI_ISA
