#pragma once

// How the images of a model become a texture: at once, or when a picture first shows it.

#include <memory>

#include <smalti/texture.hpp>

#include "base/channels.hpp"
#include "io/common/on_demand_textures.hpp"
#include "io/image/image_source.hpp"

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

/// Whether the alpha that is found decides how the material is drawn.
constexpr bool is_masked(TextureUse use) {
  return use == TextureUse::masked_color || use == TextureUse::translucent_color;
}

/// The images of one texture. Either may be null.
struct TextureImages {
  TextureUse use = TextureUse::color;
  std::shared_ptr<const ImageSource> first{};
  std::shared_ptr<const ImageSource> second{};

  [[nodiscard]] bool may_have_alpha() const {
    return (first && first->header().may_have_alpha) || (second && is_masked(use));
  }
};

/// The pixels of a texture, from its decoded images, of which at least one is present.
Image combine_images(TextureUse use, std::optional<Image> first, const std::optional<Image>& second);

/// The texture of such pixels. `threads` is as TextureOptions::threads.
Texture texture_of_image(TextureUse use, const Image& image, int threads);

/// A texture that gives the same values in the channels `read`, but decodes its images only when a fragment needs them.
Texture texture_on_demand(TextureImages images, Channels read, const std::shared_ptr<OnDemandTextures>& demand);

/// The warning for an image that cannot be decoded. Throws Error instead if the image is past a limit.
std::string left_out_warning(const ImageSource& source, const Error& failure);

}  // namespace smalti::io
