#pragma once

#include "kernel/raster/small_clusters.hpp"
#include "kernel/raster/visibility.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Collects a tile's triangles until they fill whole vectors, and sets them up for the rasterizers. Those of small
/// clusters take a set-up in 16 bits, and so wait apart from screen triangles, which may have any size.
template <std::size_t Samples>
class SetUpQueue {
 public:
  using Ready = std::span<const Triangles<Samples>>;

  SetUpQueue(const TileWindow& window, ClusterProjector& projector) : window_(window), small_(projector) {}

  bool has_small_triangles() const { return small_.size() > 0; }
  bool has_screen_triangles() const { return screen_count_ > 0; }

  /// Triangles of a kind that is full must be set up before more are added.
  bool is_full_of_small_triangles() const { return small_.size() >= SmallTriangleQueue::full_size; }
  bool is_full_of_screen_triangles() const { return screen_count_ == max_screen_triangles; }

  /// As SmallTriangleQueue::add(). The triangles' ids count up from `first_id`.
  SMALTI_INLINE std::size_t add(const PassData& pass, const ClusterInstance& cluster_instance, std::int32_t first_id,
                                Primitive* primitives) {
    const std::size_t queued = small_.size();
    const std::size_t count = small_.template add<Samples>(pass, cluster_instance, window_, primitives);
    for (std::size_t first = 0; first < count; first += lane_count) {
      store(vector_at(small_ids_, queued + first), lane_numbers() + (first_id + static_cast<std::int32_t>(first)));
    }
    return count;
  }

  /// The triangle must last until it has been set up.
  SMALTI_INLINE void add(const ScreenTriangle& triangle, std::int32_t id) {
    SMALTI_ASSERT(screen_count_ < max_screen_triangles);
    screen_ids_[screen_count_] = id;
    screen_[screen_count_++] = &triangle;
  }

  /// These two each empty the queue of one kind. The result lasts until the next call of either.
  SMALTI_NOINLINE SMALTI_FLATTEN Ready set_up_small_triangles() {
    const std::size_t size = small_.size();
    std::size_t vectors = 0;
    for (std::size_t first = 0; first < size; first += lane_count) {
      SMALTI_ASSERT(vectors < ready_.size());
      Triangles<Samples>& triangles = ready_[vectors++];
      triangles.active = first_lanes(size - first);
      triangles.ids = load(vector_at(small_ids_, first));
      set_up_small(small_.corners(first), window_, triangles);
    }
    small_.clear();
    return {ready_.data(), vectors};
  }

  SMALTI_NOINLINE SMALTI_FLATTEN Ready set_up_screen_triangles() {
    SMALTI_ASSERT(screen_count_ + lane_count <= screen_.size());
    // The lanes past the last triangle must point at something that can be read.
    unrolled<lane_count>([&](std::size_t lane) { screen_[screen_count_ + lane] = screen_[0]; });
    std::size_t vectors = 0;
    for (std::size_t first = 0; first < screen_count_; first += lane_count) {
      const auto corner = [&](ScreenPoint ScreenTriangle::*member) {
        const Vec4Lanes values = load_vec4s([&](std::size_t lane) { return &(screen_[first + lane]->*member); });
        return ScreenPoints{as_ints(values.x), as_ints(values.y), values.z};
      };
      SMALTI_ASSERT(vectors < ready_.size());
      Triangles<Samples>& triangles = ready_[vectors++];
      triangles.active = first_lanes(screen_count_ - first);
      triangles.ids = load(vector_at(screen_ids_, first));
      set_up_any({corner(&ScreenTriangle::a), corner(&ScreenTriangle::b), corner(&ScreenTriangle::c)}, window_,
                 triangles);
    }
    screen_count_ = 0;
    return {ready_.data(), vectors};
  }

 private:
  static constexpr std::size_t max_screen_triangles = 32;
  static_assert(SmallTriangleQueue::capacity <= max_rasterized && max_screen_triangles <= max_rasterized);

  const TileWindow& window_;
  std::size_t screen_count_ = 0;
  std::array<const ScreenTriangle*, max_screen_triangles + lane_count> screen_;
  std::array<std::int32_t, max_screen_triangles> screen_ids_;
  std::array<std::int32_t, SmallTriangleQueue::capacity> small_ids_;
  SmallTriangleQueue small_;
  std::array<Triangles<Samples>, max_rasterized / lane_count> ready_;
};

}  // namespace smalti::kernel::SMALTI_ISA
