#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/error.hpp>
#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"
#include "io/image/maps.hpp"
#include "io/image/texture_recipe.hpp"

namespace smalti::io {

/// An image of a TextureSet, or nothing if it is absent.
using ImageId = std::optional<std::size_t>;

struct TextureRecipe {
  TextureUse use = TextureUse::color;
  ImageId image{};
  ImageId second_image{};
  auto operator<=>(const TextureRecipe&) const = default;
};

/// Collects the textures that materials want, then makes each once: in parallel, or on demand if the
/// LoadContext says so.
class TextureSet {
 public:
  explicit TextureSet(LoadContext& context) : context_(context) {}

  /// Adds the image that a file in `folder` calls `name`, or warns that it is missing. An empty name is no image.
  ImageId add_file(const std::filesystem::path& folder, std::string_view name);

  /// Adds an encoded image, which warnings call `label`.
  ImageId add_encoded(std::string label, std::string bytes);

  /// The same for one that lies at a place in a file, and so need not be kept in memory.
  ImageId add_encoded(std::string label, ImagePlace place);

  /// Adds an image that needs no decoding.
  ImageId add_decoded(Image image);

  /// Asks that `map` of material number `material` gets a texture.
  void request(std::size_t material, TextureMap Material::*map, const TextureRecipe& recipe);

  /// Makes the requested textures. An image that cannot be decoded gives a warning; one past a limit, an Error.
  void apply(std::span<SceneMaterial> materials);

 private:
  struct Source {
    std::shared_ptr<ImageSource> image;
    std::optional<Error> failure{};
  };
  struct MadeTexture {
    TextureRecipe recipe{};
    Channels read{};  ///< By all the maps that it serves.
    Texture texture{};
    Transparency transparency = Transparency::none;
    std::map<std::size_t, Error> failures{};
  };
  struct MapRequest {
    std::size_t material;
    TextureMap Material::*map;
    std::size_t made;
  };

  ImageId add(ImageSource source);
  void measure_sources();
  TextureImages images_of(const TextureRecipe& recipe) const;
  void make_unless_it_can_wait(MadeTexture& made) const;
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
