#pragma once

/// Multi-properties blend several colours and textures on one triangle, each with its own coordinates. A Material has
/// only one map for its base colour, so they are blended beforehand, into a cell of an atlas for each triangle.

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include <smalti/load.hpp>

#include "io/threemf/model_part.hpp"

namespace smalti::io::threemf {

/// One layer on one triangle: a texture if it has an image, and otherwise colours.
struct PropertyLayer {
  std::array<Color, 3> colors{};
  std::array<Vec2, 3> uvs{};
  const TextureResource* texture = nullptr;
  const Image* image = nullptr;
  bool is_material = false;
  bool multiplies = false;
};

/// The opaque colour of one or more layers at the point with the barycentric `weights`.
Color blend_layers(std::span<const PropertyLayer> layers, Vec3 weights);

/// Triangles whose cells are of one size.
struct LayerAtlas {
  Image image;
  bool has_room_for_mipmaps = false;  ///< Small cells would run into each other in the smaller levels.
  std::vector<std::size_t> triangles;
  std::vector<Vec2> uvs;  ///< Three for each of those.
};

/// Sets `layers` to those of a triangle. Several threads may call it at once.
using LayerSource = std::function<void(std::size_t triangle, std::vector<PropertyLayer>& layers)>;

/// Blends the layers of one or more `triangles`, at the resolution of their textures as far as about `most_pixels`
/// allow.
std::vector<LayerAtlas> bake_layers(std::span<const std::size_t> triangles, const LayerSource& source,
                                    std::uint64_t most_pixels, LoadContext& context);

}  // namespace smalti::io::threemf
