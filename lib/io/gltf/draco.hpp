#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/gltf/accessor.hpp"

namespace smalti::io::gltf {

struct DracoAttribute {
  std::string bytes;  ///< A value for each vertex, without padding.
  std::size_t components = 0;
  ComponentType component_type = ComponentType::float32;
};

/// A triangle mesh that Draco has decompressed.
struct DracoMesh {
  std::size_t vertex_count = 0;
  std::vector<std::uint32_t> indices;
  std::map<std::size_t, DracoAttribute> attributes;  ///< By their ids.
};

/// The sum of the counts of faces and vertices in the header. Throws Error unless the data is a mesh of version 2.2.
std::uint64_t count_draco_elements(std::string_view bytes);

/// Throws Error if the data is broken.
DracoMesh decompress_draco(std::string_view bytes);

}  // namespace smalti::io::gltf
