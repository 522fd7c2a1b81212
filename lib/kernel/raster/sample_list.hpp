#pragma once

#include "kernel/raster/visibility_planes.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Covered samples from anywhere in a tile, for the rasterizers that keep one primitive in each lane. They are listed a
/// vector of candidates at a time, and then take the depth test one by one.
class SampleList {
 public:
  /// Adds to the list, and keeps its counts in registers until close().
  class Writer {
   public:
    SMALTI_INLINE explicit Writer(SampleList& list) : list_(list), used_(list.used_), count_(list.count_) {}

    /// `offsets` are as offset_of() gives them.
    SMALTI_INLINE void add(LaneSet covered, const Ints& offsets, const Floats& depths, const Ints& ids) {
      SMALTI_ASSERT(used_ < list_.depths_.size());
      list_.depths_[used_] = as_ints(depths);
      list_.offsets_[used_] = offsets;
      list_.ids_[used_] = ids;
      count_ += list_lanes(vector_at(list_.covered_, count_), static_cast<int>(used_++ * lane_count), covered);
    }

    SMALTI_INLINE void close() const {
      list_.used_ = used_;
      list_.count_ = count_;
    }

   private:
    SampleList& list_;
    std::size_t used_;
    std::size_t count_;
  };

  SMALTI_INLINE bool has_room_for(std::size_t vectors) const { return used_ + vectors <= depths_.size(); }

  /// The byte offset of a sample's depth in the visibility planes.
  SMALTI_INLINE static Ints offset_of(const Int16x2Lanes& pixels, std::size_t sample) {
    return offset_from_middle(pixels) +
           static_cast<int>(sample * sizeof(VisibilityPlane) + middle_block * sizeof(Visibility));
  }

  /// The part of that offset which depends on the pixel, and is the sum of a term for x and one for y. That for x is
  /// (x >> 2) · per_block + (x & 3) · per_pixel, which equals x · (per_block / 4) + (x & 3) · (per_pixel − per_block /
  /// 4). For y, the steps are those of a row of blocks and of a block's row of pixels.
  SMALTI_INLINE static Ints offset_from_middle(const Int16x2Lanes& pixels) {
    constexpr int per_block = sizeof(Visibility);
    constexpr int per_pixel = sizeof(float);
    static_assert(per_block % block_size == 0 && per_block * blocks_across / block_size <= INT16_MAX);
    const Int16x2Lanes block_steps = pair(per_block / block_size, per_block * blocks_across / block_size);
    return dot(pixels, block_steps) +
           dot({pixels.bits & pair(3, 3).bits}, pair(per_pixel, per_pixel * block_size) - block_steps);
  }

  /// Empties the list into the planes.
  template <class Test>
  SMALTI_NOINLINE void write(const Test test, VisibilityPlanes& planes) {
    for (std::size_t number = 0, count = count_; number < count; ++number) {
      const auto candidate = static_cast<std::uint32_t>(covered_[number]);
      SMALTI_ASSERT(static_cast<std::uint32_t>(value_at(offsets_, candidate)) + sizeof(Visibility::depth) <
                    sizeof planes);
      std::byte* const stored =
          reinterpret_cast<std::byte*>(&planes) + static_cast<std::uint32_t>(value_at(offsets_, candidate));
      const std::int32_t depth = value_at(depths_, candidate);
      const std::int32_t id = value_at(ids_, candidate);
      std::int32_t old_depth = 0;
      std::int32_t old_id = 0;
      std::memcpy(&old_depth, stored, sizeof old_depth);
      std::memcpy(&old_id, stored + sizeof(Visibility::depth), sizeof old_id);
      if (test.passes(depth, id, old_depth, old_id)) {
        std::memcpy(stored, &depth, sizeof depth);
        std::memcpy(stored + sizeof(Visibility::depth), &id, sizeof id);
      }
    }
    count_ = used_ = 0;
  }

 private:
  static constexpr std::size_t capacity = 320;
  using Candidates = std::array<Ints, capacity / lane_count>;

  Candidates depths_;
  Candidates offsets_;
  Candidates ids_;
  std::array<std::int32_t, capacity + lane_count> covered_;  ///< Places among the candidates' lanes.
  std::size_t used_ = 0;                                     ///< Vectors of candidates.
  std::size_t count_ = 0;                                    ///< Elements of `covered_`.
};

}  // namespace smalti::kernel::SMALTI_ISA
