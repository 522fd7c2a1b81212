// The start and the end of a tile: clears its planes or loads them from the target, and resolves and stores them.

#include "kernel/tile/load_store.hpp"

#include "kernel/tile/block_io.hpp"
#include "kernel/tile/pixel_format.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

using Normal = std::array<float, 3>;

void begin_visibility(const PassData& pass, Tile& tile) {
  const Attachments& target = pass.target;
  const Floats depth = target.clear_depth;
  for (std::size_t sample = 0; sample < pass.samples; ++sample) {
    for (Visibility& block : tile.visibility[sample]) {
      unrolled<block_parts>([&](std::size_t part) { block.depth[part] = depth; });
      unrolled<block_parts>([&](std::size_t part) { block.triangle[part] = 0; });
    }
    if (target.depth.loaded) {
      const ImageTile<sizeof(float)> image(target.depth, tile.pixels);
      image.for_each_block([&](std::size_t block) { image.read(block, tile.visibility[sample][block].depth); });
    }
  }
}

void begin_stencil(const PassData& pass, Tile& tile) {
  const Attachments& target = pass.target;
  for (BlockOf<Ints>& block : tile.stencil[0]) {
    unrolled<block_parts>([&](std::size_t part) { block[part] = target.clear_stencil; });
  }
  if (target.stencil.loaded) {
    const ImageTile<1> image(target.stencil, tile.pixels);
    image.for_each_block([&](std::size_t block) {
      BlockPixels<std::uint8_t> bytes{};
      image.read(block, bytes);
      for (std::size_t pixel = 0; pixel < block_pixels; ++pixel) {
        tile.stencil[0][block][pixel / lane_count].set(pixel % lane_count, bytes[pixel]);
      }
    });
  }
  for (std::size_t sample = 1; sample < pass.samples; ++sample) {
    tile.stencil[sample] = tile.stencil[0];
  }
}

void begin_ids(const Attachments& target, Tile& tile) {
  const ImageTile<sizeof(std::uint32_t)> image(target.ids, tile.pixels);
  image.for_each_block([&](std::size_t block) {
    unrolled<block_parts>(
        [&](std::size_t part) { tile.draw_ids[block][part] = static_cast<std::int32_t>(target.clear_id); });
    if (target.ids.loaded) {
      image.read(block, tile.draw_ids[block]);
    }
  });
}

void begin_normals(const Attachments& target, Tile& tile) {
  const ImageTile<sizeof(Normal)> image(target.normals, tile.pixels);
  image.for_each_block([&](std::size_t block) {
    unrolled<block_parts>([&](std::size_t part) { tile.normals[block][part] = broadcast(target.clear_normal); });
    if (target.normals.loaded) {
      BlockPixels<Normal> stored{};
      image.read(block, stored);
      for (std::size_t pixel = 0; pixel < block_pixels; ++pixel) {
        Vec3Lanes& normals = tile.normals[block][pixel / lane_count];
        normals.x.set(pixel % lane_count, stored[pixel][0]);
        normals.y.set(pixel % lane_count, stored[pixel][1]);
        normals.z.set(pixel % lane_count, stored[pixel][2]);
      }
    }
  });
}

SMALTI_INLINE Vec4Lanes resolved_color(const Tile& tile, std::size_t block, std::size_t part) {
  const auto sample = [&](std::size_t number) { return tile.color[number][block][part]; };
  if (tile.color_states[block] == ColorState::per_pixel) {
    return sample(0);
  }
  if (tile.color_states[block] == ColorState::summed) {
    return transpose_sections(sample(0));
  }
  return ((sample(0) + sample(1)) + (sample(2) + sample(3))) * 0.25F;
}

/// `encode` turns a vector of colours into their pixels.
template <class Encode>
SMALTI_FLATTEN void write_color(const Tile& tile, const Encode& encode) {
  const Attachments& target = tile.pass->target;
  using Encoded = decltype(encode(Vec4Lanes{}));
  const ImageTile<sizeof(Encoded) / lane_count> image(target.color, tile.pixels);
  const bool keeps_untouched = target.color.loaded;
  BlockOf<Encoded> cleared;
  unrolled<block_parts>([&](std::size_t part) { cleared[part] = encode(broadcast(target.clear_color)); });
  image.for_each_block([&](std::size_t block) {
    if (const std::size_t below = block + std::size_t{2} * blocks_across;
        below < block_count && tile.color_states[below] != ColorState::written) {
      image.prefetch(below);
    }
    const ColorState state = tile.color_states[block];
    if (state != ColorState::untouched && state != ColorState::written) {
      BlockOf<Encoded> pixels;
      unrolled<block_parts>([&](std::size_t part) { pixels[part] = encode(resolved_color(tile, block, part)); });
      image.write(block, pixels);
    } else if (state == ColorState::untouched && !keeps_untouched) {
      image.write(block, cleared);
    }
  });
}

