#pragma once

#include "kernel/data/pass_data.hpp"
#include "kernel/raster/occlusion.hpp"
#include "kernel/raster/visibility_planes.hpp"
#include "kernel/shading/fragment_batch.hpp"
#include "kernel/shading/triangle_fetch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// How much of a block's colour the tile holds.
enum class ColorState : std::uint8_t {
  untouched,   ///< None: it is still the clear colour, or what the target has.
  per_pixel,   ///< The first sample, which stands for all.
  per_sample,  ///< All samples.
  written,     ///< None: it has gone to the target.
};

// A triangle's id has three fields. From the top: the rank of its cluster in submission order; its program's slot; and
// its serial number in the TriangleTable, which grows within a cluster. Slot and serial number are 0 where there is
// nothing to shade.
inline constexpr int slot_shift = 16;
inline constexpr int slot_bits = 5;
inline constexpr int rank_shift = slot_shift + slot_bits;
inline constexpr std::size_t slot_count = 1U << slot_bits;
inline constexpr int rank_count = 1 << (31 - rank_shift);
inline constexpr std::int32_t rank_field = (rank_count - 1) << rank_shift;
inline constexpr std::int32_t slot_field = (1 << rank_shift) - (1 << slot_shift);
static_assert(TriangleTable::capacity <= 1U << slot_shift);

SMALTI_INLINE std::uint16_t serial_in(std::int32_t id) { return static_cast<std::uint16_t>(id); }
SMALTI_INLINE std::size_t slot_in(std::int32_t id) { return static_cast<std::size_t>(id & slot_field) >> slot_shift; }

SMALTI_INLINE Mask is_in_slot(const Ints& ids, std::size_t slot) {
  return (ids & slot_field) == static_cast<std::int32_t>(slot << slot_shift);
}

/// Everything that a thread keeps while it draws a tile. A frame touches only the parts that it needs.
struct alignas(64) Tile {
  template <class Vector>
  using Plane = std::array<BlockOf<Vector>, block_count>;

  VisibilityPlanes visibility;
  DepthBounds depth_bounds;  ///< For the draws that are not ordered.
  std::array<Plane<Vec4Lanes>, max_samples> color;
  std::array<Plane<Ints>, max_samples> stencil;
  Plane<Ints> draw_ids;
  Plane<Vec3Lanes> normals;
  std::array<ColorState, block_count> color_states;

  Ints clear_pixel;  ///< For a target of bytes.

  FragmentBatch batch;
  TriangleTable triangles;
  std::array<const Program*, slot_count> programs;  ///< Those that have ids waiting in `visibility`.
  std::size_t slots_used;

  const PassData* pass;
  PixelBox pixels;    ///< The part of the target that the tile covers.
  TileWindow window;  ///< Of the program that is being rasterized.
};

}  // namespace smalti::kernel::SMALTI_ISA
