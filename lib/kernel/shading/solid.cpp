#include "kernel/shading/solid.hpp"

#include "kernel/shading/sample.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE LaneSet agreeing(const AtCorners<Quads>& corners, Floats Quads::*component) {
  return lanes_of((corners[0].*component == corners[1].*component) & (corners[0].*component == corners[2].*component));
}

void tint_by_vertices(const AtCorners<Quads>& colors, SolidColors& found) {
  found.solid &= agreeing(colors, &Quads::x) & agreeing(colors, &Quads::y) & agreeing(colors, &Quads::z) &
                 agreeing(colors, &Quads::w);
  found.colors = colors[0] * found.colors;
}

void tint_by_map(const MapData& map, const AtCorners<Quads>& uvs, Batch& scratch, SolidColors& found) {
  UvRun& coordinates = scratch.uvs[0];
  const auto place = [&](CoordinateRun& run, Floats Quads::*component) {
    found.solid &= agreeing(uvs, component);
    run.value[0] = uvs[0].*component;
    run.per_x[0] = run.per_y[0] = 0.0F;
  };
  place(coordinates[0], map.uv_set == 0 ? &Quads::x : &Quads::z);
  place(coordinates[1], map.uv_set == 0 ? &Quads::y : &Quads::w);
  if (found.solid != 0) {
    sample_map(map, coordinates, 1, scratch.texels);
    found.colors = found.colors * scratch.texels[0];
  }
}

}  // namespace

SolidColors find_solid_colors(const Program& program, const Sources& sources, Batch& scratch) {
  SolidColors found{sources.of_instance([](const InstanceRows& instance) { return &instance.base_color; }), all_lanes};
  if (program.vertices.color != absent) {
    tint_by_vertices(sources.attribute(program.vertices.color), found);
  }
  if (program.base_map.texture != nullptr) {
    const int uvs = program.vertices.uvs;
    tint_by_map(program.base_map, uvs != absent ? sources.attribute(uvs) : AtCorners<Quads>{}, scratch, found);
  }
  if (program.material->opaque) {
    found.colors.w = 1.0F;
  }
  return found;
}

}  // namespace smalti::kernel::SMALTI_ISA
