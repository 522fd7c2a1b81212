#pragma once

#include <span>

#include "kernel/geometry/transform.hpp"
#include "kernel/raster/blocks.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Where the triangles that a tile has rasterized came from, by their serial numbers, which begin at 1.
struct TriangleTable {
  static constexpr std::size_t capacity = 16384;

  std::array<Primitive, capacity> primitives;
  std::array<std::uint32_t, capacity> placements;
  std::byte* bin_memory;
  std::size_t size;
};

/// Three corners' values.
template <class Value>
using AtCorners = std::array<Value, 3>;

/// What shading needs of an instance.
struct InstanceRows {
  /// x and y in pixels from the tile's middle, times w; and w.
  std::array<Float4, 3> screen;
  /// The inverse transpose of the map to eye space, in some scale. The first row ends in −1 if that map mirrors, or 1.
  std::array<Float4, 3> normal;
  std::array<Float4, 3> eye;
  Color base_color;
  std::array<std::uint32_t, 4> id;
};

/// Fetches the vertices and instances of sixteen triangles of one program at a time, one a lane.
class Sources {
 public:
  Sources(const Frame& frame, const Program& program, const TileWindow& window, const TriangleTable& table)
      : frame_(frame), window_(window), table_(table), stride_(program.vertices.stride) {}

  /// Turns to these triangles: from 1 to 16 serial numbers. Lanes past them repeat the last.
  void select(std::span<const std::int32_t> serials);

  const Ints& primitives() const { return primitives_; }

  SMALTI_INLINE AtCorners<Quads> positions() const { return at_corners(positions_, position_offsets_, 0); }
  SMALTI_INLINE AtCorners<Quads> attribute(int place) const {
    return at_corners(attributes_, attribute_offsets_, place);
  }

  /// Sixteen bytes of each lane's instance, at `field(rows)`.
  template <class Field>
  SMALTI_INLINE Quads of_instance(const Field& field) const {
    if (one_instance_) {
      Vec4 value;
      std::memcpy(static_cast<void*>(&value), field(*instances_[0]), sizeof value);
      return spread(value);
    }
    return load_quads([&](std::size_t lane) { return field(*instances_[lane]); });
  }

  SMALTI_INLINE std::array<Quads, 3> rows(std::array<Float4, 3> InstanceRows::*matrix) const {
    const auto row = [&](std::size_t number) {
      return of_instance([&](const InstanceRows& instance) { return &(instance.*matrix)[number]; });
    };
    return {row(0), row(1), row(2)};
  }

 private:
  using Starts = std::array<const Vec4*, lane_count>;

  SMALTI_INLINE static AtCorners<Quads> at_corners(const Starts& starts, const AtCorners<Ints>& offsets, int place) {
    const auto corner = [&](std::size_t number) {
      return load_quads([&](std::size_t lane) {
        return reinterpret_cast<const std::byte*>(starts[lane] + place) +
               static_cast<std::uint32_t>(offsets[number][lane]);
      });
    };
    return {corner(0), corner(1), corner(2)};
  }

  void enter(std::uint32_t placement_offset);

  const Frame& frame_;
  const TileWindow& window_;
  const TriangleTable& table_;
  int stride_;

  std::uint32_t placement_ = 0;
  std::uint32_t model_ = UINT32_MAX;
  const Cluster* cluster_ = nullptr;
  std::size_t newest_ = 0;
  std::array<InstanceRows, 2 * lane_count> recent_;  ///< A ring, which outlasts any sixteen lanes.

  Ints primitives_;
  AtCorners<Ints> position_offsets_;
  AtCorners<Ints> attribute_offsets_;
  Starts positions_;
  Starts attributes_;
  std::array<const InstanceRows*, lane_count> instances_;
  bool one_instance_ = false;
};

}  // namespace smalti::kernel::SMALTI_ISA
