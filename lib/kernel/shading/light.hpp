#pragma once

// What the shading models have in common. Everything is in eye space, and normals are of unit length.

#include "kernel/data/pass_data.hpp"
#include "kernel/simd/vectors.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One light, as it arrives at a surface.
struct LightSample {
  Vec3Lanes toward;
  Vec3Lanes color;
};

/// `position()` is only called for lights that have one.
template <class Position>
SMALTI_INLINE LightSample incidence_of(const LightData& light, const Position& position) {
  if (!light.positional) {
    return {broadcast(light.toward), broadcast(light.color)};
  }
  const Vec3Lanes offset = broadcast(light.position) - position();
  const Floats distance_squared = safe_square(offset);
  const Floats inverse_distance = inverse_root(distance_squared);
  const Vec3Lanes toward = offset * inverse_distance;
  const Floats of_range = distance_squared * light.inverse_range_squared;
  const Floats cone =
      saturate(multiply_add(fused_dot(toward, broadcast(light.toward)), light.cone_scale, light.cone_offset));
  return {toward, broadcast(light.color) *
                      (saturate(1.0F - of_range * of_range) * (cone * cone) * (inverse_distance * inverse_distance))};
}

SMALTI_INLINE Vec3Lanes toward_eye(const ViewTransform& view, const Vec3Lanes& position) {
  return normalize(multiply_add(position, -view.eye.w, xyz(broadcast(view.eye))));
}

/// The light from all around, seen in `direction` through a lobe from a mirror's (`blur` 0) to a matte one (1).
/// Averaged over a cosine lobe, s becomes 2s/3, and |s| runs from 4/3π at the horizon to 2/3 at the poles.
SMALTI_INLINE Vec3Lanes surrounding_light(const AmbientLight& sky, const Vec3Lanes& direction, const Floats& blur) {
  if (!sky.varies) {
    return broadcast(sky.horizon);
  }
  const Floats sine = fused_dot(direction, broadcast(sky.up));
  const Floats tilt = sine * multiply_add(blur, -1.0F / 3, 1.0F);
  const Floats poles = mix(abs(sine), multiply_add(sine * sine, 0.24225F, 0.42441F), blur);
  return multiply_add(broadcast(sky.poles), poles, multiply_add(broadcast(sky.tilt), tilt, broadcast(sky.horizon)));
}

SMALTI_INLINE Vec3Lanes ambient_light(const AmbientLight& sky, const Vec3Lanes& normal) {
  return surrounding_light(sky, normal, 1.0F);
}

struct Reflection {
  Vec3Lanes diffuse;    ///< To be multiplied by the base colour.
  Vec3Lanes highlight;  ///< To be added.
};

/// Blinn, "Models of light reflection for computer synthesized pictures" (1977). `occlusion` darkens ambient light.
Reflection blinn_phong(const PassData& pass, const Material& material, const Vec3Lanes& position,
                       const Vec3Lanes& normal, const Floats& occlusion);

}  // namespace smalti::kernel::SMALTI_ISA
