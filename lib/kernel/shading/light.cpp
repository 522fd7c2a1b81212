#include "kernel/shading/light.hpp"

namespace smalti::kernel::SMALTI_ISA {

Reflection blinn_phong(const PassData& pass, const Material& material, const Vec3Lanes& position,
                       const Vec3Lanes& normal, const Floats& occlusion) {
  const Vec3Lanes sight = toward_eye(pass.view, position);
  Vec3Lanes diffuse = ambient_light(pass.illumination.surroundings, normal) * occlusion;
  Vec3Lanes highlight = splat3(0.0F);
  for (const LightData& light : pass.illumination.lights) {
    const LightSample incidence = incidence_of(light, [&]() -> const Vec3Lanes& { return position; });
    const Floats facing = fused_dot(normal, incidence.toward);
    const Floats alignment = saturate(fused_dot(normal, normalize(incidence.toward + sight)));
    diffuse = multiply_add(incidence.color, max(facing, 0.0F), diffuse);
    highlight = multiply_add(incidence.color, select(facing > 0.0F, exp2(log2(alignment) * material.shininess), 0.0F),
                             highlight);
  }
  return {diffuse, highlight * xyz(broadcast(material.specular))};
}

}  // namespace smalti::kernel::SMALTI_ISA
