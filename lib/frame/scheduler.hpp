#pragma once

#include <chrono>
#include <vector>

#include <smalti/renderer.hpp>

#include "frame/bin_store.hpp"

namespace smalti::frame {

/// Calls `work`, and adds the milliseconds that it took to `total_ms`.
template <class Work>
void timed(double& total_ms, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  total_ms += std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

/// Runs the kernels of a pass on threads: geometry into the bins, then each tile from its bin to the target.
class Scheduler {
 public:
  Scheduler(const kernel::Kernels& kernels, parallel::Threads& threads, std::size_t bin_budget)
      : kernels_(kernels), threads_(threads), bins_(bin_budget) {}

  /// Draws the whole tiles of `region`, and adds the time that it takes to `statistics`. `record_size` is the number of
  /// Vec4 in the pass's largest record.
  kernel::ChunkCounts draw(const kernel::PassData& pass_data, const kernel::PixelBox& region, int record_size,
                           FrameStatistics& statistics);

  std::size_t bytes() const;

 private:
  struct Workspace {
    platform::Memory memory;
    bool is_zeroed = false;
  };

  kernel::ChunkCounts fill_bins(const kernel::PixelBox& region, const WorkRange& work);
  void draw_in_parts(const kernel::PixelBox& region);
  void draw_tiles(const kernel::PixelBox& region);
  void draw_tile(const kernel::PixelBox& region, kernel::TilePlace place, std::size_t worker);
  void clear_empty_strip(const kernel::PixelBox& region, kernel::TilePlace place);
  void draw_overflowing_tile(const kernel::PixelBox& tile);
  kernel::TileMemory memory_of(std::size_t worker);
  WorkRange all_work() const { return {0, pass_data_->work_starts[pass_data_->draws.size()]}; }

  const kernel::Kernels& kernels_;
  parallel::Threads& threads_;
  BinStore bins_;
  std::vector<Workspace> workspaces_;

  const kernel::PassData* pass_data_ = nullptr;
  FrameStatistics* statistics_ = nullptr;
};

}  // namespace smalti::frame
