#pragma once

/// Turns the properties of triangles, and the filaments of a project, into materials, colours and texture coordinates.

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "io/image/texture_set.hpp"
#include "io/threemf/layers.hpp"
#include "io/threemf/model_part.hpp"
#include "io/threemf/slicer_project.hpp"

namespace smalti::io::threemf {

/// What the properties of an object's triangles amount to. Each vector is empty if no triangle needs it.
struct MeshAppearance {
  std::vector<std::optional<std::uint32_t>> materials;  ///< For each triangle.
  std::vector<Color> colors;                            ///< For each corner.
  std::vector<Vec2> uvs;                                ///< For each corner.
};

/// The materials of a scene, each made when it is first used.
class PropertyMaterials {
 public:
  /// `filaments` and the model parts that are passed later must outlive it.
  PropertyMaterials(Package& package, std::span<const Color> filaments, LoadContext& context)
      : package_(package), filaments_(filaments), context_(context), textures_(context) {}

  /// Properties that do not exist give a warning, and their triangles get no material.
  MeshAppearance appearance_of(const ModelPart& part, const ObjectResource& object);

  [[nodiscard]] bool has_filaments() const { return !filaments_.empty(); }

  /// Nothing if the file is not a project. As in the slicers, a filament that does not exist is the first.
  std::optional<std::uint32_t> of_filament(FilamentId filament);

  /// Removes the attributes that the material of `surface` does not use.
  void drop_unused_attributes(Surface& surface) const;

  std::vector<SceneMaterial> finish() &&;

 private:
  struct LayerImage {
    Image image;
    bool is_opaque = false;
  };

  template <class Make>
  std::uint32_t material_for(const void* source, const Make& make);
  std::uint32_t of_texture(const ModelPart& part, const TextureResource& texture);
  std::optional<EntryId> find_image(const ModelPart& part, const TextureResource& texture);
  const LayerImage* decode(const ModelPart& part, const TextureResource& texture);
  bool find_layers(const ModelPart& part, const TriangleProperties& properties, std::vector<PropertyLayer>& layers);
  bool set_simple_layers(const ModelPart& part, std::span<const PropertyLayer> layers, std::size_t triangle,
                         MeshAppearance& appearance);
  void bake(const ModelPart& part, const ObjectResource& object, std::span<const std::size_t> triangles,
            MeshAppearance& appearance);

  Package& package_;
  std::span<const Color> filaments_;
  LoadContext& context_;
  TextureSet textures_;
  std::vector<SceneMaterial> materials_;
  std::set<std::size_t> textured_;                           // The materials that should have a texture.
  std::map<const void*, std::uint32_t> material_of_source_;  // By the address of what it is made of.
  std::optional<std::uint32_t> vertex_color_material_;
  std::map<EntryId, ImageId> image_of_entry_;
  std::map<EntryId, LayerImage> layer_images_;
  std::map<const TextureResource*, const LayerImage*> image_of_layer_;
  std::uint64_t atlas_pixels_left_ = std::uint64_t{1} << 25;
};

}  // namespace smalti::io::threemf
