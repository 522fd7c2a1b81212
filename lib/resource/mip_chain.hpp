#pragma once

#include <smalti/pixels.hpp>

#include "kernel/data/texture.hpp"
#include "parallel/threads.hpp"
#include "platform/memory.hpp"

namespace smalti::resource {

/// The texels of a texture, as kernels read them.
class MipChain {
 public:
  /// Converts `pixels`, whose pitch is not 0, reusing the memory that the chain has.
  void build(const ConstPixels& pixels, bool mipmaps, parallel::Threads& threads);

  const kernel::TextureData& data() const { return data_; }
  std::size_t bytes() const { return memory_.size(); }

 private:
  platform::Memory memory_;
  kernel::TextureData data_;
};

}  // namespace smalti::resource
