#pragma once

// Culls the triangles of clusters that were binned whole, in 16-bit coordinates from the tile's middle.

#include "kernel/raster/cluster_projector.hpp"
#include "kernel/raster/set_up.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The bounding boxes of a vector of triangles.
struct SubpixelBoxes {
  SMALTI_INLINE SubpixelBoxes(const Int16x2Lanes& a, const Int16x2Lanes& b, const Int16x2Lanes& c)
      : low(min(min(a, b), c)), high(max(max(a, b), c)) {}

  /// Of this sample in all pixels, the last on each axis that is not beyond the box.
  SMALTI_INLINE Int16x2Lanes last_sample(SampleOffset sample) const {
    return high - Int16x2Lanes{(high - pair(sample.x, sample.y)).bits & pair(subpixels - 1, subpixels - 1).bits};
  }

  Int16x2Lanes low;
  Int16x2Lanes high;
};

/// The triangles of small clusters that may cover a sample of the tile, gathered until they fill whole vectors.
class SmallTriangleQueue {
 public:
  explicit SmallTriangleQueue(ClusterProjector& projector) : projector_(projector) {}

  /// With this many triangles, the queue has to be emptied before the next cluster.
  static constexpr std::size_t full_size = 48;
  static constexpr std::size_t capacity = full_size + max_cluster_primitives + lane_count;

  /// Projects a small cluster and appends its triangles, in order. Their primitives are written to `primitives`,
  /// which has room for a whole cluster and a vector more. Returns how many there are.
  template <std::size_t Samples>
  SMALTI_FLATTEN std::size_t add(const PassData& pass, const ClusterInstance& cluster_instance,
                                 const TileWindow& window, Primitive* primitives) {
    SMALTI_ASSERT(size_ < full_size && cluster_instance.cluster->primitive_count <= max_cluster_primitives);
    projector_.project_vertices(pass, cluster_instance, window);
    const std::size_t candidates =
        cull_by_box<Samples>(pass.draws[cluster_instance.draw], *cluster_instance.cluster, window);
    const std::size_t count = cull_by_area<Samples>(candidates, primitives);
    for (std::size_t first = 0; first < count; first += lane_count) {
      append_depths(primitives + first, size_ + first);
    }
    size_ += count;
    return count;
  }

  std::size_t size() const { return size_; }
  void clear() { size_ = 0; }

  /// A vector of triangles from `first` on, wound clockwise.
  SMALTI_INLINE std::array<SmallCorners, 3> corners(std::size_t first) const {
    const auto corner = [&](std::size_t number) {
      return SmallCorners{{load(vector_at(queued_xy_[number], first))},
                          as_floats(load(vector_at(queued_z_[number], first)))};
    };
    return {corner(0), corner(1), corner(2)};
  }

 private:
  /// A flag in a primitive's sign bit. It tells append_depths() that cull_by_area() has swapped two corners.
  static constexpr Primitive counter_clockwise = INT32_MIN;

  using TriangleValues = std::array<std::int32_t, capacity>;

  /// Keeps the triangles whose bounding boxes hold a sample. This test comes first because it removes most of the
  /// triangles that are smaller than a pixel.
  template <std::size_t Samples>
  SMALTI_INLINE std::size_t cull_by_box(const Draw& draw, const Cluster& whole, const TileWindow& window) {
    const Cluster cluster = whole;
    const ClusterProjector& projector = projector_;
    std::size_t count = 0;
    const auto cull = [&](std::size_t first, LaneSet wanted) {
      const Primitive* const primitives = cluster.primitives + first;
      const std::array corners{projector.xy(primitives, 0), projector.xy(primitives, 1), projector.xy(primitives, 2)};
      LaneSet kept = wanted & span_of<Samples>(corners[0], corners[1], corners[2], window).not_empty();
      if constexpr (Samples > 1) {
        kept &= holding_a_sample(SubpixelBoxes(corners[0], corners[1], corners[2]));
      }
      unrolled<3>(
          [&](std::size_t corner) { compress(vector_at(candidate_xy_[corner], count), corners[corner].bits, kept); });
      count += compress(vector_at(candidates_, count), load(primitives), kept);
    };
    std::size_t first = 0;
    for (const std::size_t surely_wanted = draw.partial ? 0 : cluster.primitive_count;
         first + lane_count <= surely_wanted; first += lane_count) {
      cull(first, all_lanes);
    }
    for (; first < cluster.primitive_count; first += lane_count) {
      cull(first, wanted_primitives(draw, cluster, first));
    }
    return count;
  }

