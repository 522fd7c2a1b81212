#include <utility>

#include <smalti/texture.hpp>

#include "base/checks.hpp"
#include "base/pitch.hpp"
#include "resource/access.hpp"
#include "resource/texel_rows.hpp"

namespace smalti {

namespace {

ConstPixels checked(ConstPixels pixels) {
  constexpr std::string_view field = "Texture: pixels";
  require(pixels.data != nullptr, field, "has null data");
  check_image_size(pixels.width, pixels.height, field);
  pixels.pitch = checked_pitch(pixels, field);
  return pixels;
}

/// An alpha that varies may meet a threshold, so its coarser levels are not rounded to bytes.
kernel::TexelFormat smallest_format_for(const ConstPixels& pixels) {
  if (!resource::is_opaque(pixels)) {
    return {kernel::ChannelType::unorm15, rgba_channels};
  }
  const bool has_linear_bytes = pixels.format == Format::rgba8 || pixels.format == Format::bgra8;
  return {has_linear_bytes ? kernel::ChannelType::unorm8 : kernel::ChannelType::unorm15, rgb_channels};
}

Texture texture_from(detail::TextureSource source) {
  Texture texture;
  detail::Access::set(texture, std::make_shared<detail::TextureSource>(std::move(source)));
  return texture;
}

}  // namespace

Texture resource::texture_of(MipChain chain) {
  const ConstPixels size{.width = chain.data().width, .height = chain.data().height};
  return texture_from({.chain = std::move(chain), .borrowed = size});
}

Texture resource::texture_of(OnDemandImage image) {
  const ConstPixels size{.width = image.shape.width, .height = image.shape.height};
  return texture_from({.borrowed = size, .on_demand = std::make_unique<OnDemandChain>(std::move(image))});
}

Texture::Texture(const ConstPixels& pixels, const TextureOptions& options) {
  parallel::Threads threads(options.threads);
  const ConstPixels given = checked(pixels);
  resource::MipChain chain;
  chain.build(given, smallest_format_for(given), options.mipmaps, threads);
  *this = resource::texture_of(std::move(chain));
}

Texture Texture::borrow(const ConstPixels& pixels) { return texture_from({.borrowed = checked(pixels)}); }

int Texture::width() const { return source_ ? source_->borrowed.width : 0; }

int Texture::height() const { return source_ ? source_->borrowed.height : 0; }

}  // namespace smalti
