#include "kernel/shading/light.hpp"

namespace smalti::kernel::SMALTI_ISA {

Reflection blinn_phong(const Frame& frame, const Material& material, const Vectors& position, const Vectors& normal,
                       const Floats& occlusion) {
  const Vectors sight = toward_eye(frame.view, position);
  Vectors diffuse = ambient_light(frame.illumination.surroundings, normal) * occlusion;
  Vectors highlight = grey(0.0F);
  for (const LightData& light : frame.illumination.lights) {
    const Incidence incidence = incidence_of(light, [&]() -> const Vectors& { return position; });
    const Floats facing = fused_dot(normal, incidence.toward);
    const Floats alignment = saturate(fused_dot(normal, normalize(incidence.toward + sight)));
    diffuse = multiply_add(incidence.color, max(facing, 0.0F), diffuse);
    highlight = multiply_add(incidence.color, select(facing > 0.0F, exp2(log2(alignment) * material.shininess), 0.0F),
                             highlight);
  }
  return {diffuse, highlight * xyz(spread(material.specular))};
}

}  // namespace smalti::kernel::SMALTI_ISA
