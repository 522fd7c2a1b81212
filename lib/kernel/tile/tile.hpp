#pragma once

#include "kernel/data/pass_data.hpp"
#include "kernel/raster/occlusion.hpp"
#include "kernel/raster/visibility_planes.hpp"
#include "kernel/shading/fragment_batch.hpp"
#include "kernel/tile/triangle_ids.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// How much of a block's colour the tile holds.
enum class ColorState : std::uint8_t {
  untouched,   ///< None: it is still the clear colour, or what the target has.
  per_pixel,   ///< The first sample, which stands for all.
  per_sample,  ///< All samples.
  summed,      ///< The mean of the samples so far, as SampleSums keeps it in the place of the first.
  written,     ///< None: it has gone to the target.
};

/// Everything that a thread keeps while it draws a tile. A pass touches only the parts that it needs.
struct alignas(64) Tile {
  template <class Vector>
  using BlockPlane = std::array<BlockOf<Vector>, block_count>;

  VisibilityPlanes visibility;
  DepthBounds depth_bounds;  ///< Valid only while the program is not on the ordered path.
  std::array<BlockPlane<Vec4Lanes>, max_samples> color;
  std::array<BlockPlane<Ints>, max_samples> stencil;
  BlockPlane<Ints> draw_ids;
  BlockPlane<Vec3Lanes> normals;
  std::array<ColorState, block_count> color_states;

  Ints clear_pixel;  ///< The clear colour, encoded for a target of bytes.

  FragmentBatch batch;
  TriangleTable triangles;
  ProgramSlots slots;

  const PassData* pass;
  PixelBox pixels;    ///< The part of the target that the tile covers.
  TileWindow window;  ///< The window of the program that is being rasterized.
};

}  // namespace smalti::kernel::SMALTI_ISA
