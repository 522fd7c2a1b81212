#include "scene/draws/surface_draws.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "base/floats.hpp"
#include "scene/draws/look_materials.hpp"
#include "scene/model/scene_limits.hpp"

namespace smalti::scene {
namespace {

// The alphas that 8 bits round to 1 and to 0.
constexpr float nearly_opaque = 254.5F / 255;
constexpr float nearly_clear = 0.5F / 255;

// The polygon offset that covers the rounding between a face, which the renderer transforms, and its feature edge,
// which was transformed beforehand.
constexpr float units_behind_edges = 256;

/// The cheapest material that covers the same pixels as `material` does with the alpha test `cutoff`.
Material coverage_of(const Material& material, float cutoff) {
  if (cutoff <= 0) {
    return {.shading = Shading::unlit};
  }
  return {.base_color = material.base_color,
          .shading = Shading::unlit,
          .base_map = material.base_map,
          .alpha_cutoff = cutoff};
}

RasterState common_state(const DrawLook& look, DepthDirection direction, std::span<const Vec4> planes) {
  RasterState state{.depth_compare = nearer(direction), .point_size = look.point_size, .line_width = look.line_width};
  std::copy(planes.begin(), planes.end(), state.clip_planes.begin());
  if (look.style == Style::wireframe || look.style == Style::points) {
    state.polygon_mode = look.style == Style::wireframe ? PolygonMode::line : PolygonMode::point;
  }
  if (shows_feature_edges(look.style)) {
    // A line has the depth of its middle across all its width, so faces step back by their rise over half of that.
    // Next to a silhouette, a round surface has risen twice as far as its slope says.
    const float away = direction == DepthDirection::reversed ? -1 : 1;
    state.polygon_offset = {away * (0.25F + 1.2F * state.line_width), away * units_behind_edges};
  }
  return state;
}

Cull cull_of(const DrawLook& look, const SceneMaterial& material) {
  if (look.culling == Culling::back || look.culling == Culling::front) {
    return look.culling == Culling::back ? Cull::back : Cull::front;
  }
  const bool shows_inside = !look.clip_planes.empty() || (look.style != Style::solid && look.style != Style::edges);
  return look.culling == Culling::automatic && !material.double_sided && !shows_inside ? Cull::back : Cull::none;
}

/// Turns the surfaces of a posed scene into draws.
struct SurfaceDrawBuilder {
  const SceneAssets& assets;
  const PosedScene& posed;
  const DrawLook& look;
  RasterState base_state;
  SurfaceDraws draws{};
  std::map<const SceneMaterial*, Shader> emission_shaders{};  // Draws share a state only if they share the shader.

