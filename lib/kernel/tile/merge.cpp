#include "kernel/tile/merge.hpp"

#include "kernel/tile/blend.hpp"
#include "kernel/tile/block_io.hpp"
#include "kernel/tile/load_store.hpp"
#include "kernel/tile/pixel_format.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Whether each pixel has all of its samples or none.
SMALTI_INLINE bool has_whole_pixels(const FragmentBlock& group) {
  const auto samples = __builtin_bit_cast(std::uint64_t, group.samples);
  return samples == (samples << 16U | samples >> 48U);
}

/// Makes the tile hold a block's colour finely enough for a group, and returns how many samples that is.
SMALTI_INLINE std::size_t open_color(Tile& tile, std::size_t block, bool whole_pixels) {
  ColorState& state = tile.color_states[block];
  if (state == ColorState::untouched) {
    begin_color(tile, block);
  }
  if (state == ColorState::per_pixel && !whole_pixels) {
    unrolled<block_parts>([&](std::size_t part) {
      const Vec4Lanes color = tile.color[0][block][part];
      unrolled<max_samples - 1>([&](std::size_t sample) { tile.color[sample + 1][block][part] = color; });
    });
    state = ColorState::per_sample;
  }
  return state == ColorState::per_sample ? max_samples : 1;
}

/// As in OpenGL, a target of bytes keeps every colour on the way to it between 0 and 1.
template <Merge Kind>
class ColorMerger {
 public:
  SMALTI_INLINE ColorMerger(const Program& program, Tile& tile)
      : program_(program),
        tile_(tile),
        bounded_(tile.pass->target.format != Format::rgba32f),
        premultiplies_(tile.pass->target.alpha != AlphaMode::as_blended && !program.blends),
        multisampled_(tile.pass->samples > 1) {}

  /// A fragment's colour as the tile takes it.
  SMALTI_INLINE Vec4Lanes incoming(const Vec4Lanes& shaded) const {
    const Vec4Lanes color = in_range(shaded);
    return Kind == Merge::over || premultiplies_ ? join(xyz(color) * color.w, color.w) : color;
  }

  SMALTI_INLINE bool is_whole(const FragmentBlock& group) const {
    return group.samples[0] == all_pixels && (!multisampled_ || has_whole_pixels(group));
  }

  /// `color_of(part)` gives the incoming colours.
  template <class ColorOf>
  SMALTI_INLINE void merge(const FragmentBlock& group, const ColorOf& color_of) const {
    const std::size_t block = group.block;
    if (is_whole(group) && (Kind == Merge::replace || tile_.color_states[block] == ColorState::per_pixel)) {
      unrolled<block_parts>([&](std::size_t part) {
        tile_.color[0][block][part] = combined(color_of(part), tile_.color[0][block][part]);
      });
      tile_.color_states[block] = ColorState::per_pixel;
      return;
    }
    const std::size_t samples = open_color(tile_, block, !multisampled_ || has_whole_pixels(group));
    for (std::size_t part = 0; part < block_parts; ++part) {
      const Vec4Lanes& color = color_of(part);
      for (std::size_t sample = 0; sample < samples; ++sample) {
        Vec4Lanes& stored = tile_.color[sample][block][part];
        stored = select(mask_of_part(group.samples[sample], part), combined(color, stored), stored);
      }
    }
  }

 private:
  SMALTI_INLINE Vec4Lanes in_range(const Vec4Lanes& color) const { return bounded_ ? saturate(color) : color; }

  SMALTI_INLINE Vec4Lanes combined(const Vec4Lanes& color, const Vec4Lanes& stored) const {
    if constexpr (Kind == Merge::replace) {
      return color;
    } else if constexpr (Kind == Merge::over) {
      return color + stored * (1.0F - color.w);
    } else {
      return blended_and_masked(color, stored);
    }
  }

