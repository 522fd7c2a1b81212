#pragma once

#include <smalti/shader.hpp>

#include "base/material_maps.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/simd/vectors.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Shading goes through this many fragment blocks at a time, in short stages whose loops the processor can overlap.
inline constexpr std::size_t batch_size = max_fragments / block_pixels;
inline constexpr std::size_t batch_vectors = batch_size * block_parts;

/// How many triangles a fragment block shows.
enum class TriangleCount : std::uint8_t { one, two, many };

/// Fragments of one program in one block, at most one a pixel.
struct FragmentBlock {
  std::array<std::uint16_t, max_samples> samples;  ///< For each sample, the PixelSet of the fragments that cover it.
  std::uint8_t block;
  TriangleCount triangle_count;
  std::uint16_t of_second;  ///< With two triangles, the PixelSet of the second triangle.
  std::uint32_t record;     ///< The byte offsets of the records of one or two triangles.
  std::uint32_t second_record;
};

/// Calls `body(vector)` for the vectors of some whole fragment blocks, in a loop that is unrolled as far as that
/// allows.
template <class Body>
SMALTI_INLINE void for_each_vector(std::size_t vectors, const Body& body) {
  constexpr std::size_t step = block_parts > 1 ? 2 : 1;
  for (std::size_t first = 0; first < vectors; first += step) {
    unrolled<step>([&](std::size_t number) { body(first + number); });
  }
}

/// One value of each fragment in a batch: the parts of one fragment block after another.
using FloatPlane = std::array<Floats, batch_vectors>;

struct Vec3Plane {
  std::array<FloatPlane, 3> planes;

  SMALTI_INLINE Vec3Lanes operator[](std::size_t vector) const {
    return {planes[0][vector], planes[1][vector], planes[2][vector]};
  }
  SMALTI_INLINE void set(std::size_t vector, const Vec3Lanes& values) {
    planes[0][vector] = values.x;
    planes[1][vector] = values.y;
    planes[2][vector] = values.z;
  }
};

struct Vec4Plane {
  std::array<FloatPlane, 4> planes;

  SMALTI_INLINE Vec4Lanes operator[](std::size_t vector) const {
    return {planes[0][vector], planes[1][vector], planes[2][vector], planes[3][vector]};
  }
  SMALTI_INLINE void set(std::size_t vector, const Vec3Lanes& values) {
    planes[0][vector] = values.x;
    planes[1][vector] = values.y;
    planes[2][vector] = values.z;
  }
  SMALTI_INLINE void set(std::size_t vector, const Vec4Lanes& values) {
    set(vector, xyz(values));
    planes[3][vector] = values.w;
  }
};

/// A texture coordinate, and its change from pixel to pixel.
struct CoordinatePlanes {
  FloatPlane value;
  FloatPlane per_x;
  FloatPlane per_y;
};

using UvPlanes = std::array<CoordinatePlanes, 2>;

/// The fragment blocks that are being shaded, and what the stages hand to each other. Lanes without a fragment hold
/// arbitrary values.
struct alignas(64) FragmentBatch {
  /// Each lane's triangle id, whose low 16 bits index the TriangleTable. Set only for a packed batch, and for blocks of
  /// many triangles.
  std::array<Ints, batch_vectors> ids;
  std::array<Int16x2Lanes, batch_vectors> places;  ///< Each lane's pixel. Set only for a packed batch.
  Vec4Plane color;
  Vec3Plane normal;
  Vec3Plane position;
  std::array<UvPlanes, 2> uvs;
  Vec3Plane specular;
  Vec4Plane tangent;
  Vec3Plane shading_normal;
  Vec3Plane view;                                  ///< The unit vector toward the viewer.
  std::array<Vec4Plane, map_slots.size()> texels;  ///< Only the planes of the maps that a program has are touched.
  FloatPlane draw_id;
  std::array<FloatPlane, 2> pixel;
  FloatPlane discard;
  std::array<Vec4Plane, 4> custom;

  std::array<FragmentBlock, batch_size> blocks;
  std::size_t size;  ///< In units of 16 fragments.
  bool packed;       ///< The fragments come from anywhere in the tile, and `blocks` is not used.
  Vec4* records;
  const std::uint32_t* record_offsets;  ///< The byte offset of each triangle's record, by its serial number.

  SMALTI_INLINE std::size_t vectors() const { return size * block_parts; }

  /// The pixels of one vector, from the tile's middle.
  SMALTI_INLINE Int16x2Lanes pixels(std::size_t vector) const {
    return packed ? places[vector] : pixels_of(blocks[vector / block_parts].block, vector % block_parts);
  }

  /// Discards the fragments whose lanes are clear in the Mask that `is_kept(vector)` returns.
  template <class IsKept>
  SMALTI_INLINE void keep_only(const IsKept& is_kept) {
    for (std::size_t number = 0; number < size; ++number) {
      const PixelSet kept =
          pixels_where([&](std::size_t part) { return lanes_of(is_kept(number * block_parts + part)); });
      unrolled<max_samples>(
          [&](std::size_t sample) { blocks[number].samples[sample] &= static_cast<std::uint16_t>(kept); });
    }
  }
};

}  // namespace smalti::kernel::SMALTI_ISA
