#include "kernel/geometry/assemble.hpp"

#include "kernel/geometry/pixel_box.hpp"
#include "kernel/geometry/polygon.hpp"
#include "kernel/geometry/transform.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

// An outcode has a bit for each boundary that a vertex is outside of, and its sign for a vertex that is not finite.
constexpr int first_clip_plane_code = 1 << 7;
constexpr int not_finite_code = INT32_MIN;

SMALTI_INLINE Ints code_where(const Mask& mask, int code) { return select(mask, Ints(code), Ints(0)); }

SMALTI_INLINE Ints outcodes_of(const ViewTransform& view, const Vec4Lanes& clip) {
  const DeviceBox& guard = view.inner_guard;
  const Floats zero_or_nan = (clip.x * 0.0F + clip.y * 0.0F) + (clip.z * 0.0F + clip.w * 0.0F);
  return code_where(clip.z < clip.w * view.lowest_z, 1) | code_where(clip.z > clip.w, 2) |
         code_where(clip.x < clip.w * guard.low_x, 4) | code_where(clip.x > clip.w * guard.high_x, 8) |
         code_where(clip.y < clip.w * guard.low_y, 16) | code_where(clip.y > clip.w * guard.high_y, 32) |
         code_where(clip.w <= 1e-37F, 64) | select(zero_or_nan == 0.0F, Ints(0), Ints(not_finite_code));
}

}  // namespace

/// The lanes of a vector of primitives that culling has kept.
struct Assembler::KeptPrimitives {
  LaneSet whole = 0;  ///< These need no clipping.
  LaneSet to_clip = 0;
  LaneSet clockwise = 0;
};

void Assembler::transform_vertices(const Instance& instance, const Cluster& cluster) {
  all_inside_ = true;
  for (std::size_t first = 0; first < cluster.vertex_count; first += lane_count) {
    const Vec4Lanes positions = load_positions(cluster, first);
    const Vec4Lanes clip = transform(instance.clip_rows, positions);
    Ints outcodes = outcodes_of(pass_.view, clip);
    for (std::size_t plane = 0; plane < program_->clip_plane_count; ++plane) {
      const Floats distances = dot(broadcast(instance.object_plane(program_->clip_planes[plane])), positions);
      outcodes = outcodes | select(distances >= 0.0F, Ints(0), Ints(first_clip_plane_code << plane));
      store(vector_at(distances_[plane], first), clamp(distances, -3e38F, 3e38F));
    }
    const ScreenPoints points = project(pass_.view, clip);
    SMALTI_ASSERT(first / lane_count < clip_.size());
    clip_[first / lane_count] = clip;
    store(vector_at(outcodes_, first), outcodes);
    store(vector_at(x_, first), points.x);
    store(vector_at(y_, first), points.y);
    store(vector_at(z_, first), points.z);
    all_inside_ &= (first_lanes(cluster.vertex_count - first) & ~lanes_of(outcodes == 0)) == 0;
  }
}

ChunkCounts Assembler::assemble(const Instance& instance, const Cluster& cluster, std::uint32_t cluster_offset) {
  program_ = &instance.program;
  SMALTI_ASSERT(cluster.primitive_count <= max_cluster_primitives && program_->clip_plane_count <= distances_.size());
  box_ = intersection(region_, program_->bounds);
  triangles_.set_source(cluster_offset, instance.draw.program);
  strokes_.begin(*program_, box_);
  transform_vertices(instance, cluster);

  const FaceCulling culling(instance);
  ChunkCounts counts;
  for (std::size_t first = 0; first < cluster.primitive_count; first += lane_count) {
    const Primitive* primitives = cluster.primitives + first;

    KeptPrimitives kept{.whole = wanted_primitives(instance.draw, cluster, first)};
    if (!all_inside_) {
      const Ints a = look_up(outcodes_, primitives, 0);
      const Ints b = look_up(outcodes_, primitives, 1);
      const Ints c = look_up(outcodes_, primitives, 2);
      const LaneSet not_finite = kept.whole & negative_lanes(a | b | c);
      const LaneSet inside = lanes_of((a | b | c) == 0);
      counts.non_finite += count_lanes(not_finite);
      kept.to_clip = kept.whole & ~not_finite & ~inside & lanes_of((a & b & c) == 0);
      kept.whole &= inside;
    }
    if (program_->vertices.kind == PrimitiveKind::triangle) {
      cull_triangles(culling, primitives, kept);
      add_triangles(culling, primitives, kept);
    } else if (program_->vertices.kind == PrimitiveKind::line) {
      for_each_lane(kept.whole | kept.to_clip,
                    [&](std::size_t lane) { add_line(primitives[lane], has_lane(kept.to_clip, lane)); });
    } else {
      for_each_lane(kept.whole,
                    [&](std::size_t lane) { strokes_.add_point(screen_point(primitives[lane], 0), primitives[lane]); });
    }
    counts.drawn += count_lanes(kept.whole | kept.to_clip);
  }
  strokes_.flush();
  triangles_.flush();
  return counts;
}

