#pragma once

#include <vector>

#include <smalti/color.hpp>
#include <smalti/export.h>
#include <smalti/math.hpp>

namespace smalti {

/// The kinds of light of glTF's KHR_lights_punctual.
enum class LightKind { directional, point, spot };

/// A light. In every shading, a white matte surface that faces it takes on about `color`, so an illuminance E is given
/// as E / π. Point and spot lights give that at distance 1, and fall off with the square of the distance.
struct Light {
  LightKind kind = LightKind::directional;
  Color color{1, 1, 1};
  Vec3 direction{0, 0, -1};  ///< Where the light travels, for directional and spot lights. Not zero.
  Vec3 position{};           ///< For point and spot lights.
  /// Not negative. If above 0, the fall-off is also multiplied by max(1 − (distance / range)⁴, 0).
  float range = 0;
  float inner_angle = 0;            ///< From a spot's axis to where it begins to fade: from 0 to `outer_angle`.
  float outer_angle = degrees(45);  ///< From a spot's axis to where it is dark: at most 180°.
  bool follows_camera = false;      ///< Position and direction are in eye space, not in the world.
};

/// Light from all around, which varies linearly with the sine of the elevation from the horizon to each pole.
struct Sky {
  Color zenith{0, 0, 0};
  Color horizon{0, 0, 0};
  Color ground{0, 0, 0};
  Vec3 up{0, 1, 0};             ///< Not zero.
  bool follows_camera = false;  ///< `up` is in eye space, not in the world.
};

/// How `pbr` shading brings bright colours into range.
enum class ToneCurve {
  neutral,  ///< Khronos PBR Neutral, which keeps base colours recognizable.
  none,
};

/// All the light of a pass. By default there is none.
struct Lighting {
  std::vector<Light> lights{};
  Color ambient{0, 0, 0};
  Sky sky{};
  float exposure = 1;  ///< Multiplies the result of `pbr` shading before the tone curve. Not negative.
  ToneCurve tone_curve = ToneCurve::neutral;
};

/// Lights and a sky that follow the camera, chosen so that shapes read well from every side and metals are not black.
/// Later versions may tune them.
SMALTI_API Lighting studio_lighting();

}  // namespace smalti
