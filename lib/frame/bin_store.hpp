#pragma once

#include <atomic>
#include <vector>

#include "kernel/kernels.hpp"
#include "parallel/threads.hpp"
#include "platform/memory.hpp"

namespace smalti::frame {

inline int tiles_in(int pixels) { return (pixels + kernel::tile_size - 1) / kernel::tile_size; }

/// A range of a pass's work, in clusters.
struct WorkRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
};

/// Owns the bins, and runs the geometry stages that fill them.
class BinStore {
 public:
  explicit BinStore(std::size_t budget);

  /// To be called before each pass.
  void prepare(const kernel::Attachments& target, std::size_t workers);

  /// Empties the bins of a region and fills them with some of the pass's work. The counts are right even if it did not
  /// fit.
  kernel::ChunkCounts fill(const kernel::Kernels& kernels, const kernel::PassData& pass_data,
                           const kernel::PixelBox& region, const WorkRange& work, parallel::Threads& threads);

  /// Whether the last filling fitted.
  bool is_complete() const { return used_ <= bins_.capacity; }

  /// Goes past the budget, for work that cannot be divided any further. Throws Error if even that is not enough.
  void enlarge();

  const kernel::Bins& bins() const { return bins_; }
  bool is_empty(kernel::TilePlace tile) const {
    return bins_.first_chains[tile.row * bins_.columns + tile.column].load(std::memory_order_relaxed) == 0;
  }

  /// Whether there are so few tiles for each thread that their order matters. Only then does weight() give the
  /// number of blocks in a tile's bin.
  bool is_weighed() const { return bins_.block_counts != nullptr; }
  std::uint32_t weight(kernel::TilePlace tile) const {
    return bins_.block_counts[tile.row * bins_.columns + tile.column].load(std::memory_order_relaxed);
  }

  std::size_t bytes() const;

 private:
  void set_capacity(std::size_t capacity);
  void empty_region();

  std::size_t budget_;
  platform::Memory memory_;
  std::size_t most_used_ = 0;
  std::vector<std::atomic<std::uint32_t>> first_chains_;
  std::vector<std::atomic<std::uint32_t>> block_counts_;
  std::vector<std::vector<kernel::OpenBlock>> open_blocks_;  ///< For each worker.
  std::uint32_t next_generation_ = 1;
  kernel::Bins bins_;
  alignas(64) std::atomic<std::size_t> used_ = 0;
};

}  // namespace smalti::frame