SMALTI_FLATTEN void Assembler::cull_triangles(const FaceCulling& culling, const Primitive* primitives,
                                              KeptPrimitives& kept) const {
  const auto corner = [&](int number) {
    return ScreenPoints{look_up(x_, primitives, number), look_up(y_, primitives, number), 0.0F};
  };
  const ScreenPoints a = corner(0);
  const ScreenPoints b = corner(1);
  const ScreenPoints c = corner(2);
  const Floats areas = areas_of(a, b, c);
  const int reach = reach_of_samples(pass_) + static_cast<int>(program_->reach * subpixels);
  kept.clockwise = lanes_of(areas > 0.0F);
  kept.whole &= culling.kept(culling.back(kept.clockwise)) &
                reaching_a_pixel(extents_of(a.x, b.x, c.x), extents_of(a.y, b.y, c.y), reach, box_);
  if (program_->state->polygon_mode == PolygonMode::fill) {
    kept.whole &= ~lanes_of(areas == 0.0F);
  }
}

void Assembler::add_triangles(const FaceCulling& culling, const Primitive* primitives, const KeptPrimitives& kept) {
  const LaneSet ready = program_->filled_without_offset ? kept.whole : 0;
  const LaneSet back = culling.back(kept.clockwise);
  for_each_lane(kept.whole | kept.to_clip, [&](std::size_t lane) {
    const Primitive primitive = primitives[lane];
    if (has_lane(ready, lane)) {
      const int second = has_lane(kept.clockwise, lane) ? 1 : 2;
      triangles_.add(screen_point(primitive, 0), screen_point(primitive, second), screen_point(primitive, 3 - second),
                     primitive | (has_lane(back, lane) ? back_facing : 0));
    } else {
      add_polygon(culling, primitive, has_lane(kept.to_clip, lane));
    }
  });
}

void Assembler::add_polygon(const FaceCulling& culling, Primitive primitive, bool needs_clipping) {
  Polygon polygon;
  if (needs_clipping) {
    polygon =
        clip_triangle(pass_.view, {clip_vertex(primitive, 0), clip_vertex(primitive, 1), clip_vertex(primitive, 2)},
                      program_->clip_plane_count);
  } else {
    for (int corner = 0; corner < 3; ++corner) {
      polygon.corners[polygon.size++] = {screen_point(primitive, corner), corner, corner};
    }
  }
  const bool clockwise = area_of(polygon) > 0;
  const LaneSet back = culling.back(clockwise ? all_lanes : 0);
  if (culling.kept(back) == 0) {
    return;
  }
  primitive |= back != 0 ? back_facing : 0;
  const RasterState& state = *program_->state;
  if (state.polygon_offset.factor != 0 || state.polygon_offset.units != 0) {
    offset_depth(polygon, state.polygon_offset);
  }
  switch (state.polygon_mode) {
    case PolygonMode::fill:
      return fill_polygon(polygon, clockwise, primitive, triangles_);
    case PolygonMode::line:
      return trace_edges(polygon, primitive, strokes_);
    case PolygonMode::point:
      return mark_corners(polygon, primitive, strokes_);
  }
}

void Assembler::add_line(Primitive primitive, bool needs_clipping) {
  if (!program_->vertices.connected) {
    strokes_.restart_dashes();
  }
  if (!needs_clipping) {
    strokes_.add_line(screen_point(primitive, 0), screen_point(primitive, 1), primitive);
    return;
  }
  const Polygon line =
      clip_line(pass_.view, clip_vertex(primitive, 0), clip_vertex(primitive, 1), program_->clip_plane_count);
  if (line.size == 2) {
    strokes_.add_line(line.corners[0].point, line.corners[1].point, primitive);
  }
}

inline ScreenPoint Assembler::screen_point(Primitive primitive, int corner) const {
  const std::size_t vertex = corner_of(primitive, corner);
  return {x_[vertex], y_[vertex], z_[vertex]};
}

ClipVertex Assembler::clip_vertex(Primitive primitive, int corner) const {
  const std::size_t vertex = corner_of(primitive, corner);
  const Vec4Lanes& clip = clip_[vertex / lane_count];
  const std::size_t lane = vertex % lane_count;
  ClipVertex result{{clip.x[lane], clip.y[lane], clip.z[lane], clip.w[lane]}, {}};
  for (std::size_t plane = 0; plane < program_->clip_plane_count; ++plane) {
    result.distances[plane] = distances_[plane][vertex];
  }
  return result;
}

}  // namespace smalti::kernel::SMALTI_ISA
