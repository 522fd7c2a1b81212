#pragma once

#include "kernel/raster/walk.hpp"
#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The ordered and masked paths: fragments of one program wait here, in order, until there are enough to shade.
class OrderedQueue {
 public:
  void clear() { size_ = serial_count_ = 0; }

  /// Rasterizes the active triangles one after another.
  void add(const Triangles<1>& triangles, const Program& program, Tile& tile);
  void add(const Triangles<max_samples>& triangles, const Program& program, Tile& tile);

  /// Shades and merges all that waits.
  void drain(const Program& program, Tile& tile);

 private:
  static constexpr std::size_t capacity = 8 * batch_size;

  template <std::size_t Samples>
  void add_all(const Triangles<Samples>& triangles, const Program& program, Tile& tile);
  template <std::size_t Samples>
  void add_block(const BlockCoverage<Samples>& coverage, std::int32_t id, const Program& program, Tile& tile);
  void test_late(std::size_t first, const Program& program, Tile& tile) const;

  std::array<std::array<Floats, capacity>, max_samples> depths_;  ///< Kept only for late tests.
  std::array<Group, capacity> groups_;
  std::array<std::int32_t, capacity> ids_;
  std::array<std::int32_t, capacity> serials_;  ///< Of the groups' triangles, once each.
  std::size_t size_;
  std::size_t serial_count_;
};

}  // namespace smalti::kernel::SMALTI_ISA
