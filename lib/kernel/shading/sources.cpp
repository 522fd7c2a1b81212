#include "kernel/shading/sources.hpp"

#include "kernel/geometry/bin.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

std::array<Float4, 3> normal_rows(const Matrix& eye_rows) {
  const float scale = 1 / magnitude(eye_rows.x, eye_rows.y, eye_rows.z);
  const Float4 x = eye_rows.x * scale;
  const Float4 y = eye_rows.y * scale;
  const Float4 z = eye_rows.z * scale;
  const float sign = dot3(cross3(y, z), x) < 0 ? -1 : 1;
  std::array<Float4, 3> rows{cross3(y, z) * sign, cross3(z, x) * sign, cross3(x, y) * sign};
  rows[0][3] = sign;
  return rows;
}

}  // namespace

void Sources::enter(std::uint32_t placement_offset) {
  const auto& placement = item_at<Placement>(table_.bin_memory, placement_offset);
  placement_ = placement_offset;
  cluster_ = placement.cluster;
  if (placement.model == model_) {
    return;
  }
  model_ = placement.model;
  newest_ = (newest_ + 1) % recent_.size();

  const Instance instance(frame_, placement.draw, placement.model);
  const Matrix& clip = instance.clip_rows;
  const Matrix eye = transposed(instance.to_eye);
  const auto screen = [&](Float4 axis, float scale, float offset, int middle) {
    return (axis * scale + clip.w * (offset - static_cast<float>(middle))) * (1.0F / subpixels);
  };
  const View& view = frame_.view;
  recent_[newest_] = {{screen(clip.x, view.scale.x, view.offset.x, window_.middle_x),
                       screen(clip.y, view.scale.y, view.offset.y, window_.middle_y), clip.w},
                      normal_rows(eye),
                      {eye.x, eye.y, eye.z},
                      instance.draw.base_color,
                      {instance.draw.id}};
}

void Sources::select(std::span<const std::int32_t> serials) {
  for (std::size_t lane = 0; lane < lane_count; ++lane) {
    const auto serial = static_cast<std::size_t>(serials[lane < serials.size() ? lane : serials.size() - 1]);
    if (table_.placements[serial] != placement_) {
      enter(table_.placements[serial]);
    }
    primitives_.set(lane, table_.primitives[serial]);
    positions_[lane] = cluster_->positions;
    attributes_[lane] = cluster_->attributes;
    instances_[lane] = &recent_[newest_];
  }
  one_instance_ = instances_.front() == instances_.back();
  for (std::size_t corner = 0; corner < 3; ++corner) {
    position_offsets_[corner] = ((primitives_ >> static_cast<int>(8 * corner)) & 0xFF) << 4;
    attribute_offsets_[corner] = dot(Pairs{position_offsets_[corner]}, pair(stride_, 0));
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
