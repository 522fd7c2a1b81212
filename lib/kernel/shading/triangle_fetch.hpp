#pragma once

#include <span>

#include "kernel/geometry/transform.hpp"
#include "kernel/raster/blocks.hpp"
#include "kernel/raster/tile_window.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Where the triangles that a tile has rasterized came from, by their serial numbers, which begin at 1.
struct TriangleTable {
  static constexpr std::size_t capacity = 16384;

  std::array<Primitive, capacity> primitives;
  std::array<std::uint32_t, capacity> cluster_offsets;
  std::byte* bin_memory;
  std::size_t size;
};

/// Three corners' values.
template <class Value>
using AtCorners = std::array<Value, 3>;

/// The first three rows of a matrix.
using Rows = std::array<Float4, 3>;

/// Consecutive triangles of one instance, and what shading needs to know of that instance.
struct InstanceTriangles {
  static constexpr std::size_t capacity = 256;

  /// Takes as many of the triangles with these serial numbers as it can, and at least one.
  InstanceTriangles(const PassData& pass, const TileWindow& window, const TriangleTable& table,
                    std::span<const std::int32_t> serials);

  const Draw* draw;
  Rows to_screen;  ///< x and y in pixels from the tile's middle, times w; and w.
  Rows to_eye;
  Rows normal_matrix;  ///< The inverse transpose of `to_eye`, in some scale.
  float handedness;    ///< −1 if `to_eye` mirrors, or else 1.

  const Vec4* positions;  ///< `positions` and `attributes` begin at the first vertex of the mesh.
  const Vec4* attributes;
  std::size_t size = 0;
  std::array<Primitive, capacity + lane_count> primitives;  ///< The last primitive is repeated to fill a vector.
  std::array<std::int32_t, capacity + lane_count> first_vertices;
};

/// Fetches the vertices of a vector of an instance's triangles.
class CornerFetcher {
 public:
  SMALTI_INLINE CornerFetcher(const InstanceTriangles& instance, std::size_t first, int stride)
      : instance_(instance), stride_(stride), primitives_(load(&instance.primitives[first])) {
    unrolled<3>([&](std::size_t corner) {
      halves_[corner] = (load(&instance.first_vertices[first]) + ((primitives_ >> static_cast<int>(8 * corner)) & 0xFF))
                        << 1;
    });
  }

  const Ints& primitives() const { return primitives_; }

  SMALTI_INLINE AtCorners<Vec4Lanes> positions() const {
    return {fetch(instance_.positions, halves_[0]), fetch(instance_.positions, halves_[1]),
            fetch(instance_.positions, halves_[2])};
  }

  SMALTI_INLINE AtCorners<Vec4Lanes> attribute(int place) const {
    const AtCorners<Ints> halves{halves_[0] * stride_, halves_[1] * stride_, halves_[2] * stride_};
    return {fetch(instance_.attributes + place, halves[0]), fetch(instance_.attributes + place, halves[1]),
            fetch(instance_.attributes + place, halves[2])};
  }

 private:
  /// Offsets count halves of a Vec4, which an address can be scaled by.
  SMALTI_INLINE static Vec4Lanes fetch(const Vec4* values, const Ints& halves) {
    const InMemory<Ints> offsets(halves);
    return load_vec4s([&](std::size_t lane) {
      return reinterpret_cast<const std::uint64_t*>(values) + static_cast<std::uint32_t>(offsets[lane]);
    });
  }

  const InstanceTriangles& instance_;
  int stride_;
  Ints primitives_;
  AtCorners<Ints> halves_;
};

}  // namespace smalti::kernel::SMALTI_ISA
