#pragma once

// The metallic-roughness BRDF of the glTF 2.0 specification, appendix B. Every lobe is multiplied by π, because a
// light's colour is its illuminance over π.

#include "kernel/shading/lights.hpp"
#include "kernel/shading/material_inputs.hpp"

namespace smalti::kernel::SMALTI_ISA {

inline constexpr float dielectric_f0 = 0.04F;

/// A perfect mirror would show a point of light nowhere.
inline constexpr float least_alpha_squared = 4e-6F;

/// D and V are kept as quotients, so that their product takes one division.
struct Quotient {
  Floats numerator;
  Floats denominator;
};

/// D, the GGX (Trowbridge-Reitz) distribution of microfacet normals, times π.
SMALTI_INLINE Quotient d_ggx(const Floats& n_dot_h, const Floats& alpha_squared) {
  const Floats root = multiply_add(n_dot_h * n_dot_h, alpha_squared - 1.0F, 1.0F);
  return {alpha_squared, root * root};
}

/// √(α² + (1 − α²) cos²), which V needs for the light and for the view.
SMALTI_INLINE Floats smith_root(const Floats& cosine, const Floats& alpha_squared) {
  const Floats square = multiply_add(cosine * cosine, 1.0F - alpha_squared, alpha_squared);
  return square * rough_inverse_root(square);
}

/// V, the height-correlated Smith visibility.
SMALTI_INLINE Quotient v_smith_ggx(const Floats& n_dot_l, const Floats& light_root, const Floats& n_dot_v,
                                   const Floats& view_root) {
  return {0.5F, multiply_add(n_dot_l, view_root, n_dot_v * light_root)};
}

SMALTI_INLINE Floats schlick_weight(const Floats& one_minus_v_dot_h) {
  const Floats square = one_minus_v_dot_h * one_minus_v_dot_h;
  return square * square * one_minus_v_dot_h;
}

/// F, Schlick's approximation of the Fresnel reflectance.
SMALTI_INLINE Vec3Lanes f_schlick(const Vec3Lanes& f0, const Floats& weight) { return mix(f0, splat3(1.0F), weight); }

/// The specular lobe reflects f0 · scale + bias of a uniform light.
struct SpecularAlbedo {
  Floats scale;
  Floats bias;
};

/// The fit in Karis, "Physically based shading on mobile" (2014).
SMALTI_INLINE SpecularAlbedo specular_albedo(const Floats& roughness, const Floats& n_dot_v) {
  const Floats smoothness = 1.0F - roughness;
  const Floats rim = multiply_add(min(smoothness * smoothness, exp2(n_dot_v * -9.28F)), smoothness,
                                  multiply_add(roughness, -0.0275F, 0.0425F)) *
                     1.04F;
  return {multiply_add(roughness, -0.572F, 1.04F) - rim, multiply_add(roughness, 0.022F, -0.04F) + rim};
}

/// The BRDF at a vector of points, for one direction of view.
class Brdf {
 public:
  SMALTI_INLINE Brdf(const MaterialInputs& inputs, const Vec3Lanes& view)
      : normal_(inputs.normal()),
        view_(view),
        diffuse_color_(inputs.base_color() * (1.0F - inputs.metallic())),
        f0_(mix(splat3(dielectric_f0), inputs.base_color(), inputs.metallic())),
        roughness_(inputs.roughness()),
        alpha_squared_(max((roughness_ * roughness_) * (roughness_ * roughness_), least_alpha_squared)),
        signed_n_dot_v_(fused_dot(normal_, view)),
        n_dot_v_(max(abs(signed_n_dot_v_), 1e-4F)),
        view_root_(smith_root(n_dot_v_, alpha_squared_)) {}

  /// The sum of the lobes, times the light's colour and n·l.
  SMALTI_INLINE Vec3Lanes reflect(const LightSample& light) const {
    // The halfway vector h is never formed: n·h is (n·l + n·v) / |l + v|, and v·h is |l + v| / 2.
    const Floats length_squared = safe_square(light.direction + view_);
    const Floats inverse_length = inverse_root(length_squared);
    const Floats signed_n_dot_l = fused_dot(normal_, light.direction);
    const Floats n_dot_l = max(signed_n_dot_l, 0.0F);
    const Floats n_dot_h = saturate((signed_n_dot_l + signed_n_dot_v_) * inverse_length);
    const Floats weight = schlick_weight(saturate(multiply_add(length_squared * inverse_length, -0.5F, 1.0F)));
    return multiply_add(diffuse_color_, diffuse_lobe(weight), specular_lobe(n_dot_l, n_dot_h, weight)) *
           (light.color * n_dot_l);
  }

  SMALTI_INLINE Vec3Lanes reflect(const AmbientLight& ambient) const {
    const auto [scale, bias] = specular_albedo(roughness_, n_dot_v_);
    const Floats transmitted = 1.0F - multiply_add(scale, dielectric_f0, bias);
    const Vec3Lanes mirrored = normal_ * (signed_n_dot_v_ * 2.0F) - view_;
    return diffuse_color_ * transmitted * ambient_irradiance(ambient, normal_) +
           multiply_add(f0_, scale, splat3(bias)) * ambient_radiance(ambient, mirrored, roughness_);
  }

 private:
  /// Lambert's lobe for white. Only the light that the dielectric's surface does not reflect reaches it.
  SMALTI_INLINE static Floats diffuse_lobe(const Floats& weight) { return (1.0F - weight) * (1 - dielectric_f0); }

  SMALTI_INLINE Vec3Lanes specular_lobe(const Floats& n_dot_l, const Floats& n_dot_h, const Floats& weight) const {
    const Quotient d = d_ggx(n_dot_h, alpha_squared_);
    const Quotient v = v_smith_ggx(n_dot_l, smith_root(n_dot_l, alpha_squared_), n_dot_v_, view_root_);
    return f_schlick(f0_, weight) * (d.numerator * v.numerator / (d.denominator * v.denominator));
  }

  Vec3Lanes normal_;
  Vec3Lanes view_;
  Vec3Lanes diffuse_color_;
  Vec3Lanes f0_;
  Floats roughness_;
  Floats alpha_squared_;
  Floats signed_n_dot_v_;
  Floats n_dot_v_;
  Floats view_root_;
};

}  // namespace smalti::kernel::SMALTI_ISA