  void add_surface(std::size_t part, std::size_t index);
  void add_cap_of(const CrossSection& section);
  [[nodiscard]] SurfaceMeshes meshes_of(const PlacedPart& part, std::size_t index) const;
  void add_mesh(std::size_t part, std::size_t index, const Mesh& mesh, Cull cull);
  void add_opaque(std::size_t part, const Mesh& mesh, const Material& material, const RasterState& state);
  void add_transparent(std::size_t part, std::size_t index, const BlendedDraw& draw);
};

std::uint32_t id_of(std::size_t part) { return static_cast<std::uint32_t>(part + 1); }

SurfaceMeshes SurfaceDrawBuilder::meshes_of(const PlacedPart& part, std::size_t index) const {
  const Surface& surface = part.shape->surfaces[index];
  const MeshVariant variant{!recolors(look) && !hides_faces(look.style), posed.exploded};
  const bool lines_as_points =
      look.style == Style::points && !has_faces(surface) && surface.topology != Topology::points;
  if (part.deformed.empty() && !lines_as_points) {
    return assets.meshes(part.shape_index, variant)[index];
  }
  Geometry geometry = geometry_of(surface);
  geometry.topology = lines_as_points ? Topology::points : geometry.topology;
  if (!part.deformed.empty()) {
    geometry.positions = part.deformed[index].positions;
    geometry.normals = part.deformed[index].normals;
    geometry.tangents = part.deformed[index].tangents;
  }
  return assets.make_meshes(part.shape_index, index, geometry, variant, {Preparation::quick, assets.threads()});
}

void SurfaceDrawBuilder::add_opaque(std::size_t part, const Mesh& mesh, const Material& material,
                                    const RasterState& state) {
  const std::vector<Mat4>& instances = posed.parts[part].instances;
  if (instances.size() == 1) {
    draws.opaque.add(mesh, instances.front(), material, state, {.id = id_of(part)});
  } else {
    draws.opaque.add(mesh, {}, material, state, {.id = id_of(part), .instances = instances});
  }
}

void SurfaceDrawBuilder::add_transparent(std::size_t part, std::size_t index, const BlendedDraw& draw) {
  const PlacedPart& placed = posed.parts[part];
  if (draw.material.base_color.a >= nearly_opaque) {
    // Exporters mark whole models as blended for a few soft texels. Their opaque texels must still hide the rest.
    Material solid = draw.material;
    solid.alpha_cutoff = std::max(solid.alpha_cutoff, nearly_opaque);
    solid.opaque = true;
    add_opaque(part, draw.mesh, solid, draw.state);
  }
  const Box& box = placed.deformed.empty() ? assets.surface_boxes(placed.shape_index)[index] : placed.box;
  for (const Mat4& instance : placed.instances) {
    draws.blended.push_back({draw.mesh, instance, draw.material, draw.state, id_of(part), transform_box(instance, box),
                             has_faces(placed.shape->surfaces[index])});
  }
}

void SurfaceDrawBuilder::add_surface(std::size_t part, std::size_t index) {
  const PlacedPart& placed = posed.parts[part];
  const Surface& surface = placed.shape->surfaces[index];
  if (placed.instances.empty() || is_empty(assets.surface_boxes(placed.shape_index)[index])) {
    return;
  }
  const SurfaceMeshes meshes = meshes_of(placed, index);
  const Cull cull = cull_of(look, material_of(assets.scene(), surface));
  add_mesh(part, index, meshes.single, cull);
  const bool filled = base_state.polygon_mode == PolygonMode::fill;
  add_mesh(part, index, meshes.doubled, cull == Cull::none && filled ? Cull::back : cull);
}

void SurfaceDrawBuilder::add_mesh(std::size_t part, std::size_t index, const Mesh& mesh, Cull cull) {
  if (mesh.primitive_count() == 0) {
    return;
  }
  const Surface& surface = posed.parts[part].shape->surfaces[index];
  const SceneMaterial& given = material_of(assets.scene(), surface);
  RasterState state = base_state;
  state.cull = cull;
  RasterState depth_only = state;
  depth_only.color_mask = no_color;

  Material material = restyled(given, look, part);
  if (!has_faces(surface) && surface.normals.empty() && !material.shader) {
    material.shader = emission_shaders.try_emplace(&given, emission_shader(material)).first->second;
  }
  const float cutoff = given.material.alpha_cutoff;
  if (hides_faces(look.style)) {
    const Material line{.base_color = edge_color_of(look, part), .shading = Shading::unlit, .opaque = true};
    add_opaque(part, mesh, has_faces(surface) ? coverage_of(given.material, cutoff) : line,
               has_faces(surface) ? depth_only : state);
  } else if (!material.opaque) {
    add_transparent(part, index, {.mesh = mesh, .material = material, .state = state});
  } else if (recolors(look) && cutoff > 0) {
    // The base map no longer gives the colour, but it still cuts out the shape.
    add_opaque(part, mesh, coverage_of(given.material, cutoff), depth_only);
    state.depth_compare = Compare::equal;
    add_opaque(part, mesh, material, state);
  } else {
    add_opaque(part, mesh, material, state);
  }
}

void SurfaceDrawBuilder::add_cap_of(const CrossSection& section) {
  const Surface& surface = posed.parts[section.part].shape->surfaces[section.surface];
  Material material = restyled(material_of(assets.scene(), surface), look, section.part);
  if (!recolors(look)) {
    const Color base = material.base_color;
    const Color tint = section.vertex_color;
    material.base_color = {base.r * tint.r, base.g * tint.g, base.b * tint.b};
  }
  RasterState state = base_state;
  state.color_mask = hides_faces(look.style) ? no_color : ColorMask{};
  add_cap(draws.opaque, section, material, state, id_of(section.part));
}

std::uint64_t count_blended(const Scene& scene, const PosedScene& posed, const DrawLook& look) {
  std::uint64_t count = 0;
  for (const PlacedPart& part : posed.parts) {
    for (const Surface& surface : part.shape->surfaces) {
      count += blends(material_of(scene, surface), look) ? part.instances.size() : 0;
    }
  }
  return count;
}

/// Each draw after its two sort keys.
auto back_to_front(std::span<const BlendedDraw> blended, const ResolvedCamera& camera) {
  // Where boxes have the same centre, as shells do, the smaller comes first.
  std::vector<std::tuple<float, float, const BlendedDraw*>> keyed;
  for (const BlendedDraw& draw : blended) {
    const Vec3 seen = camera.axes.of(center(draw.box) - camera.eye);
    keyed.emplace_back(sortable(camera.optics.radial ? -length(seen) : seen.z), length(draw.box.max - draw.box.min),
                       &draw);
  }
  std::sort(keyed.begin(), keyed.end());
  return keyed;
}

}  // namespace

SurfaceDraws draw_surfaces(const SceneAssets& assets, const PosedScene& posed, const DrawLook& look,
                           DepthDirection direction, std::span<const Vec4> planes,
                           std::span<const CrossSection> sections) {
  limits::blended_surfaces.check(count_blended(assets.scene(), posed, look));
  SurfaceDrawBuilder builder{assets, posed, look, common_state(look, direction, planes)};
  for (std::size_t part = 0; part < posed.parts.size(); ++part) {
    for (std::size_t surface = 0; surface < posed.parts[part].shape->surfaces.size(); ++surface) {
      builder.add_surface(part, surface);
    }
  }
  for (const CrossSection& section : sections) {
    if (look.cap && section.closed) {
      builder.add_cap_of(section);
    }
  }
  return std::move(builder.draws);
}

void add_blended(DrawList& draws, std::span<const BlendedDraw> blended, const ResolvedCamera& camera,
                 bool writes_data) {
  for (const auto& [depth, size, draw] : back_to_front(blended, camera)) {
    RasterState state = draw->state;
    state.blend = blend_over;
    state.depth_write = false;
    if (state.cull == Cull::none && draw->has_faces) {
      // The far side of a convex shape is made of its back faces.
      state.cull = Cull::front;
      draws.add(draw->mesh, draw->model, draw->material, state);
      state.cull = Cull::back;
    }
    draws.add(draw->mesh, draw->model, draw->material, state);
  }
  for (const BlendedDraw& draw : writes_data ? blended : std::span<const BlendedDraw>{}) {
    RasterState state = draw.state;
    state.color_mask = no_color;
    const Material material = coverage_of(draw.material, std::max(draw.material.alpha_cutoff, nearly_clear));
    draws.add(draw.mesh, draw.model, material, state, {.id = draw.id});
  }
}

}  // namespace smalti::scene
