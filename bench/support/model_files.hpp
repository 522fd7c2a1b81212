#pragma once

/// Generated geometry as the bytes of model files.

#include <span>
#include <string>
#include <string_view>

#include <smalti/scene.hpp>

namespace smalti::bench {

struct ModelFormat {
  const char* name;
  const char* extension;
  /// Takes a list of triangles with normals. Of the vertices' normals, only OBJ keeps any.
  std::string (*write)(const Surface&);
};

std::span<const ModelFormat> model_formats();

/// A binary glTF file of these two chunks.
std::string glb_of(std::string json, std::string_view buffer);

}  // namespace smalti::bench
