#pragma once

#include "kernel/raster/set_up.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The triangles of small clusters that may cover a sample of the tile, gathered until they fill whole vectors.
class SmallTriangleQueue {
 public:
  /// With this many, the queue has to be emptied before the next cluster.
  static constexpr std::size_t full_size = 48;
  static constexpr std::size_t capacity = full_size + max_cluster_primitives + lane_count;

  /// Transforms a small cluster and appends its triangles, in order. Their primitives are written to `primitives`,
  /// which has room for a whole cluster and a vector more. Returns how many there are.
  template <std::size_t Samples>
  [[gnu::flatten]] std::size_t add(const View& view, const Instance& instance, const Cluster& cluster,
                                   const TileWindow& window, Primitive* primitives) {
    transform_vertices(view, instance, cluster, window);
    const std::size_t count = cull<Samples>(instance, cluster, window, primitives);
    for (std::size_t first = 0; first < count; first += lane_count) {
      append(primitives + first, size_ + first);
    }
    size_ += count;
    return count;
  }

  std::size_t size() const { return size_; }
  void clear() { size_ = 0; }

  /// A vector of triangles from `first` on, wound clockwise.
  SMALTI_INLINE std::array<SmallCorners, 3> corners(std::size_t first) const {
    const auto corner = [&](std::size_t number) {
      return SmallCorners{{load(&queued_xy_[number][first])}, as_floats(load(&queued_z_[number][first]))};
    };
    return {corner(0), corner(1), corner(2)};
  }

 private:
  /// Rides in the sign of a primitive from culling to the queue.
  static constexpr Primitive counter_clockwise = INT32_MIN;

  using Queued = std::array<std::array<std::int32_t, capacity>, 3>;

  SMALTI_INLINE void transform_vertices(const View& view, const Instance& instance, const Cluster& cluster,
                                        const TileWindow& window) {
    const Pairs middle = pair(window.middle_x & 0xFFFF, window.middle_y & 0xFFFF);
    for (std::size_t first = 0; first < cluster.vertex_count; first += lane_count) {
      const ScreenPoints points = project(view, transform(instance.clip_rows, xyz(load_positions(cluster, first))));
      store(&xy_[first], (pair(points.x, points.y) - middle).bits);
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
    const std::size_t primitive_count = cluster.primitive_count;
    const Primitive* const primitives = cluster.primitives;
    std::size_t count = 0;
    for (std::size_t first = 0; first < primitive_count; first += lane_count) {
      const Pairs a{look_up(xy_, primitives + first, 0)};
      const Pairs b{look_up(xy_, primitives + first, 1)};
      const Pairs c{look_up(xy_, primitives + first, 2)};
      const Ints area = dot(perpendicular(b - a), c - a);
      const Mask clockwise = area > 0;
      const LaneSet facing = (lanes_of(clockwise) & keeps_clockwise) | (negative_lanes(area) & keeps_counter_clockwise);
      const LaneSet survivors =
          facing & span_of<Samples>(a, b, c, window).not_empty() & wanted_primitives(instance.draw, cluster, first);
      count +=
          compress(kept + count, load(primitives + first) | select(clockwise, clockwise_flags, counter_clockwise_flags),
                   survivors);
    }
    return count;
  }

  SMALTI_INLINE void append(const Primitive* primitives, std::size_t place) {
    const Mask reversed = load(primitives) < 0;
    const auto corners = [&](const VertexTable& table) {
      const Ints second = look_up(table, primitives, 1);
      const Ints third = look_up(table, primitives, 2);
      return std::array{look_up(table, primitives, 0), select(reversed, third, second),
                        select(reversed, second, third)};
    };
    const std::array<Ints, 3> xy = corners(xy_);
    const std::array<Ints, 3> z = corners(z_);
    unrolled<3>([&](std::size_t corner) {
      store(&queued_xy_[corner][place], xy[corner]);
      store(&queued_z_[corner][place], z[corner]);
    });
  }

  alignas(64) VertexTable xy_;
  VertexTable z_;
  Queued queued_xy_;
  Queued queued_z_;
  std::size_t size_ = 0;
};

}  // namespace smalti::kernel::SMALTI_ISA
