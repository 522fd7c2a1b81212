// The rasterizer for small points on the deferred path. A point is a square at one depth, so it needs no edge functions
// and no depth plane.

#include "kernel/raster/points.hpp"

#include "kernel/raster/depth_test.hpp"
#include "kernel/raster/sample_list.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

class PointRasterizer {
 public:
  SMALTI_INLINE PointRasterizer(const Program& program, const TileWindow& window, VisibilityPlanes& planes)
      : program_(program), window_(window), planes_(planes), half_(half_in_subpixels(program.state->point_size)) {}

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

  /// Lists one sample's fragments of the kept points from `first` on.
  SMALTI_INLINE void add(std::size_t first, LaneSet lanes, const Floats& depths, const Ints& ids, std::size_t sample,
                         SampleOffset offset) {
    const PixelSpan span =
        span_around(Int16x2Lanes{load(vector_at(centres_, first))} - pair(offset.x, offset.y), half_);
    const Int16x2Lanes extent = span.last - span.first;
    const int side = (2 * half_ + subpixels - 1) / subpixels;
    for (int y = 0; y < side; ++y) {
      const Ints row = SampleList::offset_of_row(span.first + pair(0, y), sample);
      SampleList::Writer writer(samples_);
      for (int x = 0; x < side; ++x) {
        writer.add(lanes & lanes_of(none_negative(extent - pair(x, y))),
                   row + SampleList::offset_of_column(span.first + pair(x, 0)), depths, ids);
      }
      writer.close();
      if (!samples_.has_room_for(max_small_point_size)) {
        write();
      }
    }
  }

  SMALTI_INLINE void write() {
    with_depth_test(program_, [&](const auto& test) { samples_.write(test, planes_); });
  }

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

  const Program& program_;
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
  PointRasterizer rasterizer(pass.programs[cluster_instance.program], window, planes);
  const std::size_t count = rasterizer.cull(pass, cluster_instance, projector, primitives);
  for (std::size_t first = 0; first < count; first += lane_count) {
    const Floats depths = as_floats(projector.z(primitives + first, 0));
    const Ints ids = lane_numbers() + (first_id + static_cast<std::int32_t>(first));
    for (std::size_t sample = 0; sample < pass.samples; ++sample) {
      rasterizer.add(first, first_lanes(count - first), depths, ids, sample,
                     pass.samples > 1 ? sample_offsets[sample] : SampleOffset{0, 0});
    }
  }
  rasterizer.write();
  return count;
}

}  // namespace smalti::kernel::SMALTI_ISA
