#pragma once

// Copying blocks of pixels from and to the caller's images.

#include "kernel/geometry/pixel_box.hpp"
#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The pixels of a block, row by row.
template <class Pixel>
using BlockPixels = std::array<Pixel, block_pixels>;

/// The blocks of one tile in one image.
template <std::size_t PixelBytes>
class ImageTile {
 public:
  SMALTI_INLINE ImageTile(const Attachment& image, const PixelBox& tile)
      : first_(image.data + tile.top * image.pitch + tile.left * pixel_bytes),
        pitch_(image.pitch),
        width_(tile.right - tile.left),
        height_(tile.bottom - tile.top) {}

  /// Whether the image has all pixels of a block.
  SMALTI_INLINE bool has_all_of(std::size_t block) const {
    return x_of(block) + block_size <= width_ && y_of(block) + block_size <= height_;
  }

  /// These two read and write one part of a block, for which has_all_of() must hold.
  SMALTI_INLINE Ints read_part(std::size_t block, std::size_t part) const { return load_fours(rows_of(block, part)); }
  SMALTI_INLINE void write_part(std::size_t block, std::size_t part, const Ints& pixels) const {
    store_fours(rows_of(block, part), pixels);
  }

  /// Prefetches one of a block's rows for writing. Four blocks side by side share their cache lines, so each of them
  /// fetches a different row.
  SMALTI_INLINE void prefetch(std::size_t block) const {
    const int row = min(y_of(block) + static_cast<int>(block % block_size), height_ - 1);
    const int column = min(x_of(block | (block_size - 1)) + block_size, width_) - 1;
    SMALTI_PREFETCH_FOR_WRITING(first_ + row * pitch_ + column * pixel_bytes);
  }

  /// Pixels that the image does not have are left as they are.
  template <class Block>
  SMALTI_INLINE void read(std::size_t block, Block& pixels) const {
    static_assert(sizeof pixels == block_pixels * PixelBytes);
    for_each_row(block, [&](const std::byte* stored, std::size_t offset, std::size_t bytes) {
      std::memcpy(reinterpret_cast<std::byte*>(&pixels) + offset, stored, bytes);
    });
  }

  template <class Block>
  SMALTI_INLINE void write(std::size_t block, const Block& pixels) const {
    static_assert(sizeof pixels == block_pixels * PixelBytes);
    for_each_row(block, [&](std::byte* stored, std::size_t offset, std::size_t bytes) {
      std::memcpy(stored, reinterpret_cast<const std::byte*>(&pixels) + offset, bytes);
    });
  }

  /// Calls `body(block)` for the blocks of which the image has a pixel.
  template <class Body>
  SMALTI_INLINE void for_each_block(const Body& body) const {
    const auto blocks_in = [](int pixels) { return static_cast<std::size_t>((pixels + block_size - 1) / block_size); };
    for (std::size_t row = 0; row < blocks_in(height_); ++row) {
      for (std::size_t column = 0; column < blocks_in(width_); ++column) {
        body(row * blocks_across + column);
      }
    }
  }

 private:
  static constexpr auto pixel_bytes = static_cast<std::ptrdiff_t>(PixelBytes);

  SMALTI_INLINE static int x_of(std::size_t block) { return static_cast<int>(block % blocks_across) * block_size; }
  SMALTI_INLINE static int y_of(std::size_t block) { return static_cast<int>(block / blocks_across) * block_size; }
  SMALTI_INLINE std::byte* address_of(std::size_t block) const {
    return first_ + static_cast<std::ptrdiff_t>(block / blocks_across) * (block_size * pitch_) +
           block % blocks_across * block_size * PixelBytes;
  }

  SMALTI_INLINE auto rows_of(std::size_t block, std::size_t part) const {
    static_assert(PixelBytes == sizeof(std::int32_t));
    SMALTI_ASSERT(has_all_of(block));
    return [first = address_of(block), part, pitch = pitch_](std::size_t lane) {
      return first + static_cast<std::ptrdiff_t>((part * lane_count + lane) / block_size) * pitch;
    };
  }

  /// Calls `copy(in_image, in_block, bytes)` for each row of a block that the image has.
  template <class Copy>
  SMALTI_INLINE void for_each_row(std::size_t block, const Copy& copy) const {
    SMALTI_ASSERT(x_of(block) < width_ && y_of(block) < height_);
    constexpr std::size_t row_bytes = block_size * PixelBytes;
    std::byte* const first = address_of(block);
    if (has_all_of(block)) {
      unrolled<block_size>([&](std::size_t row) {
        copy(first + static_cast<std::ptrdiff_t>(row) * pitch_, row * row_bytes, row_bytes);
      });
      return;
    }
    const auto columns = static_cast<std::size_t>(min(block_size, width_ - x_of(block)));
    for (int row = 0; row < min(block_size, height_ - y_of(block)); ++row) {
      copy(first + row * pitch_, static_cast<std::size_t>(row) * row_bytes, columns * PixelBytes);
    }
  }

  std::byte* first_;
  std::ptrdiff_t pitch_;
  int width_;
  int height_;
};

}  // namespace smalti::kernel::SMALTI_ISA
