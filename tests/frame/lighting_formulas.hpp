#pragma once

// The shadings in plain scalar code, from material.hpp, lighting.hpp, appendix B of glTF 2.0, KHR_lights_punctual and
// Khronos PBR Neutral. Colours are Vec3, and everything is in the world.

#include <algorithm>
#include <cmath>

#include <smalti/lighting.hpp>
#include <smalti/material.hpp>

namespace smalti::test::formulas {

/// A point of a surface, with unit vectors.
struct Point {
  Vec3 position;
  Vec3 normal;
  Vec3 to_eye;
};

inline constexpr Vec3 ones{1, 1, 1};

inline Vec3 rgb(Color color) { return {color.r, color.g, color.b}; }
inline Vec3 times(Vec3 a, Vec3 b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
inline Vec3 mix(Vec3 a, Vec3 b, float t) { return a + (b - a) * t; }
inline float squared(float value) { return value * value; }

/// The sum over the lights of `response(direction to the light)` × the colour that arrives, where the light is in
/// front.
template <class Response>
Vec3 sum_over_lights(const Lighting& lighting, const Point& point, Response response) {
  Vec3 sum;
  for (const Light& light : lighting.lights) {
    const bool distant = light.kind == LightKind::directional;
    const Vec3 to_light = normalize(distant ? -light.direction : light.position - point.position);
    const float distance = length(light.position - point.position);
    float share = distant ? 1 : 1 / squared(distance);
    if (!distant && light.range > 0) {
      share *= std::max(1 - squared(squared(distance / light.range)), 0.0F);
    }
    if (light.kind == LightKind::spot) {
      const float outer = std::cos(light.outer_angle);
      const float fade = (dot(normalize(light.direction), -to_light) - outer) / (std::cos(light.inner_angle) - outer);
      share *= squared(std::clamp(fade, 0.0F, 1.0F));
    }
    if (dot(point.normal, to_light) > 0) {
      sum = sum + times(response(to_light), rgb(light.color) * share);
    }
  }
  return sum;
}

inline Vec3 lambert(const Material& material, const Lighting& lighting, const Point& point) {
  const Vec3 direct = sum_over_lights(lighting, point, [&](Vec3 l) { return ones * dot(point.normal, l); });
  return times(rgb(material.base_color), rgb(lighting.ambient) + direct);
}

inline Vec3 blinn_phong(const Material& material, const Lighting& lighting, const Point& point) {
  const Vec3 highlight = sum_over_lights(lighting, point, [&](Vec3 l) {
    return rgb(material.specular) *
           std::pow(std::max(dot(point.normal, normalize(l + point.to_eye)), 0.0F), material.shininess);
  });
  return lambert(material, lighting, point) + rgb(material.emissive) + highlight;
}

inline Vec3 neutral_tone_curve(Vec3 color) {
  constexpr float knee = 0.8F - 0.04F;
  const float least = std::min({color.x, color.y, color.z});
  color = color - ones * (least <= 0.08F ? least - squared(least) / 0.16F : 0.04F);
  const float peak = std::max({color.x, color.y, color.z});
  if (peak <= knee) {
    return color;
  }
  const float new_peak = 1 - squared(1 - knee) / (peak + 1 - 2 * knee);
  return mix(ones * new_peak, color * (new_peak / peak), 1 / (0.15F * (peak - new_peak) + 1));
}

/// glTF gives no formula for ambient light. The specular share is that of Karis, "Physically based shading on mobile"
/// (2014), and what a dielectric's surface does not reflect is diffused.
inline Vec3 pbr_albedo(const Material& material, float nv) {
  const float r = material.roughness;
  const Vec4 fit{1 - r, 0.0425F - 0.0275F * r, 1.04F - 0.572F * r, 0.022F * r - 0.04F};
  const float rim = std::min(squared(fit.x), std::exp2(-9.28F * nv)) * fit.x + fit.y;
  const auto specular = [&](Vec3 f0) { return f0 * (fit.z - 1.04F * rim) + ones * (fit.w + 1.04F * rim); };
  const Vec3 base = rgb(material.base_color);
  const Vec3 coat = specular(ones * 0.04F);
  return mix(coat + times(base, ones - coat), specular(base), material.metallic);
}

/// Without sky light.
inline Vec3 pbr(const Material& material, const Lighting& lighting, const Point& point) {
  const Vec3 base = rgb(material.base_color);
  const float alpha_squared = squared(squared(material.roughness));
  const float nv = std::abs(dot(point.normal, point.to_eye));
  // This is π × the BRDF, as a light's colour is its illuminance / π.
  const Vec3 reflected = sum_over_lights(lighting, point, [&](Vec3 l) {
    const Vec3 half = normalize(l + point.to_eye);
    const float nl = dot(point.normal, l);
    const float distribution = alpha_squared / squared(squared(dot(point.normal, half)) * (alpha_squared - 1) + 1);
    const auto masking = [&](float cosine) { return std::sqrt(alpha_squared + (1 - alpha_squared) * squared(cosine)); };
    const float specular = distribution * 0.5F / (nl * masking(nv) + nv * masking(nl));
    const float grazing = std::pow(1 - std::abs(dot(point.to_eye, half)), 5.0F);
    const Vec3 dielectric = mix(base, ones * specular, 0.04F + 0.96F * grazing);
    const Vec3 metal = mix(base, ones, grazing) * specular;
    return mix(dielectric, metal, material.metallic) * nl;
  });
  const Vec3 ambient = times(pbr_albedo(material, nv), rgb(lighting.ambient));
  const Vec3 exposed = (reflected + ambient + rgb(material.emissive)) * lighting.exposure;
  return lighting.tone_curve == ToneCurve::neutral ? neutral_tone_curve(exposed) : exposed;
}

}  // namespace smalti::test::formulas
