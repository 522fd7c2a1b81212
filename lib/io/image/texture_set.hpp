#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/error.hpp>
#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"
#include "io/image/maps.hpp"

namespace smalti::io {

/// How images become a texture.
enum class TextureUse {
  color,               ///< sRGB, with alpha as it is.
  data,                ///< Linear.
  masked_color,        ///< sRGB, with alpha from the second image. The alpha found decides how the material is drawn.
  translucent_color,   ///< The same, but the image is its own mask.
  bump,                ///< Heights or normals.
  roughness_metallic,  ///< Two grey images, packed as glTF does.
};

/// An image of a TextureSet, or nothing if it is absent.
using ImageId = std::optional<std::size_t>;

struct TextureRecipe {
  TextureUse use = TextureUse::color;
  ImageId image{};
  ImageId second_image{};
  auto operator<=>(const TextureRecipe&) const = default;
};

/// Collects the textures that materials want, then makes each once, in parallel.
class TextureSet {
 public:
  explicit TextureSet(LoadContext& context) : context_(context) {}

  /// Adds the image that a file in `folder` calls `name`, or warns that it is missing. An empty name is no image.
  ImageId add_file(const std::filesystem::path& folder, std::string_view name);

  /// Adds an encoded image, which warnings call `label`.
  ImageId add_encoded(std::string label, std::string bytes);

  /// Adds an image that needs no decoding.
  ImageId add_decoded(Image image);

  /// Asks that `map` of material number `material` gets a texture.
  void request(std::size_t material, TextureMap Material::*map, const TextureRecipe& recipe);

  /// Makes the requested textures. An image that cannot be decoded gives a warning; one past a limit, an Error.
  void apply(std::span<SceneMaterial> materials);

 private:
  struct Source {
    std::string label{};
    std::filesystem::path path{};
    std::string bytes{};
    Image decoded{};
    std::uint64_t pixels = 0;
    std::optional<Error> failure{};
  };
  struct MadeTexture {
    TextureRecipe recipe{};
    Texture texture{};
    Transparency transparency = Transparency::none;
    std::map<std::size_t, Error> failures{};
  };
  struct MapRequest {
    std::size_t material;
    TextureMap Material::*map;
    std::size_t made;
  };

  ImageId add(Source source);
  void measure_sources();
  void make(MadeTexture& made) const;
  std::optional<Image> decode(ImageId id, MadeTexture& made) const;
  void report(std::size_t source, const Error& failure);

  LoadContext& context_;
  std::vector<Source> sources_;
  std::vector<MadeTexture> made_;
  std::vector<MapRequest> requests_;
  std::map<std::filesystem::path, ImageId> source_of_path_;
  std::map<TextureRecipe, std::size_t> made_of_recipe_;
};

}  // namespace smalti::io