  SMALTI_NOINLINE Vec4Lanes blended_and_masked(const Vec4Lanes& color, const Vec4Lanes& stored) const {
    const RasterState& state = *program_.state;
    const Vec4Lanes blended =
        program_.blends ? in_range(Blender(color, stored, in_range(broadcast(state.blend.constant))).blend(state.blend))
                        : color;
    const ColorMask& mask = state.color_mask;
    return {mask.red ? blended.x : stored.x, mask.green ? blended.y : stored.y, mask.blue ? blended.z : stored.z,
            mask.alpha ? blended.w : stored.w};
  }

  const Program& program_;
  Tile& tile_;
  bool bounded_;
  bool premultiplies_;
  bool multisampled_;
};

/// Calls `use(merger)` with the ColorMerger of a program.
template <class Use>
SMALTI_FLATTEN void with_merger(const Program& program, Tile& tile, const Use& use) {
  switch (program.merge) {
    case Merge::replace:
      return use(ColorMerger<Merge::replace>(program, tile));
    case Merge::over:
      return use(ColorMerger<Merge::over>(program, tile));
    case Merge::general:
      return use(ColorMerger<Merge::general>(program, tile));
  }
}

/// Whether no lane of a batch has an alpha below 1.
SMALTI_INLINE bool is_opaque(const FragmentBatch& batch) {
  LaneSet opaque = all_lanes;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    opaque &= lanes_of(batch.color[vector].w >= 1.0F);
  }
  return opaque == all_lanes;
}

SMALTI_NOINLINE SMALTI_FLATTEN void encode_batch(const Program& program, Tile& tile, Ints* pixels) {
  const FragmentBatch& batch = tile.batch;
  const ByteEncoder encoder(tile.pass->target);
  if (tile.pass->target.alpha == AlphaMode::as_blended || is_opaque(batch)) {
    encoder.encode_all(batch.color, batch.vectors(), pixels);
    return;
  }
  const ColorMerger<Merge::replace> merger(program, tile);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    pixels[vector] = encoder(merger.incoming(batch.color[vector]));
  }
}

SMALTI_NOINLINE SMALTI_FLATTEN void merge_into_tile(const Program& program, Tile& tile, std::size_t group) {
  const ColorMerger<Merge::replace> merger(program, tile);
  merger.merge(tile.batch.blocks[group],
               [&](std::size_t part) { return merger.incoming(tile.batch.color[group * block_parts + part]); });
}

/// Without multisampling, final colours need not pass through the tile, unless it holds their block already.
SMALTI_NOINLINE SMALTI_FLATTEN void merge_into_target(const Program& program, Tile& tile) {
  const FragmentBatch& batch = tile.batch;
  std::array<Ints, batch_vectors> pixels;
  encode_batch(program, tile, pixels.data());
  const ImageTile<sizeof(std::int32_t)> image(tile.pass->target.color, tile.pixels);
  const bool is_whole = image.has_all_of(block_count - 1);
  for (std::size_t number = 0, size = batch.size; number < size; ++number) {
    const std::size_t block = batch.blocks[number].block;
    const PixelSet covered = batch.blocks[number].samples[0];
    const Ints* const parts = &pixels[number * block_parts];
    ColorState& state = tile.color_states[block];
    if (covered == all_pixels && is_whole) [[likely]] {
      unrolled<block_parts>([&](std::size_t part) { image.write_part(block, part, parts[part]); });
    } else if (image.has_all_of(block) && state != ColorState::per_pixel) {
      const bool is_in_target = tile.pass->target.color.loaded || state == ColorState::written;
      unrolled<block_parts>([&](std::size_t part) {
        const Ints behind = is_in_target ? image.read_part(block, part) : tile.clear_pixel;
        image.write_part(block, part, select(mask_of_part(covered, part), parts[part], behind));
      });
    } else {
      merge_into_tile(program, tile, number);
      continue;
    }
    state = ColorState::written;
  }
}