bool is_all_written(const Tile& tile) {
  constexpr std::int32_t four_written = static_cast<std::int32_t>(ColorState::written) * 0x01010101;
  Mask written = Ints(0) == 0;
  for (std::size_t block = 0; block < block_count; block += sizeof(Ints)) {
    written = written & (load(reinterpret_cast<const std::int32_t*>(&tile.color_states[block])) == four_written);
  }
  return lanes_of(written) == all_lanes;
}

void end_color(const Attachments& target, const Tile& tile) {
  if (target.format == Format::rgba32f) {
    write_color(tile, [&](const Vec4Lanes& color) { return encode_floats(target.alpha, color); });
  } else {
    write_color(tile, ByteEncoder(target));
  }
}

void end_depth(const Attachments& target, const Tile& tile) {
  const ImageTile<sizeof(float)> image(target.depth, tile.pixels);
  image.for_each_block([&](std::size_t block) {
    BlockOf<Floats> depth;
    unrolled<block_parts>([&](std::size_t part) { depth[part] = saturate(tile.visibility[0][block].depth[part]); });
    image.write(block, depth);
  });
}

void end_stencil(const Attachments& target, const Tile& tile) {
  const ImageTile<1> image(target.stencil, tile.pixels);
  image.for_each_block([&](std::size_t block) {
    BlockPixels<std::uint8_t> bytes;
    for (std::size_t pixel = 0; pixel < block_pixels; ++pixel) {
      bytes[pixel] = static_cast<std::uint8_t>(value_at(tile.stencil[0][block], pixel));
    }
    image.write(block, bytes);
  });
}

void end_normals(const Attachments& target, const Tile& tile) {
  const ImageTile<sizeof(Normal)> image(target.normals, tile.pixels);
  image.for_each_block([&](std::size_t block) {
    BlockPixels<Normal> pixels;
    for (std::size_t pixel = 0; pixel < block_pixels; ++pixel) {
      const Vec3Lanes& normals = tile.normals[block][pixel / lane_count];
      const std::size_t lane = pixel % lane_count;
      pixels[pixel] = {normals.x[lane], normals.y[lane], normals.z[lane]};
    }
    image.write(block, pixels);
  });
}

}  // namespace

void begin_tile(const PassData& pass, TilePlace place, const TileMemory& memory) {
  Tile& tile = *static_cast<Tile*>(memory.tile);
  const Attachments& target = pass.target;
  const int left = place.column * tile_size;
  const int top = place.row * tile_size;
  tile.pass = &pass;
  tile.batch.records = memory.records;
  tile.batch.packed = false;
  tile.pixels = {left, top, min(left + tile_size, target.width), min(top + tile_size, target.height)};
  tile.window.middle_x = (left + tile_middle) * subpixels + subpixels / 2;
  tile.window.middle_y = (top + tile_middle) * subpixels + subpixels / 2;
  tile.color_states = {};
  tile.clear_pixel = ByteEncoder(target)(broadcast(target.clear_color));
  begin_visibility(pass, tile);
  if (pass.uses_stencil || target.stencil.stored) {
    begin_stencil(pass, tile);
  }
  if (target.ids.stored) {
    begin_ids(target, tile);
  }
  if (target.normals.stored) {
    begin_normals(target, tile);
  }
}

SMALTI_NOINLINE void begin_color(Tile& tile, std::size_t block) {
  const Attachments& target = tile.pass->target;
  BlockOf<Vec4Lanes>& color = tile.color[0][block];
  if (!target.color.loaded) {
    unrolled<block_parts>([&](std::size_t part) { color[part] = broadcast(target.clear_color); });
  } else if (target.format == Format::rgba32f) {
    BlockOf<FloatPixels> pixels{};
    ImageTile<sizeof(Color)>(target.color, tile.pixels).read(block, pixels);
    unrolled<block_parts>([&](std::size_t part) { color[part] = decode_floats(target.alpha, pixels[part]); });
  } else {
    BlockPixels<std::int32_t> pixels{};
    ImageTile<sizeof(std::int32_t)>(target.color, tile.pixels).read(block, pixels);
    for (std::size_t part = 0; part < block_parts; ++part) {
      color[part] = decode_bytes(target, load(&pixels[part * lane_count]));
    }
  }
  tile.color_states[block] = ColorState::per_pixel;
}

void end_tile(const TileMemory& memory) {
  const Tile& tile = *static_cast<const Tile*>(memory.tile);
  const Attachments& target = tile.pass->target;
  if (target.color.stored && !is_all_written(tile)) {
    end_color(target, tile);
  }
  if (target.depth.stored) {
    end_depth(target, tile);
  }
  if (target.stencil.stored) {
    end_stencil(target, tile);
  }
  if (target.ids.stored) {
    const ImageTile<sizeof(std::uint32_t)> image(target.ids, tile.pixels);
    image.for_each_block([&](std::size_t block) { image.write(block, tile.draw_ids[block]); });
  }
  if (target.normals.stored) {
    end_normals(target, tile);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
