#include "kernel/geometry/cull.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The values that a linear function takes on a cluster.
struct ValueRange {
  Floats middle;
  Floats radius;

  SMALTI_INLINE LaneSet all_negative() const { return lanes_of(middle + radius < 0.0F); }
  SMALTI_INLINE LaneSet all_positive() const { return lanes_of(middle > radius); }
};

/// The point that x, y and w all vanish at. Triangles that look at it wind counter-clockwise on the screen.
Float4 eye_of(const Float4x4& clip_rows) {
  const auto scaled_down = [](Float4 row) { return row * (1 / magnitude(row, row, Float4{} + row[3])); };
  const Float4 x = scaled_down(clip_rows.x);
  const Float4 y = scaled_down(clip_rows.y);
  const Float4 w = scaled_down(clip_rows.w);
  Float4 eye = cross3(y, w) * x[3] + cross3(w, x) * y[3] + cross3(x, y) * w[3];
  eye[3] = -dot3(cross3(x, y), w);
  return eye * (1 / magnitude(eye, eye, Float4{} + eye[3]));
}

}  // namespace

struct ClusterCuller::BoundsLanes {
  Vec4Lanes sphere;
  Vec3Lanes half_size;

  SMALTI_INLINE ValueRange over_box(Float4 plane) const {
    const Vec4Lanes lanes = broadcast(plane);
    return {dot(xyz(lanes), xyz(sphere)) + lanes.w, dot(abs(xyz(lanes)), half_size)};
  }

  /// How far from its centre a cluster reaches along a vector, times that vector's length.
  SMALTI_INLINE Floats reach_along(const Vec3Lanes& direction) const {
    return min(sphere.w * sqrt(dot(direction, direction) + 1e-37F), dot(abs(direction), half_size));
  }
};

ClusterCuller::ClusterCuller(const ViewTransform& view, const Instance& instance, const PixelBox& box, bool use_cones)
    : box_(box),
      reach_(instance.program.reach + 1),
      x_((instance.clip_rows.x * view.scale.x + instance.clip_rows.w * view.offset.x) * (1.0F / subpixels)),
      y_((instance.clip_rows.y * view.scale.y + instance.clip_rows.w * view.offset.y) * (1.0F / subpixels)),
      w_(instance.clip_rows.w),
      z_((instance.clip_rows.z * view.scale.z + w_ * view.offset.z) *
         (instance.program.greater_is_nearer ? -1.0F : 1.0F)) {
  const Program& program = instance.program;
  depth_offset_ = view.offset.z;
  planes_[0] = instance.clip_rows.z - w_ * view.lowest_z;
  planes_[1] = w_ - instance.clip_rows.z;
  for (std::size_t plane = 0; plane < program.clip_plane_count; ++plane) {
    SMALTI_ASSERT(plane_count_ < planes_.size());
    planes_[plane_count_++] = instance.object_plane(program.clip_planes[plane]);
  }
  const Cull cull = program.state->cull;
  uses_cones_ = use_cones && (cull == Cull::back || cull == Cull::front);
  if (uses_cones_) {
    eye_ = eye_of(instance.clip_rows) * ((cull == Cull::back) != mirrors(instance.model) ? 1.0F : -1.0F);
  }
}

SMALTI_FLATTEN CulledClusters ClusterCuller::cull(const Cluster* clusters, std::size_t count) const {
  SMALTI_ASSERT(count >= 1 && count <= lane_count);
  const auto field = [&](Vec4 Cluster::*member) {
    return load_vec4s([&](std::size_t lane) { return &(clusters[lane < count ? lane : 0].*member); });
  };
  const BoundsLanes bounds{field(&Cluster::sphere), xyz(field(&Cluster::half_size))};

  CulledClusters culled;
  culled.visible = first_lanes(count);
  culled.small = all_lanes;
  for (std::size_t plane = 0; plane < plane_count_; ++plane) {
    const ValueRange distance = bounds.over_box(planes_[plane]);
    culled.visible &= ~distance.all_negative();
    culled.small &= distance.all_positive();
  }
  if (uses_cones_ && culled.visible != 0) {
    culled.visible &= ~facing_away(bounds, field(&Cluster::cone));
  }
  if (culled.visible != 0) {
    const LaneSet in_front = bounds.over_box(w_).all_positive();
    if ((culled.visible & ~in_front) != 0) {
      culled.visible &= ~outside_sides(bounds);
    }
    place_on_screen(bounds, in_front, culled);
  }
  culled.small &= culled.visible;
  return culled;
}

