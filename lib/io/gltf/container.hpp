#pragma once

// The ways in which a glTF file packs its bytes.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace smalti::io::gltf {

/// The pieces of a binary glTF file, as views of its bytes.
struct Chunks {
  std::string_view json;
  std::optional<std::string_view> binary{};
};

/// Splits a file that begins with "glTF". Throws Error if it is truncated or of another version.
Chunks split_glb(std::string_view bytes);

/// The bytes in a "data:" URI; nothing for any other URI. Throws Error if its base64 is broken.
std::optional<std::string> decode_data_uri(std::string_view uri);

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
