#pragma once

#include <span>

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// For each sample, the PixelSet of a block in which it shows the same triangle as sample 0.
using SampleSets = std::array<std::uint16_t, max_samples>;

/// With multisampling, a pixel on an edge shows several triangles. That of sample 0 is shaded with its block, and the
/// fragments of the others are listed here. A block has few of them, so they are packed from the whole tile to fill
/// whole vectors. A fragment's destination is `(block * block_pixels + pixel) << max_samples | sample_mask`.
class MsaaEdgeFragments {
 public:
  void clear() { size_ = 0; }
  std::span<const std::int32_t> ids() const { return {ids_.data(), size_}; }

  /// Adds a fragment for each further triangle in each pixel of a block.
  SMALTI_INLINE SampleSets add(const VisibilityPlanes& planes, std::size_t block) {
    std::array<PixelSet, max_samples> like_first{all_pixels};
    std::size_t size = size_;
    unrolled<block_parts>([&](std::size_t part) {
      const auto id = [&](std::size_t sample) { return planes[sample][block].triangle[part]; };
      const std::array ids{id(0), id(1), id(2), id(3)};
      const Ints pixels = (lane_numbers() + static_cast<int>(block * block_pixels + part * lane_count)) << max_samples;
      unrolled<max_samples - 1>([&](std::size_t before) {
        const std::size_t sample = before + 1;
        Mask is_listed = ids[0] == ids[sample];
        like_first[sample] |= lanes_of(is_listed) << (part * lane_count);
        Ints destinations = pixels | 1 << sample;
        unrolled<max_samples - 1>([&](std::size_t other) {
          const Mask same = ids[other + 1] == ids[sample];
          is_listed = other < before ? is_listed | same : is_listed;
          destinations = other > before ? destinations | (as_ints(same) & 2 << other) : destinations;
        });
        const LaneSet lanes = all_lanes ^ lanes_of(is_listed);
        compress(vector_at(ids_, size), ids[sample], lanes);
        size += compress(vector_at(destinations_, size), destinations, lanes);
      });
    });
    size_ = size;
    const auto narrow = [&](std::size_t sample) { return static_cast<std::uint16_t>(like_first[sample]); };
    return {narrow(0), narrow(1), narrow(2), narrow(3)};
  }

  /// Fills a packed batch with the next fragments of a slot, from the list's place `next` on, which it advances. The
  /// last vectors are padded with a copy of a fragment. Returns the destinations, which last until the next call.
  std::span<const std::int32_t> take(std::size_t slot, std::size_t& next, FragmentBatch& batch);

 private:
  using List = std::array<std::int32_t, (max_samples - 1) * block_count * block_pixels + lane_count>;
  using Taken = std::array<std::int32_t, max_fragments + block_pixels>;

  List ids_;
  List destinations_;
  Taken taken_ids_;
  Taken taken_destinations_;
  std::size_t size_;
};

/// Scatters the colours of the tile's packed batch to their destinations. `final` is as for merge_batch.
void merge_edge_fragments(const Program& program, Tile& tile, std::span<const std::int32_t> destinations, bool final);

}  // namespace smalti::kernel::SMALTI_ISA
