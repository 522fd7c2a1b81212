#pragma once

#include <array>
#include <optional>
#include <vector>

#include <smalti/look.hpp>

namespace smalti::scene {

inline bool hides_faces(Style style) { return style == Style::hidden_line || style == Style::hidden_dashed; }
inline bool shows_feature_edges(Style style) { return style == Style::edges || hides_faces(style); }

/// These give the field of a look, or its default.
inline Color background_of(const Look& look) { return look.background ? *look.background : srgb(72, 72, 72); }
inline float line_width_of(const Look& look) {
  return look.line_width.value_or(shows_feature_edges(look.style) ? 1.5F : 1);
}

/// The fields of a Look that decide the draws. Lights, exposure, background, fog and sampling belong to the pass, so
/// looks that differ only in those share their draws.
struct DrawLook {
  Shading shading;
  bool color_by_part;
  std::optional<Color> color;
  Culling culling;
  Style style;
  float line_width;
  float point_size;
  std::optional<Color> line_color;
  float crease_angle;
  std::vector<std::array<double, 4>> clip_planes;
  bool cap;
  bool white_edges;  ///< Feature edges lie on a dark background, and not on faces, so by default they are white.
  bool operator==(const DrawLook&) const = default;
};

inline DrawLook draw_look_of(const Look& look) {
  const auto [r, g, b, a] = background_of(look);
  const bool dark = a >= 0.5F && 0.2126F * r + 0.7152F * g + 0.0722F * b < 0.18F;
  return {look.shading,      look.color_by_part,  look.color,      look.culling,
          look.style,        line_width_of(look), look.point_size, look.line_color,
          look.crease_angle, look.clip_planes,    look.cap,        dark && hides_faces(look.style)};
}

}  // namespace smalti::scene
