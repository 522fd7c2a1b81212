#include "kernel/tile/merge.hpp"

#include "kernel/tile/attachments.hpp"
#include "kernel/tile/blend.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Whether each pixel has all of its samples or none.
SMALTI_INLINE bool has_whole_pixels(const Group& group) {
  const auto samples = __builtin_bit_cast(std::uint64_t, group.samples);
  return samples == (samples << 16U | samples >> 48U);
}

/// Makes the tile hold a block's colour finely enough for `group`, and returns how many samples that is.
SMALTI_INLINE std::size_t open_color(Tile& tile, const Group& group, bool whole_pixels) {
  ColorState& state = tile.color_states[group.block];
  if (state == ColorState::untouched) {
    tile.color[0][group.block] = untouched_color(tile, group.block);
    state = ColorState::per_pixel;
  }
  if (state == ColorState::per_pixel && !whole_pixels) {
    for (std::size_t sample = 1; sample < max_samples; ++sample) {
      tile.color[sample][group.block] = tile.color[0][group.block];
    }
    state = ColorState::per_sample;
  }
  return state == ColorState::per_sample ? max_samples : 1;
}

/// As in OpenGL, a target of bytes keeps every colour on the way to it between 0 and 1.
template <Merge Kind>
class ColorMerger {
 public:
  ColorMerger(const Program& program, Tile& tile)
      : program_(program),
        tile_(tile),
        bounded_(tile.frame->target.format != Format::rgba32f),
        premultiplies_(tile.frame->target.alpha != AlphaMode::as_blended && !program.blends),
        multisampled_(tile.frame->samples > 1) {}

  [[gnu::noinline]] void merge_all() const {
    for (std::size_t number = 0; number < tile_.batch.size; ++number) {
      const Quads color = in_range(tile_.batch.color[number]);
      merge(tile_.batch.groups[number], premultiplies_ ? join(xyz(color) * color.w, color.w) : color);
    }
  }

 private:
  SMALTI_INLINE Quads in_range(const Quads& color) const { return bounded_ ? saturate(color) : color; }

  SMALTI_INLINE void merge(const Group& group, const Quads& color) const {
    const bool whole_pixels = !multisampled_ || has_whole_pixels(group);
    if (Kind == Merge::replace && whole_pixels && group.samples[0] == all_lanes) {
      tile_.color[0][group.block] = color;
      tile_.color_states[group.block] = ColorState::per_pixel;
      return;
    }
    const std::size_t samples = open_color(tile_, group, whole_pixels);
    for (std::size_t sample = 0; sample < samples; ++sample) {
      Quads& stored = tile_.color[sample][group.block];
      stored = select(mask_of(group.samples[sample]), combined(color, stored), stored);
    }
  }

  SMALTI_INLINE Quads combined(const Quads& color, const Quads& stored) const {
    if constexpr (Kind == Merge::replace) {
      return color;
    } else if constexpr (Kind == Merge::over) {
      return over(color, stored);
    } else {
      const RasterState& state = *program_.state;
      const Quads blended =
          program_.blends ? in_range(Blender(color, stored, in_range(spread(state.blend.constant))).blend(state.blend))
                          : color;
      const ColorMask& mask = state.color_mask;
      return {mask.red ? blended.x : stored.x, mask.green ? blended.y : stored.y, mask.blue ? blended.z : stored.z,
              mask.alpha ? blended.w : stored.w};
    }
  }

  const Program& program_;
  Tile& tile_;
  bool bounded_;
  bool premultiplies_;
  bool multisampled_;
};

void merge_color(const Program& program, Tile& tile) {
  switch (program.merge) {
    case Merge::replace:
      return ColorMerger<Merge::replace>(program, tile).merge_all();
    case Merge::over:
      return ColorMerger<Merge::over>(program, tile).merge_all();
    case Merge::general:
      return ColorMerger<Merge::general>(program, tile).merge_all();
  }
}

}  // namespace

void merge_batch(const Program& program, Tile& tile) {
  const Batch& batch = tile.batch;
  if (program.writes_color) {
    merge_color(program, tile);
  }
  for (std::size_t number = 0; program.writes_ids && number < batch.size; ++number) {
    Ints& stored = tile.draw_ids[batch.groups[number].block];
    stored = select(mask_of(batch.groups[number].samples[0]), as_ints(batch.draw_id[number]), stored);
  }
  for (std::size_t number = 0; program.writes_normals && number < batch.size; ++number) {
    Vectors& stored = tile.normals[batch.groups[number].block];
    const Vectors normal = batch.normal[number];
    // Data outputs are the same on every instruction set, so this takes the exact square root.
    stored =
        select(mask_of(batch.groups[number].samples[0]), normal * (1.0F / sqrt(dot(normal, normal) + 1e-36F)), stored);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
