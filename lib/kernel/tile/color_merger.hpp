#pragma once

// Combines shaded colours with those that a tile holds: by replacing them, by the over operator, or by any blend state.

#include "kernel/tile/blend.hpp"
#include "kernel/tile/load_store.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Whether each pixel has all of its samples or none.
SMALTI_INLINE bool has_whole_pixels(const FragmentBlock& fragments) {
  const auto samples = scalar::bit_cast<std::uint64_t>(fragments.samples);
  return samples == (samples << 16U | samples >> 48U);
}

/// Whether colours that replace samples are rounded to `sample_color_step`.
SMALTI_INLINE bool rounds_samples(const PassData& pass) {
  return pass.samples > 1 && pass.target.format != Format::rgba32f;
}

/// Makes the tile hold a block's colour: once for each pixel if `whole_pixels` allows it, or else for each sample.
/// Returns the number of colours for each pixel.
SMALTI_INLINE std::size_t open_color(Tile& tile, std::size_t block, bool whole_pixels) {
  ColorState& state = tile.color_states[block];
  SMALTI_ASSERT(state != ColorState::written && state != ColorState::summed);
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

/// Merges fragment blocks into the tile's colour. As in OpenGL, colours are clamped to between 0 and 1 at every step if
/// the target stores bytes.
template <Merge Kind>
class ColorMerger {
 public:
  SMALTI_INLINE ColorMerger(const Program& program, Tile& tile)
      : program_(program),
        tile_(tile),
        bounded_(tile.pass->target.format != Format::rgba32f),
        premultiplies_(tile.pass->target.alpha != AlphaMode::as_blended && !program.blends),
        multisampled_(tile.pass->samples > 1),
        rounds_(Kind == Merge::replace && rounds_samples(*tile.pass)) {}

  /// A shaded colour, clamped, multiplied by its alpha and rounded where the merge needs that.
  SMALTI_INLINE Vec4Lanes incoming(const Vec4Lanes& shaded) const {
    const Vec4Lanes color = in_range(shaded);
    const Vec4Lanes weighted = Kind == Merge::over || premultiplies_ ? join(xyz(color) * color.w, color.w) : color;
    // The floats from this one up to its double lie one step apart.
    const Floats coarse = sample_color_step * 0x1p23F;
    const Vec4Lanes offset = join(splat3(coarse), coarse);
    return rounds_ ? (weighted + offset) - offset : weighted;
  }

  SMALTI_INLINE bool is_whole(const FragmentBlock& fragments) const {
    return fragments.samples[0] == all_pixels && (!multisampled_ || has_whole_pixels(fragments));
  }

  /// `color_of(part)` gives the colours of one part, as incoming() returns them.
  template <class ColorOf>
  SMALTI_INLINE void merge(const FragmentBlock& fragments, const ColorOf& color_of) const {
    const std::size_t block = fragments.block;
    if (is_whole(fragments) && (Kind == Merge::replace || tile_.color_states[block] == ColorState::per_pixel)) {
      unrolled<block_parts>([&](std::size_t part) {
        tile_.color[0][block][part] = combined(color_of(part), tile_.color[0][block][part]);
      });
      tile_.color_states[block] = ColorState::per_pixel;
      return;
    }
    const std::size_t samples = open_color(tile_, block, !multisampled_ || has_whole_pixels(fragments));
    for (std::size_t part = 0; part < block_parts; ++part) {
      const Vec4Lanes& color = color_of(part);
      for (std::size_t sample = 0; sample < samples; ++sample) {
        Vec4Lanes& stored = tile_.color[sample][block][part];
        stored = select(mask_of_part(fragments.samples[sample], part), combined(color, stored), stored);
      }
    }
  }

 private:
  SMALTI_INLINE Vec4Lanes in_range(const Vec4Lanes& color) const { return bounded_ ? saturate(color) : color; }

  SMALTI_INLINE Vec4Lanes combined(const Vec4Lanes& color, const Vec4Lanes& stored) const {
    if constexpr (Kind == Merge::replace) {
      return color;
    } else if constexpr (Kind == Merge::over) {
      const Floats kept = 1.0F - color.w;
      return join(multiply_add(xyz(stored), kept, xyz(color)), multiply_add(stored.w, kept, color.w));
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
  bool rounds_;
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

}  // namespace smalti::kernel::SMALTI_ISA
