#pragma once

/// How a scene is drawn. Lengths and directions are in the model's own coordinates and units. Colours are not
/// negative, and their alpha is at most 1. validate() in picture.hpp refuses fields that have no meaning together.

#include <array>
#include <optional>
#include <vector>

#include <smalti/color.hpp>
#include <smalti/material.hpp>
#include <smalti/math.hpp>

namespace smalti {

/// Which triangles of a scene are left out.
enum class Culling {
  automatic,  ///< The back faces of materials that are not double-sided, unless a cut or the style shows the inside.
  back,
  front,
  none,
};

/// What is drawn of the surfaces. Feature edges are creases, borders and silhouettes.
enum class Style {
  solid,
  wireframe,      ///< Every edge of every triangle.
  hidden_line,    ///< The feature edges that can be seen.
  hidden_dashed,  ///< The same, with the hidden ones dashed.
  edges,          ///< Solid, with its feature edges.
  points,         ///< Every vertex.
};

/// How two eyes share a picture. Their axes are parallel, and their images coincide at the depth of the target.
enum class Stereo {
  none,
  side_by_side,  ///< The left eye in the left half and the right eye in the right, neither of them squeezed.
  anaglyph,      ///< For red (left) and cyan glasses. Depth, normals and ids are those from between the eyes.
};

/// Linear fog, by distance along the view axis; in `fisheye` and `equirectangular` views, along the ray.
struct DepthCue {
  float start = 0;
  float end = 1;                 ///< Above `start`.
  std::optional<Color> color{};  ///< By default that of the background.
  bool operator==(const DepthCue&) const = default;
};

/// The most passes that can be averaged for a picture.
inline constexpr int max_samples = 4096;

/// Everything about a picture but its camera and its time.
struct Look {
  Shading shading = Shading::pbr;
  bool color_by_part = false;    ///< Gives each part a colour of its own, in place of its materials.
  std::optional<Color> color{};  ///< Replaces the colours of materials, vertices and base maps.
  std::optional<Vec3> light{};   ///< One white light from this direction, in place of all others. Not zero.
  /// White light from all around, in place of the sky. Not negative; with `light`, by default 0.2.
  std::optional<float> ambient{};
  float exposure = 1;  ///< For `pbr` shading. Above 0.
  /// By default an opaque neutral grey. With alpha 0 it is transparent.
  std::optional<Color> background{};
  Culling culling = Culling::automatic;

  int msaa = 4;  ///< Colour samples a pixel in each pass: 1 or 4.
  /// Passes that are averaged in linear light, up to max_samples. By default 1, or 32 with `aperture` or `shutter`.
  /// Depth, normals and ids are never averaged: they are those of the sharp picture at the frame's own time.
  std::optional<int> samples{};

  Style style = Style::solid;
  std::optional<float> line_width{};  ///< In pixels, above 0 and up to 512; by default 1, or 1.5 for feature edges.
  float point_size = 2;               ///< In pixels, with the same range.
  /// For feature edges, by default black or white; if given, for wireframes and points too.
  std::optional<Color> line_color{};
  /// Faces meet in a crease if they bend by more than this, or by twice as much where their vertex normals agree.
  /// From 0 to 180°.
  float crease_angle = degrees(35);
  std::optional<DepthCue> fog{};

  std::vector<std::array<double, 4>> clip_planes{};  ///< Up to six. Each keeps a·x + b·y + c·z + d ≥ 0.
  bool cap = false;                                  ///< Closes the cut of each closed part, in that part's colour.
  float explode = 0;   ///< Moves each part away from the scene's centre by this times its own centre's offset.
  bool sheet = false;  ///< Third-angle plan, front and right elevations at one scale, and an isometric view.

  Stereo stereo = Stereo::none;
  std::optional<float> eye_distance{};  ///< Not negative; by default a thirtieth of the target's depth.
  float aperture = 0;                   ///< The diameter of a thin lens. Not negative.
  std::optional<float> focus{};         ///< The depth that is sharp: above 0, and by default the target's.
  float shutter = 0;  ///< The share of a frame's time, from 0 to 1 and centred on it, for which the shutter is open.
  /// Colour fringing: about the optical centre, red is magnified by 1 + this and blue by 1 − this. At most ±0.25.
  float chromatic = 0;
  bool operator==(const Look&) const = default;
};

}  // namespace smalti
