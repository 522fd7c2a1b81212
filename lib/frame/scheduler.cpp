#include "frame/scheduler.hpp"

#include <algorithm>
#include <cstring>

#include "base/assert.hpp"
#include "parallel/index_pool.hpp"

namespace smalti::frame {

namespace {

using kernel::PixelBox;
using kernel::tile_size;

int columns_of(const PixelBox& region) { return tiles_in(region.right - region.left); }
int rows_of(const PixelBox& region) { return tiles_in(region.bottom - region.top); }

/// Cuts a region of several tiles across its longer side.
std::array<PixelBox, 2> halves_of(const PixelBox& region) {
  std::array halves{region, region};
  if (columns_of(region) > rows_of(region)) {
    halves[0].right = halves[1].left = region.left + columns_of(region) / 2 * tile_size;
  } else {
    halves[0].bottom = halves[1].top = region.top + rows_of(region) / 2 * tile_size;
  }
  return halves;
}

}  // namespace

kernel::ChunkCounts Scheduler::draw(const kernel::PassData& pass_data, const PixelBox& region, int record_size,
                                    FrameStatistics& statistics) {
  pass_data_ = &pass_data;
  statistics_ = &statistics;
  const std::size_t workers = threads_.count();
  const std::size_t workspace_bytes = kernels_.tile_bytes + kernel::max_records(pass_data.samples) *
                                                                static_cast<std::size_t>(record_size) * sizeof(Vec4);
  bins_.prepare(pass_data.target, workers);
  workspaces_.resize(std::max(workspaces_.size(), workers));
  for (Workspace& workspace : workspaces_) {
    workspace.is_zeroed &= workspace.memory.size() >= workspace_bytes;
    workspace.memory.reserve(workspace_bytes);
  }

  const kernel::ChunkCounts counts = fill_bins(region, all_work());
  if (bins_.is_complete()) {
    draw_tiles(region);
  } else {
    draw_in_parts(region);
  }
  return counts;
}

kernel::ChunkCounts Scheduler::fill_bins(const PixelBox& region, const WorkRange& work) {
  kernel::ChunkCounts counts;
  timed(statistics_->geometry_ms, [&] { counts = bins_.fill(kernels_, *pass_data_, region, work, threads_); });
  return counts;
}

/// Draws a region whose geometry does not fit the bins, by halving it until the parts do.
void Scheduler::draw_in_parts(const PixelBox& region) {
  for (std::vector<PixelBox> too_full{region}; !too_full.empty();) {
    const PixelBox next = too_full.back();
    too_full.pop_back();
    if (columns_of(next) * rows_of(next) == 1) {
      draw_overflowing_tile(next);
      continue;
    }
    for (const PixelBox& half : halves_of(next)) {
      fill_bins(half, all_work());
      if (bins_.is_complete()) {
        draw_tiles(half);
      } else {
        too_full.push_back(half);
      }
    }
  }
}

void Scheduler::draw_tiles(const PixelBox& region) {
  const int columns = columns_of(region);
  const auto tiles = static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows_of(region));
  const auto place_of = [&](std::size_t index) {
    return kernel::TilePlace{region.left / tile_size + static_cast<int>(index) % columns,
                             region.top / tile_size + static_cast<int>(index) / columns};
  };
  timed(statistics_->tiles_ms, [&] {
    const auto weight_of = [&](std::size_t index) { return bins_.weight(place_of(index)); };
    const std::vector<std::uint32_t> order = bins_.is_weighed()
                                                 ? parallel::heaviest_first(tiles, threads_.count(), weight_of)
                                                 : std::vector<std::uint32_t>();
    threads_.for_each(tiles, [&](std::size_t index, std::size_t worker) {
      draw_tile(region, place_of(order.empty() ? index : order[index]), worker);
    });
  });
}

void Scheduler::draw_tile(const PixelBox& region, kernel::TilePlace place, std::size_t worker) {
  if (bins_.is_empty(place)) {
    clear_empty_strip(region, place);
    return;
  }
  const kernel::TileMemory memory = memory_of(worker);
  kernels_.begin_tile(*pass_data_, place, memory);
  kernels_.draw_tile(bins_.bins(), true, memory);
  kernels_.end_tile(memory);
}

/// Long rows are filled faster than short ones, so the first of several empty tiles side by side clears them all.
void Scheduler::clear_empty_strip(const PixelBox& region, kernel::TilePlace place) {
  constexpr int longest_strip = 16;
  const auto continues_strip = [&](int column) {
    return column % longest_strip != 0 && column * tile_size > region.left && column * tile_size < region.right &&
           bins_.is_empty({column - 1, place.row}) && bins_.is_empty({column, place.row});
  };
  if (continues_strip(place.column)) {
    return;
  }
  int end = place.column + 1;
  while (continues_strip(end)) {
    ++end;
  }
  const int top = place.row * tile_size;
  kernels_.clear_tiles(*pass_data_, {place.column * tile_size, top, std::min(end * tile_size, region.right),
                                     std::min(top + tile_size, region.bottom)});
}

/// Draws a single tile whose geometry does not fit the bins. The tile stays open while one range of the work after
/// another is binned and drawn.
void Scheduler::draw_overflowing_tile(const PixelBox& tile) {
  const kernel::TileMemory memory = memory_of(0);
  kernels_.begin_tile(*pass_data_, {tile.left / tile_size, tile.top / tile_size}, memory);
  const std::uint64_t end = all_work().end;
  for (std::uint64_t begin = 0, step = (end + 1) / 2; begin < end;) {
    const WorkRange work{begin, std::min(begin + step, end)};
    fill_bins(tile, work);
    if (bins_.is_complete()) {
      timed(statistics_->tiles_ms, [&] { kernels_.draw_tile(bins_.bins(), false, memory); });
      begin = work.end;
      step += step / 4 + 1;
    } else if (step > 1) {
      step /= 2;
    } else {
      bins_.enlarge();
    }
  }
  kernels_.end_tile(memory);
}

kernel::TileMemory Scheduler::memory_of(std::size_t worker) {
  SMALTI_ASSERT(worker < workspaces_.size());
  Workspace& workspace = workspaces_[worker];
  auto* const start = workspace.memory.as<std::byte>();
  if (!workspace.is_zeroed) {
    std::memset(start, 0, kernels_.tile_bytes);
    workspace.is_zeroed = true;
  }
  return {start, reinterpret_cast<Vec4*>(start + kernels_.tile_bytes)};
}

std::size_t Scheduler::bytes() const {
  std::size_t total = bins_.bytes();
  for (const Workspace& workspace : workspaces_) {
    total += workspace.memory.size();
  }
  return total;
}

}  // namespace smalti::frame
