#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include <smalti/color.hpp>
#include <smalti/math.hpp>
#include <smalti/pixels.hpp>

namespace smalti {

/// Which triangles are left out. The front is counter-clockwise as seen, and a mirroring model matrix keeps it outside.
enum class Cull { none, back, front, both };

/// A test of an incoming value against the stored one.
enum class Compare { never, less, equal, less_equal, greater, not_equal, greater_equal, always };

/// What a fragment does to the stencil value, as in glStencilOp.
enum class StencilOperation { keep, zero, replace, increment, decrement, invert, increment_wrap, decrement_wrap };

/// The stencil test for one side of a surface. The defaults do nothing.
struct Stencil {
  Compare compare = Compare::always;  ///< Of `reference` against the stored value, both under `read_mask`.
  std::uint8_t reference = 0;
  std::uint8_t read_mask = 0xFF;
  std::uint8_t write_mask = 0xFF;
  StencilOperation on_fail = StencilOperation::keep;
  StencilOperation on_depth_fail = StencilOperation::keep;
  StencilOperation on_pass = StencilOperation::keep;
  bool operator==(const Stencil&) const = default;
};

/// What a colour is multiplied by for blending, as in glBlendFunc.
enum class BlendFactor {
  zero,
  one,
  source_color,
  one_minus_source_color,
  destination_color,
  one_minus_destination_color,
  source_alpha,
  one_minus_source_alpha,
  destination_alpha,
  one_minus_destination_alpha,
  constant_color,
  one_minus_constant_color,
  constant_alpha,
  one_minus_constant_alpha,
  source_alpha_saturate,
};

/// How the two terms are combined, as in glBlendEquation. `min` and `max` ignore the factors.
enum class BlendEquation { add, subtract, reverse_subtract, min, max };

/// Blending for the colour channels or for alpha. The defaults replace what is there.
struct BlendFunction {
  BlendFactor source = BlendFactor::one;
  BlendFactor destination = BlendFactor::zero;
  BlendEquation equation = BlendEquation::add;
  bool operator==(const BlendFunction&) const = default;
};

/// How a fragment is combined with what is there, in linear light.
struct Blend {
  BlendFunction color{};
  BlendFunction alpha{};
  Color constant{0, 0, 0, 0};
  bool operator==(const Blend&) const = default;
};

/// Ordinary transparency: a fragment with straight alpha over what is there.
inline constexpr Blend blend_over{.color = {BlendFactor::source_alpha, BlendFactor::one_minus_source_alpha},
                                  .alpha = {BlendFactor::one, BlendFactor::one_minus_source_alpha}};

/// The channels that are written.
struct ColorMask {
  bool red = true;
  bool green = true;
  bool blue = true;
  bool alpha = true;
  bool operator==(const ColorMask&) const = default;
};

/// What is drawn of a triangle: its inside, its edges or its corners.
enum class PolygonMode { fill, line, point };

/// Moves a triangle's depth, in any PolygonMode, as glPolygonOffset does.
struct PolygonOffset {
  float factor = 0;  ///< Times its steepest change of depth from one pixel to the next.
  float units = 0;   ///< Times the spacing of floats at its largest depth.
  bool operator==(const PolygonOffset&) const = default;
};

/// Dashed lines, as glLineStipple makes them. The pattern runs on along a strip or loop, and restarts at other lines.
struct Dashes {
  std::uint16_t pattern = 0xFFFF;  ///< Read from the lowest bit; a set bit is drawn.
  int pixels_per_bit = 1;          ///< At least 1.
  bool operator==(const Dashes&) const = default;
};

/// How the primitives of a draw become pixels.
struct RasterState {
  Cull cull = Cull::none;
  bool depth_test = true;  ///< Without it every fragment passes and, as in OpenGL, none writes depth.
  Compare depth_compare = Compare::less;
  bool depth_write = true;  ///< Whether the draw writes depth, ids and normals.
  Blend blend{};
  ColorMask color_mask{};
  Stencil stencil{};                      ///< For all primitives, unless `back_stencil` is set.
  std::optional<Stencil> back_stencil{};  ///< For back faces.
  std::optional<Rect> scissor{};          ///< Nothing is drawn outside it.
  PolygonMode polygon_mode = PolygonMode::fill;
  PolygonOffset polygon_offset{};
  float point_size = 1;  ///< The side of a square, in pixels: above 0 and at most 1024.
  float line_width = 1;  ///< Likewise. Without multisampling it is rounded to a whole number, at least 1.
  Dashes dashes{};
  std::array<Vec4, 6> clip_planes{};  ///< Each keeps the world points with a·x + b·y + c·z + d ≥ 0; zeros keep all.
  bool operator==(const RasterState&) const = default;
};

}  // namespace smalti
