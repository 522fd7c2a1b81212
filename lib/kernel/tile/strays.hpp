#pragma once

#include <span>

#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// With multisampling, the fragments of pixels that show more than one triangle, but for the first of each. They are
/// few in any block, so they are gathered from many to fill whole vectors.
class Strays {
 public:
  /// Adds a fragment for each triangle in the samples that are `left`, of which the first never is.
  SMALTI_INLINE void add(std::size_t block, const std::array<const BlockOf<Ints>*, max_samples>& ids,
                         std::array<PixelSet, max_samples> left) {
    std::size_t size = size_;
    for (std::size_t sample = 1; sample < max_samples; ++sample) {
      for (std::size_t part = 0; part < block_parts && left[sample] != 0; ++part) {
        const Ints& id = (*ids[sample])[part];
        const LaneSet lanes = lanes_in_part(left[sample], part);
        Ints target =
            (lane_numbers() + static_cast<int>(block * block_pixels + part * lane_count)) << max_samples | 1 << sample;
        // A later sample of the same triangle is left wherever this one is.
        for (std::size_t later = sample + 1; later < max_samples; ++later) {
          const Mask same = (*ids[later])[part] == id;
          target = target | (as_ints(same) & 1 << later);
          left[later] &= ~((lanes_of(same) & lanes) << (part * lane_count));
        }
        compress(&ids_[size], id, lanes);
        compress(&places_[size], pixels_of(block, part).bits, lanes);
        size += compress(&targets_[size], target, lanes);
      }
    }
    size_ = size;
  }

  std::size_t size() const { return size_; }

  /// Moves as many as fit into a batch. Returns for each its pixel in the tile, by blocks, above one bit for each
  /// sample.
  std::span<const std::int32_t> take(FragmentBatch& batch) {
    const std::size_t count = size_ < max_fragments ? size_ : max_fragments;
    for (std::size_t padding = size_; padding < size_ + block_pixels; ++padding) {
      ids_[padding] = ids_[size_ - 1];
      places_[padding] = places_[size_ - 1];
    }
    size_ -= count;
    batch.size = (count + block_pixels - 1) / block_pixels;
    for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
      batch.ids[vector] = load(&ids_[size_ + vector * lane_count]);
      batch.places[vector] = {load(&places_[size_ + vector * lane_count])};
    }
    return {&targets_[size_], count};
  }

 private:
  /// Less than a batch, what the blocks of one batch can add, and padding.
  using Column = std::array<std::int32_t, max_samples * max_fragments + block_pixels>;

  Column ids_;
  Column places_;
  Column targets_;
  std::size_t size_ = 0;
};

}  // namespace smalti::kernel::SMALTI_ISA
