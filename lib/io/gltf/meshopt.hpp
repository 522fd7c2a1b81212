#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace smalti::io::gltf {

/// A buffer view under EXT_meshopt_compression.
struct MeshoptView {
  std::string_view bytes;
  std::size_t count = 0;
  std::size_t stride = 0;
  std::string mode;
  std::string filter;
};

/// The `count` × `stride` bytes of the view. Throws Error if it is broken.
std::string decompress(const MeshoptView& view);

}  // namespace smalti::io::gltf
