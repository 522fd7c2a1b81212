#pragma once

#include <span>

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// With multisampling, a pixel on an edge shows several triangles. The first is shaded with its block, and the
/// fragments of the others wait here. A block has few of them, so they are packed from many blocks to fill whole
/// vectors.
class MsaaEdgeFragments {
 public:
  /// Adds one fragment for each distinct triangle in a pixel's unshaded samples. `left` has the pixels in which each
  /// sample is unshaded. Sample 0 is always shaded with its block.
  SMALTI_INLINE void add(std::size_t block, const std::array<const BlockOf<Ints>*, max_samples>& ids,
                         std::array<PixelSet, max_samples> left) {
    SMALTI_ASSERT(left[0] == 0);
    std::size_t size = size_;
    for (std::size_t sample = 1; sample < max_samples; ++sample) {
      for (std::size_t part = 0; part < block_parts && left[sample] != 0; ++part) {
        const Ints& id = (*ids[sample])[part];
        const LaneSet lanes = lanes_in_part(left[sample], part);
        Ints destination =
            (lane_numbers() + static_cast<int>(block * block_pixels + part * lane_count)) << max_samples | 1 << sample;
        // Later samples of the same triangle are unshaded too, and join this fragment.
        for (std::size_t later = sample + 1; later < max_samples; ++later) {
          const Mask same = (*ids[later])[part] == id;
          destination = destination | (as_ints(same) & 1 << later);
          left[later] &= ~((lanes_of(same) & lanes) << (part * lane_count));
        }
        compress(vector_at(ids_, size), id, lanes);
        compress(vector_at(places_, size), pixels_of(block, part).bits, lanes);
        size += compress(vector_at(destinations_, size), destination, lanes);
      }
    }
    size_ = size;
  }

  std::size_t size() const { return size_; }

  /// Moves as many fragments as fit into a batch, and pads its last vectors with copies of the last fragment. Returns
  /// each fragment's destination: `(block * block_pixels + pixel) << max_samples | sample_mask`.
  std::span<const std::int32_t> take(FragmentBatch& batch) {
    SMALTI_ASSERT(size_ > 0 && size_ + block_pixels <= ids_.size());
    const std::size_t count = size_ < max_fragments ? size_ : max_fragments;
    for (std::size_t padding = size_; padding < size_ + block_pixels; ++padding) {
      ids_[padding] = ids_[size_ - 1];
      places_[padding] = places_[size_ - 1];
    }
    size_ -= count;
    batch.size = (count + block_pixels - 1) / block_pixels;
    for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
      batch.ids[vector] = load(vector_at(ids_, size_ + vector * lane_count));
      batch.places[vector] = {load(vector_at(places_, size_ + vector * lane_count))};
    }
    return {&destinations_[size_], count};
  }

 private:
  /// Room for less than one batch left over, for three more fragments in each pixel of the next batch, and for padding.
  using FragmentValues = std::array<std::int32_t, max_samples * max_fragments + block_pixels>;

  FragmentValues ids_;
  FragmentValues places_;
  FragmentValues destinations_;
  std::size_t size_ = 0;
};

/// Scatters the colours of the tile's packed batch to the destinations that MsaaEdgeFragments::take() returned.
void merge_edge_fragments(const Program& program, Tile& tile, std::span<const std::int32_t> destinations);

}  // namespace smalti::kernel::SMALTI_ISA
