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

/// A box around some vectors of points, with its corners in every lane.
class PointBounds {
 public:
  template <class Position>
  SMALTI_INLINE PointBounds(std::size_t vectors, const Position& position) {
    Vec3Lanes low = splat3(scalar::infinity);
    Vec3Lanes high = splat3(-scalar::infinity);
    for (std::size_t vector = 0; vector < vectors; ++vector) {
      const Vec3Lanes point = position(vector);
      low = {min(point.x, low.x), min(point.y, low.y), min(point.z, low.z)};
      high = {max(point.x, high.x), max(point.y, high.y), max(point.z, high.z)};
    }
    low_ = {-largest_lane(-low.x), -largest_lane(-low.y), -largest_lane(-low.z)};
    high_ = {largest_lane(high.x), largest_lane(high.y), largest_lane(high.z)};
  }

  /// The lights, of a vector from `first` on, whose range ends before the box. The margin covers rounding, so these
  /// would add exactly nothing.
  SMALTI_INLINE LaneSet out_of_range(std::span<const LightData> lights, std::size_t first) const {
    const Vec4Lanes spheres = load_vec4s(
        [&](std::size_t lane) { return &lights[first + lane < lights.size() ? first + lane : first].position; });
    const Vec3Lanes nearest{clamp(spheres.x, low_.x, high_.x), clamp(spheres.y, low_.y, high_.y),
                            clamp(spheres.z, low_.z, high_.z)};
    return lanes_of(safe_square(nearest - xyz(spheres)) * spheres.w > 1.001F);
  }

 private:
  Vec3Lanes low_;
  Vec3Lanes high_;
};

/// The one loop over lights. For each light that reaches any of some vectors of points, it calls
/// `reflect(vector, LightSample)` for all of them. `position(vector)` is called only if some light has a position.
template <class Position, class Reflect>
SMALTI_INLINE void for_each_light(const Illumination& illumination, std::size_t vectors, const Position& position,
                                  const Reflect& reflect) {
  const std::span<const LightData> lights = illumination.lights;
  const PointBounds bounds(illumination.has_ranges ? vectors : 0, position);
  for (std::size_t first = 0; first < lights.size(); first += lane_count) {
    const LaneSet culled = illumination.has_ranges ? bounds.out_of_range(lights, first) : 0;
    for_each_lane(first_lanes(lights.size() - first) & ~culled, [&](std::size_t lane) SMALTI_ALWAYS_INLINE {
      const LightData light = lights[first + lane];
      for (std::size_t vector = 0; light.positional && vector < vectors; ++vector) {
        reflect(vector, sample_positional_light(light, position(vector)));
      }
      for (std::size_t vector = 0; !light.positional && vector < vectors; ++vector) {
        reflect(vector, LightSample{broadcast(light.toward), broadcast(light.color)});
      }
    });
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
