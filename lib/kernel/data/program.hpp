#pragma once

#include <array>
#include <cstddef>
#include <span>

#include <smalti/material.hpp>
#include <smalti/raster_state.hpp>

#include "base/material_maps.hpp"
#include "kernel/data/screen.hpp"
#include "kernel/data/texture.hpp"
#include "platform/compiler.hpp"

namespace smalti::kernel {

/// Where each value lies in the record that a visible triangle gets for shading. A record is a row of Vec4: one for
/// each component of an interpolated value, and one for each constant.
struct RecordLayout {
  int inverse_w = absent;                  ///< The values that are multiplied by w lie before it.
  int normal = absent;                     ///< Three components, in eye space.
  int position = absent;                   ///< Three components, in eye space.
  std::array<int, 2> uvs{absent, absent};  ///< Two components each.
  int color = absent;                      ///< Four components: the vertex colour, times the light if vertices are lit.
  int specular = absent;                   ///< Three components: the specular light, if vertices are lit.
  int tangent = absent;                    ///< Four components.
  std::array<int, 4> custom{absent, absent, absent, absent};
  bool has_custom = false;
  int base_color = absent;  ///< A constant, where the draws of the program differ in it.
  int id = absent;          ///< A constant.
  int size = 0;
};

/// Whether base colour × vertex colour is simply the base colour of the program's material.
SMALTI_ALWAYS_INLINE inline bool has_constant_color(const RecordLayout& layout) {
  return layout.color == absent && layout.base_color == absent;
}

/// What to compute for a fragment.
struct FragmentPlan {
  RecordLayout record{};
  bool tests_alpha = false;
  bool may_be_solid = false;    ///< Colour follows from the record alone, so it is constant where the record is.
  bool computes_color = false;  ///< Otherwise shading ends after the alpha test.
};

/// A Shader, ready to be called.
struct ShaderData {
  const void* function = nullptr;  ///< Null for no shader.
  void (*call)(const void* function, const Fragments& fragments) = nullptr;
  const ShaderOptions* options = nullptr;
  std::span<const MapData> maps{};
};

/// The way that fragments take through a tile.
enum class Path {
  deferred,  ///< Depth and triangle ids first, in any order; then each visible pixel is shaded once.
  masked,    ///< The same, after an alpha test.
  ordered,   ///< Each fragment is tested, shaded and merged in turn.
};

/// How a fragment's colour gets into a tile.
enum class Merge {
  replace,
  over,     ///< By blend_over, in all channels.
  general,  ///< By any blending and colour mask.
};

inline constexpr std::size_t base_slot = slot_of(&Material::base_map);
inline constexpr std::size_t normal_slot = slot_of(&Material::normal_map);

/// All that the draws of one material, raster state and vertex layout need to know in one pass.
struct Program {
  const Material* material = nullptr;  ///< Kernels read `maps` and `shader` below in place of its own.
  const RasterState* state = nullptr;
  VertexLayout vertices{};

  PixelBox bounds{};                   ///< The target, viewport and scissor in common.
  float reach = 0;                     ///< How many pixels a fragment may lie from the primitive's corners or edges.
  bool filled_without_offset = false;  ///< It draws filled triangles, without polygon offset.
  bool small_points = false;           ///< It defers points that are no wider than `max_small_point_size`.
  bool dashed = false;
  std::size_t clip_plane_count = 0;
  std::array<Vec4, 6> clip_planes{};

  Path path = Path::deferred;
  bool greater_is_nearer = false;  ///< The depth comparison is greater or greater_equal.
  bool uses_stencil = false;
  bool tests_late = false;  ///< Fragments may be discarded, so depth and stencil wait for shading.
  Merge merge = Merge::replace;
  bool blends = false;
  bool writes_color = false;
  bool writes_ids = false;
  bool writes_normals = false;

  Shading shading = Shading::unlit;
  bool fogged = false;
  FragmentPlan surface{};
  FragmentPlan cutout{};                         ///< The alpha test of the masked path.
  std::array<MapData, map_slots.size()> maps{};  ///< A map that the shading does not read has no texture here.
  ShaderData shader{};
};

}  // namespace smalti::kernel
