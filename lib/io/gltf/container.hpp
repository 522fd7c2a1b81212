#pragma once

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

}  // namespace smalti::io::gltf
