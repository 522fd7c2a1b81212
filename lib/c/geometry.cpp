#include "c/convert.hpp"

namespace smalti::c {
namespace {

Attribute to_attribute(const smalti_attribute& attribute, std::size_t vertex_count) {
  if (attribute.data == nullptr) {
    return {};
  }
  return {attribute.data, vertex_count, attribute.components, attribute.stride,
          to_enum<ComponentType::srgb8, SMALTI_COMPONENT_SRGB8>(attribute.type, "an attribute's type")};
}

Indices to_indices(const smalti_geometry& geometry) {
  if (geometry.short_indices) {
    return {static_cast<const std::uint16_t*>(geometry.indices), geometry.index_count};
  }
  return {static_cast<const std::uint32_t*>(geometry.indices), geometry.index_count};
}

}  // namespace

Geometry to_geometry(const smalti_geometry* given) {
  const smalti_geometry geometry = read_sized(given, "geometry");
  if (geometry.vertex_count > 0) {
    required(geometry.positions.data, "geometry.positions.data");
  }
  const auto view = [&](const smalti_attribute& attribute) { return to_attribute(attribute, geometry.vertex_count); };
  return {.positions = view(geometry.positions),
          .normals = view(geometry.normals),
          .uvs = view(geometry.uvs),
          .colors = view(geometry.colors),
          .indices = to_indices(geometry),
          .topology = to_enum<Topology::points, SMALTI_TOPOLOGY_POINTS>(geometry.topology, "topology"),
          .tangents = view(geometry.tangents),
          .second_uvs = view(geometry.second_uvs),
          .custom = {view(geometry.custom[0]), view(geometry.custom[1]), view(geometry.custom[2]),
                     view(geometry.custom[3])},
          .clip_space = geometry.clip_space};
}

}  // namespace smalti::c

smalti_status smalti_create_mesh(const smalti_geometry* geometry, const smalti_mesh_options* options,
                                 smalti_mesh** mesh) {
  using namespace smalti;
  return c::create(mesh, [&] {
    const smalti_mesh_options chosen = c::read_options(options, "options");
    const auto preparation =
        c::to_enum<Preparation::quick, SMALTI_PREPARATION_QUICK>(chosen.preparation, "preparation");
    return Mesh(c::to_geometry(geometry), {.preparation = preparation, .threads = chosen.threads});
  });
}

void smalti_destroy_mesh(smalti_mesh* mesh) { delete mesh; }
