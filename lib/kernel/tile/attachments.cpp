#include "kernel/tile/attachments.hpp"

#include "kernel/geometry/pixel_box.hpp"
#include "kernel/tile/pixel_format.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The pixels of a block, row by row.
template <class Pixel>
using BlockPixels = std::array<Pixel, lane_count>;

template <class Pixel>
SMALTI_INLINE std::byte* address_of(const Attachment& image, int x, int y) {
  return image.data + y * image.pitch + x * static_cast<std::ptrdiff_t>(sizeof(Pixel));
}

/// Calls `copy(in_image, in_block, bytes)` for each row of a block that the target has.
template <class Pixel, class Copy>
SMALTI_INLINE void for_each_row(const Tile& tile, const Attachment& image, std::size_t block, const Copy& copy) {
  const int x = tile.pixels.left + tile_middle + block_corners[block].x;
  const int y = tile.pixels.top + tile_middle + block_corners[block].y;
  std::byte* const first = address_of<Pixel>(image, x, y);
  constexpr std::size_t row_bytes = block_size * sizeof(Pixel);
  if (x + block_size <= tile.pixels.right && y + block_size <= tile.pixels.bottom) {
#pragma GCC unroll 4
    for (int row = 0; row < block_size; ++row) {
      copy(first + row * image.pitch, static_cast<std::size_t>(row) * row_bytes, row_bytes);
    }
    return;
  }
  for (int row = 0; row < min(block_size, tile.pixels.bottom - y); ++row) {
    copy(first + row * image.pitch, static_cast<std::size_t>(row) * row_bytes,
         static_cast<std::size_t>(min(block_size, tile.pixels.right - x)) * sizeof(Pixel));
  }
}

/// `Block` is sixteen of `Pixel`. Those that the target does not have are zero.
template <class Pixel, class Block = BlockPixels<Pixel>>
SMALTI_INLINE Block read_block(const Tile& tile, const Attachment& image, std::size_t block) {
  Block pixels{};
  for_each_row<Pixel>(tile, image, block, [&](const std::byte* stored, std::size_t offset, std::size_t bytes) {
    std::memcpy(reinterpret_cast<std::byte*>(&pixels) + offset, stored, bytes);
  });
  return pixels;
}

template <class Block>
SMALTI_INLINE void write_block(const Tile& tile, const Attachment& image, std::size_t block, const Block& pixels) {
  using Pixel = std::array<std::byte, sizeof(Block) / lane_count>;
  for_each_row<Pixel>(tile, image, block, [&](std::byte* stored, std::size_t offset, std::size_t bytes) {
    std::memcpy(stored, reinterpret_cast<const std::byte*>(&pixels) + offset, bytes);
  });
}

/// Calls `body(block)` for the blocks of which the target has a pixel.
template <class Body>
SMALTI_INLINE void for_each_block(const Tile& tile, const Body& body) {
  const auto blocks_in = [](int pixels) { return static_cast<std::size_t>((pixels + block_size - 1) / block_size); };
  const std::size_t columns = blocks_in(tile.pixels.right - tile.pixels.left);
  const std::size_t rows = blocks_in(tile.pixels.bottom - tile.pixels.top);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column) {
      body(row * blocks_across + column);
    }
  }
}

void begin_visibility(const Frame& frame, Tile& tile) {
  const Attachments& target = frame.target;
  for (std::size_t sample = 0; sample < frame.samples; ++sample) {
    const Visibility cleared{target.clear_depth, 0};
    for (Visibility& block : tile.visibility[sample]) {
      block = cleared;
    }
    if (target.depth.loaded) {
      for_each_block(tile, [&](std::size_t block) {
        tile.visibility[sample][block].depth = read_block<float, Floats>(tile, target.depth, block);
      });
    }
  }
}

void begin_stencil(const Frame& frame, Tile& tile) {
  const Attachments& target = frame.target;
  for_each_block(tile, [&](std::size_t block) {
    Ints values = target.clear_stencil;
    if (target.stencil.loaded) {
      const auto bytes = read_block<std::uint8_t>(tile, target.stencil, block);
      for (std::size_t lane = 0; lane < lane_count; ++lane) {
        values.set(lane, bytes[lane]);
      }
    }
    for (std::size_t sample = 0; sample < frame.samples; ++sample) {
      tile.stencil[sample][block] = values;
    }
  });
}

void begin_normals(const Attachments& target, Tile& tile) {
  for_each_block(tile, [&](std::size_t block) {
    Vectors& normals = tile.normals[block];
    normals = spread(target.clear_normal);
    if (target.normals.loaded) {
      const auto stored = read_block<std::array<float, 3>>(tile, target.normals, block);
      for (std::size_t lane = 0; lane < lane_count; ++lane) {
        normals.x.set(lane, stored[lane][0]);
        normals.y.set(lane, stored[lane][1]);
        normals.z.set(lane, stored[lane][2]);
      }
    }
  });
}

SMALTI_INLINE Quads resolved_color(const Tile& tile, std::size_t block) {
  const auto& color = tile.color;
  if (tile.color_states[block] == ColorState::per_pixel) {
    return color[0][block];
  }
  return ((color[0][block] + color[1][block]) + (color[2][block] + color[3][block])) * 0.25F;
}

/// `encode` turns a block's colours into its pixels.
template <class Encode>
[[gnu::flatten]] void write_color(const Tile& tile, const Encode& encode) {
  const Attachment image = tile.frame->target.color;
  const auto cleared = encode(spread(tile.frame->target.clear_color));
  for_each_block(tile, [&](std::size_t block) {
    if (tile.color_states[block] != ColorState::untouched) {
      write_block(tile, image, block, encode(resolved_color(tile, block)));
    } else if (!image.loaded) {
      write_block(tile, image, block, cleared);
    }
  });
}

