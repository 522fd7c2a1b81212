#include <smalti/texture.hpp>

#include "resource/access.hpp"
#include "resource/checks.hpp"

namespace smalti {

namespace {

ConstPixels checked(ConstPixels pixels) {
  constexpr std::string_view field = "Texture: pixels";
  resource::require(pixels.data != nullptr, field, "has null data");
  pixels.pitch = resource::checked_pitch(pixels.width, pixels.height, pixels.pitch,
                                         resource::checked_pixel_bytes(pixels.format, field), field);
  return pixels;
}

}  // namespace

Texture::Texture(const ConstPixels& pixels, const TextureOptions& options) {
  parallel::Threads threads(options.threads);
  auto source = std::make_shared<detail::TextureSource>();
  source->chain.build(checked(pixels), options.mipmaps, threads);
  source->borrowed = {.width = pixels.width, .height = pixels.height};
  source_ = std::move(source);
}

Texture Texture::borrow(const ConstPixels& pixels) {
  Texture texture;
  texture.source_ = std::make_shared<detail::TextureSource>(detail::TextureSource{{}, checked(pixels)});
  return texture;
}

int Texture::width() const { return source_ ? source_->borrowed.width : 0; }

int Texture::height() const { return source_ ? source_->borrowed.height : 0; }

}  // namespace smalti
