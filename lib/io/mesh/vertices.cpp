#include "io/mesh/key_set.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io {

Surface gather_vertices(const Surface& surface, std::span<const std::uint32_t> selection) {
  return {.positions = gather(surface.positions, selection),
          .normals = gather(surface.normals, selection),
          .uvs = gather(surface.uvs, selection),
          .colors = gather(surface.colors, selection),
          .topology = surface.topology,
          .material = surface.material};
}

std::vector<std::uint32_t> compact(std::span<std::uint32_t> indices) {
  KeySet<1> used(indices.size() / 4);
  for (std::uint32_t& index : indices) {
    index = used.add({index});
  }
  return mapped(used.keys(), [](KeySet<1>::Key key) { return key[0]; });
}

}  // namespace smalti::io
