#include <smalti/texture.hpp>

#include "base/checks.hpp"
#include "base/pitch.hpp"
#include "resource/access.hpp"

namespace smalti {

namespace {

ConstPixels checked(ConstPixels pixels) {
  constexpr std::string_view field = "Texture: pixels";
  require(pixels.data != nullptr, field, "has null data");
  check_image_size(pixels.width, pixels.height, field);
  pixels.pitch = checked_pitch(pixels, field);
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
