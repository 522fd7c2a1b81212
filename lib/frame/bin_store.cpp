#include "frame/bin_store.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/assert.hpp"
#include "base/checks.hpp"

namespace smalti::frame {

namespace {

constexpr std::size_t least_capacity = std::size_t{16} << 10U;

/// Offsets in the bins have 32 bits.
constexpr std::size_t most_capacity = std::size_t{2} << 30U;

/// A chunk of fewer clusters than this takes less time than handing it to a thread.
constexpr std::uint64_t least_chunk_work = 32;

/// Enough to even out the threads' work. More would only cut the bins into shorter chains.
constexpr std::size_t chunks_per_thread = 16;

/// With more tiles for each thread, none is likely to outlast the rest, and it pays to keep neighbours together.
constexpr std::size_t most_weighed_tiles_per_thread = 32;

}  // namespace

BinStore::BinStore(std::size_t budget) : budget_(std::clamp(budget, least_capacity, most_capacity)) {
  bins_.used = &used_;
}

void BinStore::set_capacity(std::size_t capacity) {
  memory_.reserve(capacity);
  bins_.memory = memory_.as<std::byte>();
  bins_.capacity = capacity;
}

void BinStore::prepare(const kernel::Attachments& target, std::size_t workers) {
  set_capacity(budget_);
  bins_.columns = tiles_in(target.width);
  const auto tiles = static_cast<std::size_t>(bins_.columns) * static_cast<std::size_t>(tiles_in(target.height));
  if (first_chains_.size() < tiles) {
    first_chains_ = std::vector<std::atomic<std::uint32_t>>(tiles);
    block_counts_ = std::vector<std::atomic<std::uint32_t>>(tiles);
  }
  bins_.first_chains = first_chains_.data();
  bins_.block_counts = workers > 1 && tiles <= most_weighed_tiles_per_thread * workers ? block_counts_.data() : nullptr;
  open_blocks_.resize(std::max(open_blocks_.size(), workers));
  for (std::vector<kernel::OpenBlock>& blocks : open_blocks_) {
    blocks.resize(first_chains_.size());
  }
}

void BinStore::enlarge() {
  if (bins_.capacity == most_capacity) {
    reject("A draw with dashes", "puts more into one tile than the limit of 2 GiB", ErrorCode::limit_exceeded);
  }
  set_capacity(std::min(2 * bins_.capacity, most_capacity));
}

void BinStore::empty_region() {
  const kernel::PixelBox& region = bins_.region;
  for (int row = tiles_in(region.top); row < tiles_in(region.bottom); ++row) {
    for (int column = tiles_in(region.left); column < tiles_in(region.right); ++column) {
      const int tile = row * bins_.columns + column;
      bins_.first_chains[tile].store(0, std::memory_order_relaxed);
      if (is_weighed()) {
        bins_.block_counts[tile].store(0, std::memory_order_relaxed);
      }
    }
  }
  // Offset 0 stands for nothing, so the memory begins with a gap.
  used_ = sizeof(kernel::BinBlock);
  // Generations are about to wrap around, so old tags could be taken for new ones.
  if (next_generation_ > UINT32_MAX - kernel::max_chunks) {
    for (std::vector<kernel::OpenBlock>& blocks : open_blocks_) {
      std::fill(blocks.begin(), blocks.end(), kernel::OpenBlock{});
    }
    next_generation_ = 1;
  }
}

kernel::ChunkCounts BinStore::fill(const kernel::Kernels& kernels, const kernel::PassData& pass_data,
                                   const kernel::PixelBox& region, const WorkRange& work, parallel::Threads& threads) {
  bins_.region = region;
  empty_region();
  const std::uint64_t size = work.end - work.begin;
  const std::size_t most_chunks = std::min(chunks_per_thread * threads.count(), kernel::max_chunks);
  const std::uint64_t chunk_work = std::max(least_chunk_work, (size + most_chunks - 1) / most_chunks);
  const std::size_t chunks = (size + chunk_work - 1) / chunk_work;
  SMALTI_ASSERT(chunks <= kernel::max_chunks);
  const std::uint32_t first_generation =
      std::exchange(next_generation_, next_generation_ + static_cast<std::uint32_t>(chunks));
  std::array<kernel::ChunkCounts, kernel::max_chunks> counts;
  threads.for_each(chunks, [&](std::size_t index, std::size_t worker) {
    SMALTI_ASSERT(worker < open_blocks_.size());
    const std::uint64_t begin = work.begin + index * chunk_work;
    const auto number = static_cast<std::uint32_t>(index);
    counts[index] = kernels.bin_chunk(pass_data, bins_,
                                      {begin, std::min(begin + chunk_work, work.end), number, first_generation + number,
                                       open_blocks_[worker].data()});
  });
  most_used_ = std::max(most_used_, std::min(used_.load(), bins_.capacity));
  kernel::ChunkCounts total;
  for (std::size_t index = 0; index < chunks; ++index) {
    total = {total.drawn + counts[index].drawn, total.non_finite + counts[index].non_finite};
  }
  return total;
}

std::size_t BinStore::bytes() const {
  return most_used_ +
         first_chains_.size() * (2 * sizeof(std::uint32_t) + open_blocks_.size() * sizeof(kernel::OpenBlock));
}

}  // namespace smalti::frame
