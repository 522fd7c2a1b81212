// A polygon of any shape is filled as in "Drawing Filled, Concave Polygons Using the Stencil Buffer" of the OpenGL
// Programming Guide: a fan of its edges counts windings into the stencil, and a rectangle paints where they are not 0.

#include <array>
#include <cmath>
#include <vector>

#include "scene/camera/axes.hpp"
#include "scene/draws/cross_section.hpp"
#include "scene/draws/look_materials.hpp"

namespace smalti::scene {
namespace {

constexpr MeshOptions cap_mesh_options{Preparation::quick, 1};

Mesh fan_of(const CrossSection& section) {
  std::vector<std::uint32_t> indices;
  for (const auto& [from, to] : section.segments) {
    indices.insert(indices.end(), {0, from, to});
  }
  return Mesh({.positions = section.points, .indices = indices}, cap_mesh_options);
}

/// A rectangle around the section that faces the side which was cut away.
Mesh cover_of(const CrossSection& section, Vec3 plane_normal) {
  const Axes axes = axes_facing(-plane_normal, std::abs(plane_normal.y) < 0.9F ? Vec3{0, 1, 0} : Vec3{1, 0, 0});
  const Vec3 anchor = section.points.front();
  Box box;
  for (const Vec3 point : section.points) {
    box = extend(box, axes.of(point - anchor));
  }
  const float margin = length(box.max - box.min) / 16;
  const auto at = [&](float x, float y) { return anchor + axes.right * x + axes.up * y; };
  const std::array positions{at(box.min.x - margin, box.min.y - margin), at(box.max.x + margin, box.min.y - margin),
                             at(box.max.x + margin, box.max.y + margin), at(box.min.x - margin, box.max.y + margin)};
  const std::array normals{axes.back, axes.back, axes.back, axes.back};
  // So many repeats select the smallest mipmap of a base map, which is its mean colour.
  constexpr float repeats = 16384;
  constexpr std::array<Vec2, 4> uvs{{{0, 0}, {repeats, 0}, {repeats, repeats}, {0, repeats}}};
  return Mesh({.positions = positions, .normals = normals, .uvs = uvs, .topology = Topology::triangle_fan},
              cap_mesh_options);
}

Material cap_material_of(const Material& material) {
  return {.base_color = material.base_color,
          .shading = material.shading,
          .base_map = {.texture = material.base_map.texture},
          .opaque = true,
          .specular = material.specular,
          .shininess = material.shininess,
          .roughness = 0.8F};  // A flat face of polished metal would mirror the sky, and not show its colour.
}

}  // namespace

void add_cap(DrawList& draws, const CrossSection& section, const Material& material, RasterState state,
             std::uint32_t id) {
  const Material stencil_only{.shading = Shading::unlit};
  const Mesh cover = cover_of(section, xyz(state.clip_planes[section.plane]));

  RasterState marking{.depth_test = false, .depth_write = false, .color_mask = no_color};
  marking.stencil.on_pass = section.oriented ? StencilOperation::increment_wrap : StencilOperation::invert;
  marking.back_stencil = {.on_pass = section.oriented ? StencilOperation::decrement_wrap : StencilOperation::invert};
  draws.add(fan_of(section), {}, stencil_only, marking);

  state.cull = Cull::none;
  state.stencil = {.compare = Compare::not_equal};
  state.clip_planes[section.plane] = {};
  draws.add(cover, {}, cap_material_of(material), state, {.id = id});

  marking.stencil.on_pass = StencilOperation::zero;
  marking.back_stencil.reset();
  draws.add(cover, {}, stencil_only, marking);
}

}  // namespace smalti::scene