SMALTI_INLINE bool can_merge_into_target(const Tile& tile) {
  const Attachments& target = tile.pass->target;
  // Loaded pixels that are partly transparent do not survive the way through the tile exactly, so all must take it.
  return tile.pass->samples == 1 && target.format != Format::rgba32f &&
         (target.alpha == AlphaMode::as_blended || !target.color.loaded);
}

void merge_data(const Program& program, Tile& tile) {
  const FragmentBatch& batch = tile.batch;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const FragmentBlock& group = batch.blocks[vector / block_parts];
    const std::size_t part = vector % block_parts;
    const Mask covered = mask_of_part(group.samples[0], part);
    if (program.writes_ids) {
      Ints& stored = tile.draw_ids[group.block][part];
      stored = select(covered, as_ints(batch.draw_id[vector]), stored);
    }
    if (program.writes_normals) {
      Vec3Lanes& stored = tile.normals[group.block][part];
      const Vec3Lanes normal = batch.normal[vector];
      // Data outputs are the same on every instruction set, so this takes the exact square root.
      stored = select(covered, normal * (1.0F / sqrt(dot(normal, normal) + 1e-36F)), stored);
    }
  }
}

}  // namespace

void prefetch_target(const Tile& tile) {
  if (tile.pass->target.color.stored && can_merge_into_target(tile)) {
    const ImageTile<sizeof(std::int32_t)> image(tile.pass->target.color, tile.pixels);
    for (std::size_t number = 0; number < tile.batch.size; ++number) {
      image.prefetch(tile.batch.blocks[number].block);
    }
  }
}

void merge_batch(const Program& program, Tile& tile, bool final) {
  const FragmentBatch& batch = tile.batch;
  if (program.writes_color && final && can_merge_into_target(tile)) {
    merge_into_target(program, tile);
  } else if (program.writes_color) {
    with_merger(program, tile, [&](const auto& merger) {
      for (std::size_t number = 0; number < batch.size; ++number) {
        merger.merge(batch.blocks[number],
                     [&](std::size_t part) { return merger.incoming(batch.color[number * block_parts + part]); });
      }
    });
  }
  if (program.writes_ids || program.writes_normals) {
    merge_data(program, tile);
  }
}

SMALTI_FLATTEN void merge_scattered(const Program& program, Tile& tile, std::span<const std::int32_t> targets) {
  const ColorMerger<Merge::replace> merger(program, tile);
  Vec4Plane& colors = tile.batch.color;
  for_each_vector(tile.batch.vectors(),
                  [&](std::size_t vector) { colors.set(vector, merger.incoming(colors[vector])); });
  for (std::size_t number = 0; number < targets.size(); ++number) {
    const auto target = static_cast<std::size_t>(targets[number]);
    const std::size_t pixel = (target >> max_samples) % block_pixels;
    const std::size_t block = (target >> max_samples) / block_pixels;
    if (tile.color_states[block] != ColorState::per_sample) {
      open_color(tile, block, false);
    }
    const auto channel = [&](std::size_t run) { return value_at(colors.runs[run], number); };
    const Color color{channel(0), channel(1), channel(2), channel(3)};
    for_each_lane(target % (1U << max_samples), [&](std::size_t sample) {
      Vec4Lanes& stored = tile.color[sample][block][pixel / lane_count];
      stored.x.set(pixel % lane_count, color.r);
      stored.y.set(pixel % lane_count, color.g);
      stored.z.set(pixel % lane_count, color.b);
      stored.w.set(pixel % lane_count, color.a);
    });
  }
}

void merge_solid(const Program& program, Tile& tile, std::span<const FragmentBlock> groups) {
  with_merger(program, tile, [&](const auto& merger) {
    const Vec4Lanes color = merger.incoming(tile.batch.color[0]);
    for (const FragmentBlock& group : groups) {
      merger.merge(group, [&](std::size_t) -> const Vec4Lanes& { return color; });
    }
  });
}

}  // namespace smalti::kernel::SMALTI_ISA
