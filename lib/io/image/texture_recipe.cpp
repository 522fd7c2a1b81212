#include "io/image/texture_recipe.hpp"

#include <algorithm>
#include <utility>

#include "io/image/maps.hpp"
#include "resource/texel_rows.hpp"
#include "resource/texture_source.hpp"

namespace smalti::io {
namespace {

Image white_image(int width, int height) {
  return {width, height, std::vector<std::uint8_t>(std::size_t{4} * static_cast<std::size_t>(width * height), 255)};
}

Image white_like(const Image& image) { return white_image(image.width, image.height); }

bool is_color(TextureUse use) { return use == TextureUse::color || is_masked(use); }

Format pixel_format_for(TextureUse use) { return is_color(use) ? Format::rgba8_srgb : Format::rgba8; }

kernel::TexelFormat texel_format_for(TextureUse use, Channels read, bool has_alpha) {
  const int end = std::min(read.first + read.count, has_alpha ? 4 : 3);
  if (is_color(use)) {
    return {kernel::ChannelType::unorm15, end == 4 ? rgba_channels : rgb_channels};
  }
  return {kernel::ChannelType::unorm8, {read.first, static_cast<std::uint8_t>(end - read.first)}};
}

// Calls `work(*source)`, and returns whether the image is there and not broken.
template <class Work>
bool try_image(const std::shared_ptr<const ImageSource>& source, OnDemandTextures& demand, const Work& work) {
  try {
    if (source) {
      work(*source);
    }
    return source != nullptr;
  } catch (const Error& failure) {
    demand.warn(left_out_warning(*source, failure));
    return false;
  }
}

bool decode_texture_rows(const TextureImages& images, OnDemandTextures& demand, const ImageRowSink& sink) {
  if (!images.second && images.use != TextureUse::bump && images.use != TextureUse::roughness_metallic) {
    return try_image(images.first, demand, [&](const ImageSource& source) { source.decode_rows(sink); });
  }
  std::optional<Image> first;
  std::optional<Image> second;
  try_image(images.first, demand, [&](const ImageSource& source) { first = source.decode(); });
  try_image(images.second, demand, [&](const ImageSource& source) { second = source.decode(); });
  if (!first && !second) {
    return false;
  }
  if (images.first && !first) {
    // The texture has had this image's size from the start.
    first =
        white_image(static_cast<int>(images.first->header().width), static_cast<int>(images.first->header().height));
  }
  give_rows(combine_images(images.use, std::move(first), second), sink);
  return true;
}

}  // namespace

Image combine_images(TextureUse use, std::optional<Image> first, const std::optional<Image>& second) {
  if (use == TextureUse::roughness_metallic) {
    Image packed = white_like(first ? *first : *second);
    if (first) {
      copy_into_channel(*first, packed, 1);
    }
    if (second) {
      copy_into_channel(*second, packed, 2);
    }
    return packed;
  }
  Image image = first ? std::move(*first) : white_like(*second);
  if (second) {
    copy_into_channel(*second, image, 3);
  }
  return use == TextureUse::bump && !looks_like_normal_map(image) ? normals_of_heights(image) : std::move(image);
}

Texture texture_of_image(TextureUse use, const Image& image, int threads) {
  ConstPixels pixels = image.pixels(pixel_format_for(use));
  pixels.pitch = std::ptrdiff_t{4} * image.width;
  parallel::Threads loops(threads);
  resource::MipChain chain;
  chain.build(pixels, texel_format_for(use, rgba_channels, !resource::is_opaque(pixels)), true, loops);
  return resource::texture_of(std::move(chain));
}

Texture texture_on_demand(TextureImages images, Channels read, const std::shared_ptr<OnDemandTextures>& demand) {
  demand->note_texture();
  const ImageHeader& header = (images.first ? images.first : images.second)->header();
  resource::OnDemandImage image{.shape = {static_cast<int>(header.width), static_cast<int>(header.height),
                                          texel_format_for(images.use, read, images.may_have_alpha())},
                                .pixel_format = pixel_format_for(images.use),
                                .likely_texels = demand->likely_texels()};
  image.decode = [images = std::move(images), demand](const resource::RowSink& sink) {
    return decode_texture_rows(images, *demand, sink);
  };
  return resource::texture_of(std::move(image));
}

std::string left_out_warning(const ImageSource& source, const Error& failure) {
  if (failure.code() == ErrorCode::limit_exceeded) {
    throw Error(failure.code(), source.label() + ": " + failure.what());
  }
  return source.label() + " is left out: " + failure.what();
}

}  // namespace smalti::io
