#pragma once

// Blinn, "Models of light reflection for computer synthesized pictures" (1977).

#include "kernel/shading/lights.hpp"

namespace smalti::kernel::SMALTI_ISA {

struct PhongTerms {
  Vec3Lanes diffuse;   ///< It is multiplied by the base colour.
  Vec3Lanes specular;  ///< It is added to that product.
};

/// What Blinn-Phong needs to know of a vector of points.
struct PhongPoint {
  Vec3Lanes position;  ///< Read only for lights that have one.
  Vec3Lanes normal;    ///< This and `view` are of unit length.
  Vec3Lanes view;
  Floats occlusion;  ///< It darkens ambient light.
};

/// Lights each of `points`, and writes as many results to `reflected`.
SMALTI_NOINLINE inline void blinn_phong(const Illumination& illumination, const Material& material,
                                        std::span<const PhongPoint> points, PhongTerms* reflected) {
  for (std::size_t vector = 0; vector < points.size(); ++vector) {
    const PhongPoint& point = points[vector];
    reflected[vector] = {ambient_irradiance(illumination.ambient, point.normal) * point.occlusion, splat3(0.0F)};
  }
  for_each_light(
      illumination, points.size(), [&](std::size_t vector) { return points[vector].position; },
      [&](std::size_t vector, const LightSample& light) SMALTI_ALWAYS_INLINE {
        const PhongPoint& point = points[vector];
        const Floats n_dot_l = fused_dot(point.normal, light.direction);
        const Floats n_dot_h = saturate(fused_dot(point.normal, normalize(light.direction + point.view)));
        const Floats highlight = select(n_dot_l > 0.0F, exp2(log2(n_dot_h) * material.shininess), 0.0F);
        PhongTerms& sum = reflected[vector];
        sum = {multiply_add(light.color, max(n_dot_l, 0.0F), sum.diffuse),
               multiply_add(light.color * xyz(broadcast(material.specular)), highlight, sum.specular)};
      });
}

}  // namespace smalti::kernel::SMALTI_ISA
