#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <assimp/scene.h>

#include <smalti/scene.hpp>

#include "io/image/texture_set.hpp"
#include "io/loading.hpp"

namespace smalti::io {

/// Converts the materials that meshes use, and only those.
class AssimpMaterials {
 public:
  AssimpMaterials(const aiScene& source, Loading& loading) : source_(source), loading_(loading), textures_(loading) {}

  /// The index that the material of `mesh` has in the result of finish(); nothing if it is only Assimp's stand-in.
  std::optional<std::size_t> use(const aiMesh& mesh);

  /// The channel of texture coordinates that the material of `mesh` wants.
  [[nodiscard]] unsigned uv_channel(const aiMesh& mesh) const;

  /// Decodes the textures, and returns the materials.
  std::vector<SceneMaterial> finish() &&;

 private:
  void add_maps(const aiMaterial& given, std::size_t index);
  ImageId image_called(const std::string& name);

  const aiScene& source_;
  Loading& loading_;
  TextureSet textures_;
  std::vector<SceneMaterial> materials_;
  std::map<std::pair<unsigned, bool>, std::size_t> indices_;
  std::map<std::string, ImageId> images_;
};

}  // namespace smalti::io
