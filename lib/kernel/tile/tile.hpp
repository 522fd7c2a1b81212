#pragma once

#include "kernel/data/frame.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/shading/batch.hpp"
#include "kernel/shading/sources.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// How much of a block's colour the tile holds.
enum class ColorState : std::uint8_t {
  untouched,   ///< None: it is still the clear colour, or what the target has.
  per_pixel,   ///< The first sample, which stands for all.
  per_sample,  ///< All samples.
};

/// A triangle's serial number in the TriangleTable, and in the low bits its program's slot in the tile.
/// Ids grow in submission order. Slot 0 is never used.
inline constexpr int slot_bits = 6;
inline constexpr std::size_t slot_count = 1U << slot_bits;

/// Everything that a thread keeps while it draws a tile. A frame touches only the parts that it needs.
struct alignas(64) Tile {
  template <class Value>
  using PerBlock = std::array<Value, block_count>;

  VisibilityPlanes visibility;
  std::array<PerBlock<Quads>, max_samples> color;
  std::array<PerBlock<Ints>, max_samples> stencil;
  PerBlock<Ints> draw_ids;
  PerBlock<Vectors> normals;
  PerBlock<ColorState> color_states;

  Batch batch;
  TriangleTable triangles;
  std::array<const Program*, slot_count> programs;  ///< Those that have ids waiting in `visibility`.
  std::size_t slots_used;

  const Frame* frame;
  Vec4* records;
  PixelBox pixels;    ///< The part of the target that the tile covers.
  TileWindow window;  ///< Of the program that is being rasterized.
};

}  // namespace smalti::kernel::SMALTI_ISA
