#pragma once

// What the shading models have in common. Everything is in eye space, and normals are of unit length.

#include "kernel/data/frame.hpp"
#include "kernel/simd/vectors.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One light, as it arrives at a surface.
struct Incidence {
  Vectors toward;
  Vectors color;
};

/// `position()` is only called for lights that have one.
template <class Position>
SMALTI_INLINE Incidence incidence_of(const LightData& light, const Position& position) {
  if (!light.positional) {
    return {spread(light.toward), spread(light.color)};
  }
  const Vectors offset = spread(light.position) - position();
  const Floats distance_squared = safe_square(offset);
  const Floats inverse_distance = inverse_root(distance_squared);
  const Vectors toward = offset * inverse_distance;
  const Floats of_range = distance_squared * light.inverse_range_squared;
  const Floats cone =
      saturate(multiply_add(fused_dot(toward, spread(light.toward)), light.cone_scale, light.cone_offset));
  return {toward, spread(light.color) *
                      (saturate(1.0F - of_range * of_range) * (cone * cone) * (inverse_distance * inverse_distance))};
}

SMALTI_INLINE Vectors toward_eye(const View& view, const Vectors& position) {
  return normalize(multiply_add(position, -view.eye.w, xyz(spread(view.eye))));
}

/// The light from all around, seen in `direction` through a lobe from a mirror's (`blur` 0) to a matte one (1).
/// Averaged over a cosine lobe, s becomes 2s/3, and |s| runs from 4/3π at the horizon to 2/3 at the poles.
SMALTI_INLINE Vectors surrounding_light(const Surroundings& sky, const Vectors& direction, const Floats& blur) {
  if (!sky.varies) {
    return spread(sky.horizon);
  }
  const Floats sine = fused_dot(direction, spread(sky.up));
  const Floats tilt = sine * multiply_add(blur, -1.0F / 3, 1.0F);
  const Floats poles = mix(abs(sine), multiply_add(sine * sine, 0.24225F, 0.42441F), blur);
  return multiply_add(spread(sky.poles), poles, multiply_add(spread(sky.tilt), tilt, spread(sky.horizon)));
}

SMALTI_INLINE Vectors ambient_light(const Surroundings& sky, const Vectors& normal) {
  return surrounding_light(sky, normal, 1.0F);
}

struct Reflection {
  Vectors diffuse;    ///< To be multiplied by the base colour.
  Vectors highlight;  ///< To be added.
};

/// Blinn, "Models of light reflection for computer synthesized pictures" (1977). `occlusion` darkens ambient light.
Reflection blinn_phong(const Frame& frame, const Material& material, const Vectors& position, const Vectors& normal,
                       const Floats& occlusion);

}  // namespace smalti::kernel::SMALTI_ISA
