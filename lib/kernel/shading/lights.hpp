#pragma once

// The light that arrives at a surface. Everything is in eye space, and directions are of unit length.

#include "kernel/data/pass_data.hpp"
#include "kernel/simd/vectors.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One light, as it arrives at a point.
struct LightSample {
  Vec3Lanes direction;  ///< Toward the light.
  Vec3Lanes color;      ///< After attenuation by distance and cone.
};

/// The range and cone attenuations are those that KHR_lights_punctual recommends.
SMALTI_INLINE LightSample sample_positional_light(const LightData& light, const Vec3Lanes& position) {
  const Vec3Lanes offset = broadcast(light.position) - position;
  const Floats distance_squared = safe_square(offset);
  const Floats inverse_distance = inverse_root(distance_squared);
  const Vec3Lanes direction = offset * inverse_distance;
  const Floats of_range = distance_squared * light.inverse_range_squared;
  const Floats cone =
      saturate(multiply_add(fused_dot(direction, broadcast(light.toward)), light.cone_scale, light.cone_offset));
  return {direction, broadcast(light.color) * (saturate(1.0F - of_range * of_range) * (cone * cone) *
                                               (inverse_distance * inverse_distance))};
}

/// The one loop over lights, which calls `reflect(LightSample)` for each. `position()` is called only for lights that
/// have a position, so a shading need not interpolate positions otherwise.
template <class Position, class Reflect>
SMALTI_INLINE void for_each_light(const Illumination& illumination, const Position& position, const Reflect& reflect) {
  for (const LightData& light : illumination.lights) {
    reflect(light.positional ? sample_positional_light(light, position())
                             : LightSample{broadcast(light.toward), broadcast(light.color)});
  }
}

SMALTI_INLINE Vec3Lanes view_direction(const ViewTransform& view, const Vec3Lanes& position) {
  return normalize(multiply_add(position, -view.eye.w, xyz(broadcast(view.eye))));
}

/// The ambient light around `direction`, averaged over a lobe that runs from a mirror's (`roughness` 0) to a cosine
/// (1).
SMALTI_INLINE Vec3Lanes ambient_radiance(const AmbientLight& ambient, const Vec3Lanes& direction,
                                         const Floats& roughness) {
  if (!ambient.varies) {
    return broadcast(ambient.horizon);
  }
  // Let s be the sine of the elevation. Averaged over a cosine lobe, s becomes 2s/3. The average of |s| is 4/(3π) for a
  // lobe at the horizon and 2/3 for one at a pole, and a parabola in s through these two values stands for the rest.
  constexpr float at_horizon = 0.42441F;
  constexpr float rise_to_pole = 0.24225F;
  const Floats sine = fused_dot(direction, broadcast(ambient.up));
  const Floats tilt = sine * multiply_add(roughness, -1.0F / 3, 1.0F);
  const Floats poles = mix(abs(sine), multiply_add(sine * sine, rise_to_pole, at_horizon), roughness);
  return multiply_add(broadcast(ambient.poles), poles,
                      multiply_add(broadcast(ambient.tilt), tilt, broadcast(ambient.horizon)));
}

/// The ambient light that a white matte surface reflects.
SMALTI_INLINE Vec3Lanes ambient_irradiance(const AmbientLight& ambient, const Vec3Lanes& normal) {
  return ambient_radiance(ambient, normal, 1.0F);
}

}  // namespace smalti::kernel::SMALTI_ISA
