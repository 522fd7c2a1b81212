#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"
#include "io/gltf/document.hpp"
#include "io/image/texture_set.hpp"

namespace smalti::io::gltf {

/// Converts the materials that primitives use, and only those.
class Materials {
 public:
  struct Binding {
    std::size_t index;                 ///< In the result of finish().
    std::vector<std::size_t> uv_sets;  ///< The n of the TEXCOORD_n that become Surface::uvs and second_uvs.
  };

  Materials(const Document& document, LoadContext& context)
      : document_(document), context_(context), textures_(context) {}

  /// Material `index` of the document, or without an index glTF's default material.
  const Binding& use(std::optional<std::size_t> index);

  /// Decodes the textures, and returns the materials.
  std::vector<SceneMaterial> finish() &&;

 private:
  void add_maps(CheckedJson given, Binding& binding);
  void add_map(CheckedJson info, TextureMap Material::*slot, TextureUse use, Binding& binding);
  ImageId image_of(std::size_t texture);
  ImageId add_image(std::size_t index);

  const Document& document_;
  LoadContext& context_;
  TextureSet textures_;
  std::vector<SceneMaterial> materials_;
  std::map<std::optional<std::size_t>, Binding> bindings_;
  std::map<std::size_t, ImageId> images_;
};

}  // namespace smalti::io::gltf
