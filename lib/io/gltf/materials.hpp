#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"
#include "io/gltf/document.hpp"
#include "io/image/texture_set.hpp"

namespace smalti::io::gltf {

/// Converts the materials that primitives use, and only those.
class Materials {
 public:
  struct Use {
    std::size_t index;         ///< In the result of finish().
    std::vector<int> uv_sets;  ///< The n of the TEXCOORD_n that become Surface::uvs and second_uvs.
  };

  Materials(const Document& document, LoadContext& context)
      : document_(document), context_(context), textures_(context) {}

  /// Material `index` of the document, or glTF's default material for −1.
  const Use& use(int index);

  /// Decodes the textures, and returns the materials.
  std::vector<SceneMaterial> finish() &&;

 private:
  struct MapReference;

  void add_maps(const tinygltf::Material& given, Use& use);
  void add_map(const MapReference& reference, TextureMap Material::*slot, TextureUse texture_use, Use& use);
  ImageId image_of(int texture);
  ImageId add_image(int index);

  const Document& document_;
  LoadContext& context_;
  TextureSet textures_;
  std::vector<SceneMaterial> materials_;
  std::map<int, Use> uses_;
  std::map<int, ImageId> images_;
};

}  // namespace smalti::io::gltf