inline LaneSet ClusterCuller::outside_sides(const BoundsLanes& bounds) const {
  const auto outside = [&](Float4 axis, int low, int high) {
    return bounds.over_box(axis - w_ * (static_cast<float>(low) - reach_)).all_negative() |
           bounds.over_box(w_ * (static_cast<float>(high) + reach_) - axis).all_negative();
  };
  return outside(x_, box_.left, box_.right) | outside(y_, box_.top, box_.bottom);
}

inline LaneSet ClusterCuller::facing_away(const BoundsLanes& bounds, const Vec4Lanes& cones) const {
  const Vec4Lanes eye = broadcast(eye_);
  const Vec3Lanes from_eye = xyz(bounds.sphere) * eye.w - xyz(eye);
  const Floats distance = sqrt(dot(from_eye, from_eye) + 1e-37F);
  return lanes_of(dot(from_eye, xyz(cones)) > cones.w * distance + abs(eye.w) * bounds.sphere.w);
}

/// With c the centre's place on the screen, x − c·w is linear and zero at the centre. Its largest value over the
/// smallest w bounds how far from c any vertex lands.
inline void ClusterCuller::place_on_screen(const BoundsLanes& bounds, LaneSet in_front, CulledClusters& culled) const {
  const ValueRange w = bounds.over_box(w_);
  const Floats inverse_w = 1.0F / w.middle;
  const Floats inverse_least_w = 1.0F / (w.middle - w.radius);
  const auto place = [&](Float4 axis, int low, int high, Ints& begin, Ints& end) {
    const Floats centre = bounds.over_box(axis).middle * inverse_w;
    const Floats radius =
        bounds.reach_along(xyz(broadcast(axis)) - xyz(broadcast(w_)) * centre) * inverse_least_w + reach_;
    const Floats lowest = static_cast<float>(low);
    const Floats highest = static_cast<float>(high);
    culled.visible &= ~(in_front & lanes_of((centre + radius < lowest + 1.0F) | (centre - radius > highest - 1.0F)));
    culled.small &= in_front & lanes_of((radius < small_cluster_size / 2.0F) & (abs(centre) < 1e6F));
    begin = round_to_ints(select(mask_of(in_front), clamp(centre - radius, lowest, highest - 1.0F), lowest));
    end = round_to_ints(select(mask_of(in_front), max(min(centre + radius, highest), lowest + 1.0F), highest));
  };
  place(x_, box_.left, box_.right, culled.left, culled.right);
  place(y_, box_.top, box_.bottom, culled.top, culled.bottom);
  culled.nearest = select(mask_of(in_front), nearest_depth(bounds), never_hidden);
}

/// Bounds depth as place_on_screen() bounds x and y, with margins for the rounding of vertices and of the depth planes
/// between them.
SMALTI_INLINE Floats ClusterCuller::nearest_depth(const BoundsLanes& bounds) const {
  const ValueRange w = bounds.over_box(w_);
  const Floats centre = bounds.over_box(z_).middle / w.middle;
  const Floats reach = dot(abs(xyz(broadcast(z_)) - xyz(broadcast(w_)) * centre), bounds.half_size);
  const Vec4Lanes farthest = join(abs(xyz(bounds.sphere)) + bounds.half_size, 1.0F);
  const auto terms = [&](Float4 row) { return dot(broadcast(row > 0 ? row : -row), farthest); };
  const Floats rounding = (terms(z_) + terms(w_) * max(abs(centre), depth_offset_)) * 0x1p-21F;
  return max(centre - (reach * 1.02F + rounding) / (w.middle - w.radius), never_hidden);
}

}  // namespace smalti::kernel::SMALTI_ISA
