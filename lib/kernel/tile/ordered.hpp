#pragma once

#include <span>

#include "kernel/raster/set_up.hpp"
#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The ordered and masked paths: fragments of one program wait here, in order, until there are enough to shade.
class OrderedQueue {
 public:
  void clear() { size_ = triangle_count_ = 0; }

  /// Rasterizes the active triangles one after another.
  void add(const Triangles<1>& triangles, const Program& program, Tile& tile);
  void add(const Triangles<max_samples>& triangles, const Program& program, Tile& tile);

  /// Shades and merges all that waits.
  void drain(const Program& program, Tile& tile);

 private:
  static constexpr std::size_t capacity = block_count;

  template <std::size_t Samples, class Occlusion, class Test>
  void add_all(const Triangles<Samples>& triangles, const Program& program, Tile& tile, const Occlusion& occlusion,
               Test test);
  template <std::size_t Samples>
  void add_by_path(const Triangles<Samples>& triangles, const Program& program, Tile& tile);
  void shade_groups(std::size_t first, std::size_t end, const Program& program, Tile& tile) const;
  void test_late(std::size_t first, const Program& program, Tile& tile) const;

  std::array<std::array<BlockOf<Floats>, capacity>, max_samples> depths_;  ///< Kept only for late tests.
  std::array<FragmentBlock, capacity + batch_size> groups_;
  std::array<std::int32_t, capacity> ids_;
  std::size_t size_;

  // For each triangle that has groups.
  std::array<std::int32_t, capacity> serials_;
  std::array<std::size_t, capacity + 1> starts_;
  std::size_t triangle_count_;
};

}  // namespace smalti::kernel::SMALTI_ISA
