#pragma once

#include <span>

#include "kernel/data/bins.hpp"
#include "kernel/data/pass_data.hpp"
#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The item at an offset in the memory of the bins.
template <class Item>
SMALTI_INLINE Item& item_at(std::byte* memory, std::uint32_t offset) {
  return *reinterpret_cast<Item*>(memory + offset);
}

/// Fills the bins for one chunk, taking their shared memory a page at a time. Once that memory has run out, it stores
/// nothing more.
class BinWriter {
 public:
  BinWriter(const PassData& pass, const Bins& bins, const Chunk& chunk) : pass_(pass), bins_(bins), chunk_(chunk) {}

  /// Returns the offset of the stored copy, or 0 if the memory has run out.
  std::uint32_t store(const ClusterInstance& cluster_instance);

  /// Adds a stored cluster to each tile that `box` reaches. The box must lie within the bins' region.
  void add_cluster(std::uint32_t cluster_offset, const PixelBox& box);

  /// Adds triangles of one program, from a TriangleStream, to each tile that they may cover.
  void receive(std::span<const ScreenTriangle> triangles);

 private:
  std::uint32_t allocate(std::size_t bytes);
  bool take_page();
  void add_entry(int column, int row, BinEntry entry);
  bool open_block(std::size_t tile);
  void add_triangle(const ScreenTriangle& triangle, const PixelBox& tiles);

  const PassData& pass_;
  const Bins& bins_;
  const Chunk& chunk_;
  std::size_t next_page_size_ = 2048;
  std::size_t low_ = 0;  ///< The free part of the page. Blocks are taken from its top, which keeps them aligned.
  std::size_t high_ = 0;
  bool full_ = false;
};

/// As Kernels::bin_chunk.
ChunkCounts bin_chunk(const PassData& pass, const Bins& bins, const Chunk& chunk);

}  // namespace smalti::kernel::SMALTI_ISA
