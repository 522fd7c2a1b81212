#pragma once

// Blinn, "Models of light reflection for computer synthesized pictures" (1977).

#include "kernel/shading/lights.hpp"

namespace smalti::kernel::SMALTI_ISA {

struct PhongTerms {
  Vec3Lanes diffuse;   ///< It is multiplied by the base colour.
  Vec3Lanes specular;  ///< It is added to that product.
};

/// `normal` is of unit length, and `occlusion` darkens ambient light.
SMALTI_NOINLINE inline PhongTerms blinn_phong(const PassData& pass, const Material& material, const Vec3Lanes& position,
                                              const Vec3Lanes& normal, const Floats& occlusion) {
  const Vec3Lanes view = view_direction(pass.view, position);
  Vec3Lanes diffuse = ambient_irradiance(pass.illumination.ambient, normal) * occlusion;
  Vec3Lanes specular = splat3(0.0F);
  for_each_light(
      pass.illumination, [&]() -> const Vec3Lanes& { return position; },
      [&](const LightSample& light) SMALTI_ALWAYS_INLINE {
        const Floats n_dot_l = fused_dot(normal, light.direction);
        const Floats n_dot_h = saturate(fused_dot(normal, normalize(light.direction + view)));
        diffuse = multiply_add(light.color, max(n_dot_l, 0.0F), diffuse);
        specular =
            multiply_add(light.color, select(n_dot_l > 0.0F, exp2(log2(n_dot_h) * material.shininess), 0.0F), specular);
      });
  return {diffuse, specular * xyz(broadcast(material.specular))};
}

}  // namespace smalti::kernel::SMALTI_ISA
