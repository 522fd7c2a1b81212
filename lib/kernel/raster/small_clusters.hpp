#pragma once

#include "kernel/raster/set_up.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The triangles of small clusters that may cover a sample of the tile, gathered until they fill whole vectors.
class SmallTriangleQueue {
 public:
  /// Transforms a small cluster and appends its triangles, in order. Their primitives are written to `primitives`,
  /// which has room for a whole cluster and a vector more. Returns how many there are.
  template <std::size_t Samples>
  std::size_t add(const View& view, const Instance& instance, const Cluster& cluster, const TileWindow& window,
                  Primitive* primitives) {
    transform_vertices(view, instance, cluster, window);
    const std::size_t count = cull<Samples>(instance, cluster, window, primitives);
    for (std::size_t first = 0; first < count; first += lane_count) {
      append(primitives + first, size_ + first);
    }
    size_ += count;
    return count;
  }

  std::size_t size() const { return size_; }
  bool is_full() const { return size_ >= max_cluster_primitives; }
  void clear() { size_ = 0; }

  /// Sixteen triangles from `first` on, wound clockwise.
  SMALTI_INLINE std::array<SmallCorners, 3> corners(std::size_t first) const {
    const auto corner = [&](std::size_t number) {
      return SmallCorners{{load(&queued_xy_[number][first])}, load(&queued_z_[number][first])};
    };
    return {corner(0), corner(1), corner(2)};
  }

 private:
  static constexpr std::size_t capacity = 2 * max_cluster_primitives + lane_count;

  /// Rides in the sign of a primitive from culling to the queue.
  static constexpr Primitive counter_clockwise = INT32_MIN;

  SMALTI_INLINE void transform_vertices(const View& view, const Instance& instance, const Cluster& cluster,
                                        const TileWindow& window) {
    for (std::size_t first = 0; first < cluster.vertex_count; first += lane_count) {
      const ScreenPoints points = project(view, transform(instance.clip_rows, load_positions(cluster, first)));
      store(&xy_[first], pair(points.x - window.middle_x, points.y - window.middle_y).bits);
      store(&z_[first], as_ints(points.z));
    }
  }

  template <std::size_t Samples>
  SMALTI_INLINE std::size_t cull(const Instance& instance, const Cluster& cluster, const TileWindow& window,
                                 Primitive* kept) const {
    const Faces faces(instance);
    const LaneSet clockwise_is_back = faces.back(all_lanes);
    const Ints clockwise_flags = clockwise_is_back != 0 ? back_facing : 0;
    const Ints counter_clockwise_flags = (clockwise_flags ^ back_facing) | counter_clockwise;
    const LaneSet keeps_clockwise = faces.kept(clockwise_is_back);
    const LaneSet keeps_counter_clockwise = faces.kept(all_lanes ^ clockwise_is_back);
    std::size_t count = 0;
    for (std::size_t first = 0; first < cluster.primitive_count; first += lane_count) {
      const Ints primitives = load(cluster.primitives + first);
      const Pairs a{at_corner(xy_, primitives, 0)};
      const Pairs b{at_corner(xy_, primitives, 1)};
      const Pairs c{at_corner(xy_, primitives, 2)};
      const Ints area = dot(perpendicular(b - a), c - a);
      const Mask clockwise = area > 0;
      const LaneSet facing = (lanes_of(clockwise) & keeps_clockwise) | (negative_lanes(area) & keeps_counter_clockwise);
      const LaneSet survivors =
          facing & span_of<Samples>(a, b, c, window).not_empty() & wanted_primitives(instance.draw, cluster, first);
      count +=
          compress(kept + count, primitives | select(clockwise, clockwise_flags, counter_clockwise_flags), survivors);
    }
    return count;
  }

  SMALTI_INLINE void append(const Primitive* first, std::size_t place) {
    const Ints primitives = load(first);
    const Mask reversed = primitives < 0;
    const std::array<Ints, 3> vertices{primitives, select(reversed, primitives >> 16, primitives >> 8),
                                       select(reversed, primitives >> 8, primitives >> 16)};
#pragma GCC unroll 3
    for (std::size_t corner = 0; corner < vertices.size(); ++corner) {
      store(&queued_xy_[corner][place], look_up(xy_, vertices[corner]));
      store(&queued_z_[corner][place], as_floats(look_up(z_, vertices[corner])));
    }
  }

  alignas(64) VertexTable xy_;
  VertexTable z_;
  std::array<std::array<std::int32_t, capacity>, 3> queued_xy_;
  std::array<std::array<float, capacity>, 3> queued_z_;
  std::size_t size_ = 0;
};

}  // namespace smalti::kernel::SMALTI_ISA
