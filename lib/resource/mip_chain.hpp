#pragma once

#include <functional>

#include <smalti/pixels.hpp>

#include "kernel/data/texture.hpp"
#include "parallel/threads.hpp"
#include "platform/memory.hpp"

namespace smalti::resource {

/// All that decides where a texture's texels lie.
struct TextureShape {
  int width = 0;
  int height = 0;
  kernel::TexelFormat format{};
  bool mipmaps = true;
};

/// The levels of a texture of this shape, without texels.
kernel::TextureData lay_out_levels(const TextureShape& shape);

/// Takes the pixels of an image one row at a time, from the top.
using RowSink = std::function<void(const void* pixels)>;

/// The texels of a texture, as kernels read them. Each way of building reuses the memory that the chain has, and gives
/// a level the same texels.
class MipChain {
 public:
  /// Calls `make_row(y, texels)` for each row of the finest level, from several threads.
  void build(const TextureShape& shape, const std::function<void(int y, std::byte* texels)>& make_row,
             parallel::Threads& threads);

  /// Converts `pixels`, whose pitch is not 0.
  void build(const ConstPixels& pixels, kernel::TexelFormat format, bool mipmaps, parallel::Threads& threads);

  /// Converts the rows that `stream` gives to its sink, and keeps only `first_level` and the coarser levels. The finer
  /// ones pass through a few rows of memory. The chain is complete only if all rows were given.
  void build_from_level(int first_level, const TextureShape& shape, Format pixel_format,
                        const std::function<void(const RowSink&)>& stream);

  const kernel::TextureData& data() const { return data_; }
  std::size_t bytes() const { return memory_.size(); }

 private:
  /// Returns the first texel.
  std::byte* allocate(const TextureShape& shape, int first_level);

  platform::Memory memory_;
  kernel::TextureData data_;
};

}  // namespace smalti::resource
