#pragma once

// From object space to the screen. Binning and the tiles both transform vertices with these functions, so a vertex
// lands on the same subpixel and depth wherever it is transformed.

#include "kernel/data/bins.hpp"
#include "kernel/data/pass_data.hpp"
#include "kernel/simd/matrix.hpp"
#include "kernel/simd/vectors.hpp"

namespace smalti::kernel::SMALTI_ISA {

inline constexpr Float4x4 identity{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};

/// Whether an affine transform turns right-handed axes into left-handed ones.
SMALTI_INLINE bool mirrors(const Float4x4& m) {
  const float scale = 1 / magnitude(m.x, m.y, m.z);
  return dot3(cross3(m.x * scale, m.y * scale), m.z * scale) < 0;
}

/// One instance of a draw, with its matrices.
struct Instance {
  SMALTI_INLINE Instance(const PassData& pass, std::uint32_t draw_index, std::uint32_t model_index)
      : draw(pass.draws[draw_index]), program(pass.programs[draw.program]) {
    if (!program.vertices.clip_space) {
      model = matrix_of(pass.models[model_index]);
      to_eye = matrix_of(pass.view.to_eye) * model;
      clip_rows = transposed(matrix_of(pass.view.projection) * to_eye);
    }
  }

  /// A plane of the world in object space.
  SMALTI_INLINE Float4 object_plane(const Vec4& plane) const { return transposed(model) * float4_of(plane); }

  const Draw& draw;
  const Program& program;
  Float4x4 model = identity;
  Float4x4 to_eye = identity;
  Float4x4 clip_rows = identity;
};

/// Tells an instance's back faces from its front faces by their winding on the screen, and which of them are kept.
class FaceCulling {
 public:
  FaceCulling() = default;
  SMALTI_INLINE explicit FaceCulling(const Instance& instance)
      : back_is_clockwise_(mirrors(instance.model) ? 0 : all_lanes),
        keeps_front_(keeps(instance.program.state->cull, Cull::front)),
        keeps_back_(keeps(instance.program.state->cull, Cull::back)) {}

  SMALTI_INLINE LaneSet back(LaneSet clockwise) const { return all_lanes ^ clockwise ^ back_is_clockwise_; }
  SMALTI_INLINE LaneSet kept(LaneSet back) const { return (back & keeps_back_) | (~back & keeps_front_); }

 private:
  static LaneSet keeps(Cull cull, Cull side) { return cull == side || cull == Cull::both ? 0 : all_lanes; }

  LaneSet back_is_clockwise_ = 0;
  LaneSet keeps_front_ = 0;
  LaneSet keeps_back_ = 0;
};

SMALTI_INLINE Vec4Lanes broadcast(Float4 v) { return {v[0], v[1], v[2], v[3]}; }

/// A vector of the vertices of a cluster, in object space. Lanes past the last vertex are arbitrary.
SMALTI_INLINE Vec4Lanes load_positions(const Cluster& cluster, std::size_t first) {
  SMALTI_ASSERT(first < cluster.vertex_count && cluster.vertex_count <= max_cluster_vertices);
  const Vec4* positions = cluster.positions + first;
  return load_vec4s([positions](std::size_t lane) { return positions + lane; });
}

SMALTI_INLINE Vec4Lanes transform(const Float4x4& rows, const Vec4Lanes& points) {
  return {dot(broadcast(rows.x), points), dot(broadcast(rows.y), points), dot(broadcast(rows.z), points),
          dot(broadcast(rows.w), points)};
}

/// A ScreenPoint in each lane.
struct ScreenPoints {
  Ints x;
  Ints y;
  Floats z;
};

/// Only meaningful for points within the guard band.
SMALTI_INLINE ScreenPoints project(const Vec3Lanes& scale, const Vec3Lanes& offset, const Vec4Lanes& clip) {
  const Vec3Lanes window = xyz(clip) * (1.0F / clip.w) * scale + offset;
  return {round_to_ints(window.x), round_to_ints(window.y), window.z};
}

SMALTI_INLINE ScreenPoints project(const ViewTransform& view, const Vec4Lanes& clip) {
  return project(broadcast(view.scale), broadcast(view.offset), clip);
}

/// One value for each vertex of a cluster, to be looked up by a corner of its primitives.
using VertexTable = ByteTable;
static_assert(max_cluster_vertices <= 64, "look_up() reads only so many entries");
static_assert(cluster_padding + 1 >= lane_count, "A cluster's arrays are loaded as whole vectors");

SMALTI_INLINE std::size_t corner_of(Primitive primitive, int corner) {
  return static_cast<std::size_t>(primitive >> (8 * corner)) % max_cluster_vertices;
}

/// Which of a vector of primitives, from `first` on, the cluster has and the draw wants.
SMALTI_INLINE LaneSet wanted_primitives(const Draw& draw, const Cluster& cluster, std::size_t first) {
  const LaneSet present = first_lanes(cluster.primitive_count - first);
  if (!draw.partial) {
    return present;
  }
  const Ints place = load(reinterpret_cast<const std::int32_t*>(cluster.numbers + first)) -
                     static_cast<std::int32_t>(draw.first_primitive);
  return present & ~negative_lanes(place) & lanes_of(place < static_cast<std::int32_t>(draw.primitive_count));
}

/// Twice the area of each triangle in square subpixels, positive if it winds clockwise. The sign is exact, and so is
/// the value but for its rounding to a float: integers give its low 32 bits, and floats are good enough for the rest.
SMALTI_INLINE Floats areas_of(const ScreenPoints& a, const ScreenPoints& b, const ScreenPoints& c) {
  const Ints bx = b.x - a.x;
  const Ints by = b.y - a.y;
  const Ints cx = c.x - a.x;
  const Ints cy = c.y - a.y;
  const Floats low = to_floats(bx * cy - cx * by);
  const Floats estimate = to_floats(bx) * to_floats(cy) - to_floats(cx) * to_floats(by);
  return to_floats(round_to_ints((estimate - low) * 0x1p-32F)) * 0x1p32F + low;
}

}  // namespace smalti::kernel::SMALTI_ISA
