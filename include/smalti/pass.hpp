#pragma once

#include <cstdint>
#include <optional>

#include <smalti/camera.hpp>
#include <smalti/color.hpp>
#include <smalti/lighting.hpp>
#include <smalti/pixels.hpp>

namespace smalti {

/// The share of a fragment's own colour that is left at distance d, as in glFog.
enum class FogMode {
  none,
  linear,               ///< (end − d) / (end − start), from 0 to 1.
  exponential,          ///< exp(−density · d).
  exponential_squared,  ///< exp(−(density · d)²).
};

/// Depth cueing toward a colour. Alpha is not changed.
struct Fog {
  FogMode mode = FogMode::none;
  Color color{0, 0, 0};
  float start = 0;
  float end = 1;        ///< Not equal to `start`.
  float density = 1;    ///< Not negative.
  bool radial = false;  ///< Measure d from the eye, not along the view axis.
};

/// What holds for all the draws of one render. An attachment whose clear value is std::nullopt is loaded from the
/// target, so that the pass draws over it; for depth and stencil, the target must then have it. Clearing covers the
/// whole target, whatever the viewport.
struct Pass {
  Camera camera{};
  Lighting lighting = studio_lighting();
  std::optional<Color> clear_color = Color{0, 0, 0, 1};
  std::optional<float> clear_depth = 1.0F;  ///< From 0 to 1.
  std::optional<std::uint8_t> clear_stencil = 0;
  std::optional<std::uint32_t> clear_id = 0;
  std::optional<Vec3> clear_normal = Vec3{};  ///< Any value.
  std::optional<Viewport> viewport{};         ///< By default the whole target, with depths from 0 to 1.
  int msaa = 1;                               ///< Colour samples a pixel: 1 or 4.
  Fog fog{};
};

/// What the alpha of a colour target means, both when it is loaded and when it is written. With the last two, blending
/// sees a destination that is multiplied by its alpha, so that blend_over gives the right colour over a transparent
/// one.
enum class AlphaMode {
  as_blended,     ///< The four channels are stored as blending left them, as OpenGL does.
  straight,       ///< Colour is not multiplied by alpha, as in PNG.
  premultiplied,  ///< Colour is multiplied by alpha after encoding, as window systems want.
};

/// Where a pass puts its results: one or more of these, all of one size and none overlapping another. Only those with
/// data are computed and written, and bytes between rows are never touched. All but colour hold the value at the pixel
/// centre, also with multisampling.
struct Target {
  Pixels color{};
  AlphaMode alpha = AlphaMode::as_blended;
  Plane<float> depth{};  ///< In the viewport's depth range.
  Plane<std::uint8_t> stencil{};
  Plane<std::uint32_t> ids{};  ///< DrawOptions::id.
  Plane<Vec3> normals{};       ///< In eye space and of unit length, before any normal map.
};

}  // namespace smalti
