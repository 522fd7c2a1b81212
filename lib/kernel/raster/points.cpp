// The rasterizer for small points on the deferred path. A point is a square at one depth, so it needs no edge functions
// and no depth plane.

#include "kernel/raster/points.hpp"

#include "kernel/raster/depth_test.hpp"
#include "kernel/raster/sample_list.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The pixels of the largest square, as the bits of Int16x2Lanes. Each smaller square is a beginning of the list.
constexpr auto square_pixels = [] {
  std::array<std::int32_t, std::size_t{max_small_point_size} * max_small_point_size> pixels{};
  std::size_t count = 0;
  for (int side = 0; side < max_small_point_size; ++side) {
    for (int step = 0; step <= 2 * side; ++step) {
      pixels[count++] = step <= side ? step | side << 16 : side | (step - side - 1) << 16;
    }
  }
  return pixels;
}();

template <class Test>
class PointRasterizer {
 public:
  SMALTI_INLINE PointRasterizer(const Test& test, const Program& program, const TileWindow& window,
                                VisibilityPlanes& planes)
      : test_(test), window_(window), planes_(planes), half_(half_in_subpixels(program.state->point_size)) {}

  /// Keeps the points whose centre is in the viewport, and which may cover a sample of the window.
  SMALTI_INLINE std::size_t cull(const PassData& pass, const ClusterInstance& cluster_instance,
                                 const ClusterProjector& projector, Primitive* kept_primitives) {
    const Cluster cluster = *cluster_instance.cluster;
    const int reach = reach_of_samples(pass);
    std::size_t count = 0;
    for (std::size_t first = 0; first < cluster.primitive_count; first += lane_count) {
      const Primitive* const primitives = cluster.primitives + first;
      const Int16x2Lanes centres = projector.xy(primitives, 0);
      const LaneSet kept = wanted_primitives(pass.draws[cluster_instance.draw], cluster, first) &
                           span_around(centres, half_ + reach).not_empty() & in_viewport(pass.view, centres);
      compress(vector_at(centres_, count), centres.bits, kept);
      count += compress(kept_primitives + count, load(primitives) | drawn_as_point, kept);
    }
    return count;
  }

  /// Lists one sample's fragments of the kept points from `first` on. Most are hidden in a dense cloud, so they first
  /// take a depth test in lanes, which leaves the ties open.
  SMALTI_INLINE void add(std::size_t first, LaneSet lanes, const Floats& depths, const Ints& ids, std::size_t sample,
                         SampleOffset offset) {
    const PixelSpan span =
        span_around(Int16x2Lanes{load(vector_at(centres_, first))} - pair(offset.x, offset.y), half_);
    // Candidates beyond the span move into the window, where they can be read.
    const Int16x2Lanes last = max(span.last, window_.first);
    const auto side = static_cast<std::size_t>(2 * half_ + subpixels - 1) / subpixels;
    if (!samples_.has_room_for(side * side)) {
      write();
    }
    SampleList::Writer writer(samples_);
    for (std::size_t candidate = 0; candidate < side * side; ++candidate) {
      const Int16x2Lanes pixels = span.first + Int16x2Lanes{square_pixels[candidate]};
      const Ints offsets = SampleList::offset_of(min(pixels, last), sample);
      const Ints stored = gather(reinterpret_cast<const std::byte*>(&planes_), offsets);
      const Mask hidden = Test::greater_is_nearer ? as_ints(depths) < stored : as_ints(depths) > stored;
      writer.add(lanes & lanes_of(none_negative(span.last - pixels)) & ~lanes_of(hidden), offsets, depths, ids);
    }
    writer.close();
  }

  SMALTI_INLINE void write() { samples_.write(test_, planes_); }

 private:
  /// The pixels of the window whose centres are in a square. By the top-left rule it lacks its right and bottom sides.
  SMALTI_INLINE PixelSpan span_around(const Int16x2Lanes& centres, int half) const {
    return {max((centres + pair(subpixels - 1 - half, subpixels - 1 - half)) >> subpixel_bits, window_.first),
            min((centres + pair(half - 1, half - 1)) >> subpixel_bits, window_.last)};
  }

  SMALTI_INLINE LaneSet in_viewport(const ViewTransform& view, const Int16x2Lanes& centres) const {
    return lanes_of((abs(to_floats(low_half(centres) + window_.middle_x) - view.offset.x) <= view.scale.x) &
                    (abs(to_floats(high_half(centres) + window_.middle_y) - view.offset.y) <= -view.scale.y));
  }

  Test test_;
  const TileWindow& window_;
  VisibilityPlanes& planes_;
  int half_;
  std::array<std::int32_t, max_cluster_primitives + lane_count> centres_;
  SampleList samples_;
};

}  // namespace

SMALTI_FLATTEN std::size_t rasterize_points(const PassData& pass, const ClusterInstance& cluster_instance,
                                            const ClusterProjector& projector, const TileWindow& window,
                                            std::int32_t first_id, Primitive* primitives, VisibilityPlanes& planes) {
  const Program& program = pass.programs[cluster_instance.program];
  std::size_t count = 0;
  with_depth_test(program, [&](const auto& test) SMALTI_ALWAYS_INLINE {
    PointRasterizer rasterizer(test, program, window, planes);
    count = rasterizer.cull(pass, cluster_instance, projector, primitives);
    for (std::size_t first = 0; first < count; first += lane_count) {
      const Floats depths = as_floats(projector.z(primitives + first, 0));
      const Ints ids = lane_numbers() + (first_id + static_cast<std::int32_t>(first));
      for (std::size_t sample = 0; sample < pass.samples; ++sample) {
        rasterizer.add(first, first_lanes(count - first), depths, ids, sample,
                       pass.samples > 1 ? sample_offsets[sample] : SampleOffset{0, 0});
      }
    }
    rasterizer.write();
  });
  return count;
}

}  // namespace smalti::kernel::SMALTI_ISA