BlockPixels<Float4> interleaved(const Quads& quads) {
  BlockPixels<Float4> pixels;
  store_quads([&](std::size_t lane) { return &pixels[lane]; }, quads);
  return pixels;
}

void end_color(const Attachments& target, const Tile& tile) {
  const Format format = target.format;
  const AlphaMode alpha = target.alpha;
  if (format == Format::rgba32f) {
    write_color(tile, [&](const Quads& color) { return interleaved(encode_floats(target, color)); });
  } else {
    write_color(tile, [format, alpha](const Quads& color) { return encode_bytes(format, alpha, color); });
  }
}

void end_stencil(const Attachments& target, const Tile& tile) {
  for_each_block(tile, [&](std::size_t block) {
    BlockPixels<std::uint8_t> bytes;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      bytes[lane] = static_cast<std::uint8_t>(tile.stencil[0][block][lane]);
    }
    write_block(tile, target.stencil, block, bytes);
  });
}

void end_normals(const Attachments& target, const Tile& tile) {
  for_each_block(tile, [&](std::size_t block) {
    const Vectors& normals = tile.normals[block];
    BlockPixels<std::array<float, 3>> pixels;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      pixels[lane] = {normals.x[lane], normals.y[lane], normals.z[lane]};
    }
    write_block(tile, target.normals, block, pixels);
  });
}

template <class Pixel>
void fill(const Attachment& image, const PixelBox& box, const Pixel& value) {
  if (!image.stored || image.loaded) {
    return;
  }
  BlockPixels<Pixel> run;
  for (Pixel& pixel : run) {
    pixel = value;
  }
  const std::size_t row_bytes = static_cast<std::size_t>(box.right - box.left) * sizeof value;
  for (int y = box.top; y < box.bottom; ++y) {
    std::byte* const row = address_of<Pixel>(image, box.left, y);
    std::size_t done = 0;
    for (; done + sizeof run <= row_bytes; done += sizeof run) {
      std::memcpy(row + done, &run, sizeof run);
    }
    if (done < row_bytes) {
      std::memcpy(row + done, &run, row_bytes - done);
    }
  }
}

}  // namespace

void begin_tile(const Frame& frame, TilePlace place, const TileMemory& memory) {
  Tile& tile = *static_cast<Tile*>(memory.tile);
  const Attachments& target = frame.target;
  const int left = place.column * tile_size;
  const int top = place.row * tile_size;
  tile.frame = &frame;
  tile.records = memory.records;
  tile.pixels = {left, top, min(left + tile_size, target.width), min(top + tile_size, target.height)};
  tile.window.middle_x = (left + tile_middle) * subpixels + subpixels / 2;
  tile.window.middle_y = (top + tile_middle) * subpixels + subpixels / 2;
  tile.color_states = {};
  begin_visibility(frame, tile);
  if (frame.uses_stencil || target.stencil.stored) {
    begin_stencil(frame, tile);
  }
  if (target.ids.stored) {
    for_each_block(tile, [&](std::size_t block) {
      tile.draw_ids[block] = target.ids.loaded ? read_block<std::int32_t, Ints>(tile, target.ids, block)
                                               : static_cast<std::int32_t>(target.clear_id);
    });
  }
  if (target.normals.stored) {
    begin_normals(target, tile);
  }
}

Quads untouched_color(const Tile& tile, std::size_t block) {
  const Attachments& target = tile.frame->target;
  if (!target.color.loaded) {
    return spread(target.clear_color);
  }
  if (target.format != Format::rgba32f) {
    return decode_bytes(target, read_block<std::int32_t, Ints>(tile, target.color, block));
  }
  const auto pixels = read_block<Float4>(tile, target.color, block);
  return decode_floats(target, load_quads([&](std::size_t lane) { return &pixels[lane]; }));
}

void end_tile(const TileMemory& memory) {
  const Tile& tile = *static_cast<const Tile*>(memory.tile);
  const Attachments& target = tile.frame->target;
  if (target.color.stored) {
    end_color(target, tile);
  }
  if (target.depth.stored) {
    for_each_block(tile, [&](std::size_t block) {
      write_block(tile, target.depth, block, saturate(tile.visibility[0][block].depth));
    });
  }
  if (target.stencil.stored) {
    end_stencil(target, tile);
  }
  if (target.ids.stored) {
    for_each_block(tile, [&](std::size_t block) { write_block(tile, target.ids, block, tile.draw_ids[block]); });
  }
  if (target.normals.stored) {
    end_normals(target, tile);
  }
}

void clear_tiles(const Frame& frame, const PixelBox& pixels) {
  const Attachments& target = frame.target;
  if (target.format == Format::rgba32f) {
    fill(target.color, pixels, interleaved(encode_floats(target, spread(target.clear_color)))[0]);
  } else {
    fill(target.color, pixels, encode_bytes(target.format, target.alpha, spread(target.clear_color))[0]);
  }
  fill(target.depth, pixels, target.clear_depth);
  fill(target.stencil, pixels, target.clear_stencil);
  fill(target.ids, pixels, target.clear_id);
  fill(target.normals, pixels, std::array{target.clear_normal.x, target.clear_normal.y, target.clear_normal.z});
}

}  // namespace smalti::kernel::SMALTI_ISA
