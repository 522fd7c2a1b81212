#pragma once

// The metallic-roughness BRDF of the glTF 2.0 specification, appendix B. Every lobe is multiplied by π, because a
// light's colour is its illuminance over π.

#include "kernel/shading/lights.hpp"

namespace smalti::kernel::SMALTI_ISA {

inline constexpr float dielectric_f0 = 0.04F;

/// A perfect mirror would show a point of light nowhere.
inline constexpr float least_alpha_squared = 4e-6F;

/// D and V are kept as quotients, so that their product takes one division.
struct Quotient {
  Floats numerator;
  Floats denominator;
};

/// D, the GGX (Trowbridge-Reitz) distribution of microfacet normals, times π. The halfway vector h may have any length.
SMALTI_INLINE Quotient d_ggx(const Floats& n_dot_h, const Floats& h_dot_h, const Floats& alpha_squared) {
  const Floats along = n_dot_h * n_dot_h;
  const Floats root = multiply_add(along, alpha_squared, max(h_dot_h - along, 0.0F));
  return {alpha_squared * (h_dot_h * h_dot_h), root * root};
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

/// Schlick's approximation of the Fresnel reflectance is F = f0 · (1 − weight) + weight.
SMALTI_INLINE Floats schlick_weight(const Floats& one_minus_v_dot_h) {
  const Floats square = one_minus_v_dot_h * one_minus_v_dot_h;
  return square * square * one_minus_v_dot_h;
}

/// A specular lobe reflects f0 · scale + bias of some light.
struct SpecularShare {
  Floats scale;
  Floats bias;
};

/// The share of a uniform light, by the fit in Karis, "Physically based shading on mobile" (2014).
SMALTI_INLINE SpecularShare specular_albedo(const Floats& roughness, const Floats& n_dot_v) {
  // The fourth power of this polynomial is 2^(−9.28 n·v), within 0.0001.
  const Floats root = polynomial(n_dot_v, 0.9999915F, -1.6071757F, 1.2790735F, -0.6271268F, 0.1565549F);
  const Floats grazing = (root * root) * (root * root);
  const Floats smoothness = 1.0F - roughness;
  const Floats rim =
      multiply_add(min(smoothness * smoothness, grazing), smoothness, multiply_add(roughness, -0.0275F, 0.0425F));
  return {multiply_add(rim, -1.04F, multiply_add(roughness, -0.572F, 1.04F)),
          multiply_add(rim, 1.04F, multiply_add(roughness, 0.022F, -0.04F))};
}

/// What a lobe reflects of some light: the base colour × `tinted` + `white`.
struct Reflectance {
  SMALTI_INLINE Vec3Lanes of(const Vec3Lanes& base_color) const {
    return multiply_add(base_color, tinted, splat3(white));
  }

  Floats tinted;
  Floats white;
};

/// The terms of the BRDF that follow from the view, and that all lights share.
struct ViewTerms {
  Floats signed_n_dot_v;
  Floats n_dot_v;
  Floats root;  ///< The view's smith_root().
};

/// The BRDF of a vector of points, but for their base colour.
class Brdf {
 public:
  SMALTI_INLINE Brdf(const Floats& metallic, const Floats& roughness)
      : metallic_(metallic),
        roughness_(roughness),
        alpha_squared_(max((roughness * roughness) * (roughness * roughness), least_alpha_squared)) {}

  SMALTI_INLINE ViewTerms view_terms(const Vec3Lanes& normal, const Vec3Lanes& view) const {
    const Floats signed_n_dot_v = fused_dot(normal, view);
    const Floats n_dot_v = max(abs(signed_n_dot_v), 1e-4F);
    return {signed_n_dot_v, n_dot_v, smith_root(n_dot_v, alpha_squared_)};
  }

  /// The sum of the lobes, times n·l.
  SMALTI_INLINE Reflectance reflect(const Vec3Lanes& normal, const Vec3Lanes& view, const ViewTerms& terms,
                                    const Vec3Lanes& light) const {
    // The halfway vector h = l + v is not normalized: n·h is n·l + n·v, and the cosine between v and h is |h| / 2.
    const Floats h_dot_h = safe_square(light + view);
    const Floats signed_n_dot_l = fused_dot(normal, light);
    const Floats n_dot_l = max(signed_n_dot_l, 0.0F);
    const Floats weight = schlick_weight(multiply_add(h_dot_h * -0.5F, rough_inverse_root(h_dot_h), 1.0F));
    const Quotient d = d_ggx(max(signed_n_dot_l + terms.signed_n_dot_v, 0.0F), h_dot_h, alpha_squared_);
    const Quotient v = v_smith_ggx(n_dot_l, smith_root(n_dot_l, alpha_squared_), terms.n_dot_v, terms.root);
    const Floats microfacets =
        d.numerator * (v.numerator * n_dot_l) / multiply_add(d.denominator, v.denominator, 1e-37F);
    const Floats bias = microfacets * weight;
    const Reflectance specular = specular_lobe({microfacets - bias, bias});
    const Floats transmitted = multiply_add(weight, dielectric_f0 - 1, 1 - dielectric_f0);
    return {multiply_add(diffuse_lobe(transmitted), n_dot_l, specular.tinted), specular.white};
  }

  /// The ambient light that the points send to the viewer.
  SMALTI_INLINE Vec3Lanes reflect(const Vec3Lanes& normal, const Vec3Lanes& view, const ViewTerms& terms,
                                  const Vec3Lanes& base_color, const AmbientLight& ambient) const {
    const SpecularShare albedo = specular_albedo(roughness_, terms.n_dot_v);
    const Reflectance specular = specular_lobe(albedo);
    const Floats diffuse = diffuse_lobe(1.0F - multiply_add(albedo.scale, dielectric_f0, albedo.bias));
    if (!ambient.varies) {
      return Reflectance{diffuse + specular.tinted, specular.white}.of(base_color) * broadcast(ambient.horizon);
    }
    const Vec3Lanes mirrored = normal * (terms.signed_n_dot_v * 2.0F) - view;
    return multiply_add(base_color * ambient_irradiance(ambient, normal), diffuse,
                        specular.of(base_color) * ambient_radiance(ambient, mirrored, roughness_));
  }

 private:
  /// Lambert's lobe, which is all tinted. It gets the light that the dielectric's surface has `transmitted`.
  SMALTI_INLINE Floats diffuse_lobe(const Floats& transmitted) const { return transmitted * (1.0F - metallic_); }

  /// f0 is the base colour for a metal, and a dark grey for a dielectric.
  SMALTI_INLINE Reflectance specular_lobe(const SpecularShare& share) const {
    return {share.scale * metallic_, multiply_add(share.scale, (1.0F - metallic_) * dielectric_f0, share.bias)};
  }

  Floats metallic_;
  Floats roughness_;
  Floats alpha_squared_;
};

}  // namespace smalti::kernel::SMALTI_ISA
