#pragma once

// What lies behind a Texture, and the ways of making one that are not public.

#include <memory>

#include <smalti/texture.hpp>

#include "resource/mip_chain.hpp"
#include "resource/on_demand_chain.hpp"

namespace smalti::detail {

struct TextureSource {
  resource::MipChain chain{};  ///< Empty unless the texels were made at once.
  ConstPixels borrowed{};      ///< Null unless the pixels are borrowed, but it always gives the size.
  std::unique_ptr<const resource::OnDemandChain> on_demand{};

  /// The texels of a texture that is not borrowed.
  const kernel::TextureData& data() const { return on_demand ? on_demand->data() : chain.data(); }
};

}  // namespace smalti::detail

namespace smalti::resource {

/// A texture of any TexelFormat, from a chain that has all its levels.
Texture texture_of(MipChain chain);

/// A texture that costs no time and no memory until a fragment shows it.
Texture texture_of(OnDemandImage image);

}  // namespace smalti::resource
