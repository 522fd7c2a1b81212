// Fills the pixels of tiles that nothing is drawn to, straight in the target.

#include "kernel/tile/load_store.hpp"
#include "kernel/tile/pixel_format.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// An image of this many bytes will not stay in a core's caches, so there is no use in reading its lines to fill them.
constexpr std::size_t least_streamed_bytes = std::size_t{4} << 20U;

/// The clear value, repeated. Its period of three cache lines is a whole number of pixels of every size. The other two
/// lines let a copy of one line begin at any byte of the period.
using Pattern = std::array<std::byte, 5 * cache_line>;
constexpr std::size_t pattern_period = 3 * cache_line;

template <bool Streams>
void fill_row(std::byte* row, std::size_t bytes, const Pattern& pattern) {
  const std::size_t to_line = -reinterpret_cast<std::uintptr_t>(row) % cache_line;
  std::size_t done = to_line < bytes ? to_line : bytes;
  std::memcpy(row, pattern.data(), done);
  std::size_t phase = done;
  for (; done + cache_line <= bytes; done += cache_line) {
    SMALTI_UNROLL(4)
    for (std::size_t offset = 0; offset < cache_line; offset += sizeof(Ints)) {
      Ints values;
      std::memcpy(&values.batch.data, &pattern[phase + offset], sizeof values);
      if constexpr (Streams) {
        stream(row + done + offset, values);
      } else {
        store(reinterpret_cast<std::int32_t*>(row + done + offset), values);
      }
    }
    phase = phase + cache_line < pattern_period ? phase + cache_line : phase + cache_line - pattern_period;
  }
  SMALTI_ASSERT(phase + (bytes - done) <= pattern.size());
  std::memcpy(row + done, &pattern[phase], bytes - done);
}

template <class Pixel>
void fill(const Attachments& target, const Attachment& image, const PixelBox& box, const Pixel& value) {
  static_assert(pattern_period % sizeof value == 0);
  if (!image.stored || image.loaded) {
    return;
  }
  Pattern pattern;
  for (std::size_t pixel = 0; pixel < pattern.size() / sizeof value; ++pixel) {
    std::memcpy(&pattern[pixel * sizeof value], &value, sizeof value);
  }
  const bool streams =
      static_cast<std::size_t>(target.width) * static_cast<std::size_t>(target.height) * sizeof value >=
      least_streamed_bytes;
  for (int y = box.top; y < box.bottom; ++y) {
    (streams ? fill_row<true>
             : fill_row<false>)(image.data + y * image.pitch + box.left * static_cast<std::ptrdiff_t>(sizeof value),
                                static_cast<std::size_t>(box.right - box.left) * sizeof value, pattern);
  }
}

}  // namespace

void clear_tiles(const PassData& pass, const PixelBox& pixels) {
  const Attachments& target = pass.target;
  if (target.format == Format::rgba32f) {
    fill(target, target.color, pixels, encode_floats(target.alpha, broadcast(target.clear_color))[0]);
  } else {
    fill(target, target.color, pixels, ByteEncoder(target)(broadcast(target.clear_color))[0]);
  }
  fill(target, target.depth, pixels, target.clear_depth);
  fill(target, target.stencil, pixels, target.clear_stencil);
  fill(target, target.ids, pixels, target.clear_id);
  fill(target, target.normals, pixels, target.clear_normal);
  finish_streaming();
}

}  // namespace smalti::kernel::SMALTI_ISA