  SMALTI_INLINE static LaneSet holding_a_sample(const SubpixelBoxes& boxes) {
    const auto holds = [&](std::size_t sample) {
      return none_negative(boxes.last_sample(sample_offsets[sample]) - boxes.low);
    };
    return lanes_of(holds(0) | holds(1) | holds(2) | holds(3));
  }

  /// The clockwise triangles whose box holds each sample at most once, and that miss all of those.
  template <std::size_t Samples>
  SMALTI_INLINE static LaneSet missing_their_samples(const Int16x2Lanes& a, const Int16x2Lanes& b,
                                                     const Int16x2Lanes& c) {
    const SubpixelBoxes boxes(a, b, c);
    const std::array steps{perpendicular(b - a), perpendicular(c - b), perpendicular(a - c)};
    Ints outside = -1;
    Int16x2Lanes farthest = boxes.low;
    unrolled<Samples>([&](std::size_t sample) {
      const Int16x2Lanes point = boxes.last_sample(offset_of_sample<Samples>(sample));
      outside = outside & (dot(steps[0], point - a) | dot(steps[1], point - b) | dot(steps[2], point - a));
      farthest = max(farthest, point);
    });
    return negative_lanes(outside) &
           lanes_of(none_negative(pair(subpixels - 1, subpixels - 1) - (farthest - boxes.low)));
  }

  /// Queues the candidates that face the right way, wound clockwise.
  template <std::size_t Samples>
  SMALTI_INLINE std::size_t cull_by_area(std::size_t candidates, Primitive* primitives) {
    const FaceCulling& culling = projector_.face_culling();
    const LaneSet clockwise_is_back = culling.back(all_lanes);
    const LaneSet keeps_clockwise = culling.kept(clockwise_is_back);
    const LaneSet keeps_counter_clockwise = culling.kept(all_lanes ^ clockwise_is_back);
    const Ints clockwise_flags = clockwise_is_back != 0 ? back_facing : 0;
    const std::size_t start = size_;
    std::size_t count = 0;
    for (std::size_t first = 0; first < candidates; first += lane_count) {
      const Int16x2Lanes a{load(vector_at(candidate_xy_[0], first))};
      const Int16x2Lanes second{load(vector_at(candidate_xy_[1], first))};
      const Int16x2Lanes third{load(vector_at(candidate_xy_[2], first))};
      const Ints area = dot(perpendicular(second - a), third - a);
      const Mask clockwise = area > 0;
      const Int16x2Lanes b = select(clockwise, second, third);
      const Int16x2Lanes c = select(clockwise, third, second);
      const LaneSet kept = first_lanes(candidates - first) & ~missing_their_samples<Samples>(a, b, c) &
                           ((lanes_of(clockwise) & keeps_clockwise) | (negative_lanes(area) & keeps_counter_clockwise));
      compress(vector_at(queued_xy_[0], start + count), a.bits, kept);
      compress(vector_at(queued_xy_[1], start + count), b.bits, kept);
      compress(vector_at(queued_xy_[2], start + count), c.bits, kept);
      const Ints flags = clockwise_flags ^ select(clockwise, Ints(0), Ints(back_facing | counter_clockwise));
      count += compress(primitives + count, load(vector_at(candidates_, first)) | flags, kept);
    }
    return count;
  }

  SMALTI_INLINE void append_depths(const Primitive* primitives, std::size_t place) {
    const Mask reversed = load(primitives) < 0;
    const Ints first = projector_.z(primitives, 0);
    const Ints second = projector_.z(primitives, 1);
    const Ints third = projector_.z(primitives, 2);
    store(vector_at(queued_z_[0], place), first);
    store(vector_at(queued_z_[1], place), select(reversed, third, second));
    store(vector_at(queued_z_[2], place), select(reversed, second, third));
  }

  ClusterProjector& projector_;
  alignas(64) std::array<TriangleValues, 3> candidate_xy_;
  TriangleValues candidates_;
  std::array<TriangleValues, 3> queued_xy_;
  std::array<TriangleValues, 3> queued_z_;
  std::size_t size_ = 0;
};

}  // namespace smalti::kernel::SMALTI_ISA
