#include "kernel/shading/material_inputs.hpp"

#include "kernel/texture/sample.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Samples all maps in one call, so that those of one size share their footprints. A constant base colour is applied
/// on the way.
void sample_material_maps(const Program& program, const FragmentPlan& plan, FragmentBatch& batch) {
  std::array<MapRequest, map_slots.size()> requests;
  std::size_t count = 0;
  for (std::size_t slot = 0; slot < map_slots.size(); ++slot) {
    const MapData& map = program.maps[slot];
    if (map.texture == nullptr || (slot != base_slot && !plan.computes_color)) {
      continue;
    }
    const bool completes_base = slot == base_slot && has_constant_color(plan.record);
    requests[count++] = {.map = &map,
                         .uvs = &batch.uvs[map.uv_set],
                         .channels = plan.computes_color ? map_slots[slot].channels : alpha_channel,
                         .factor = completes_base ? &program.material->base_color : &white,
                         .if_broken = &map_slots[slot].if_broken,
                         .result = completes_base ? &batch.color : &batch.texels[slot]};
  }
  if (count > 0) {
    sample_maps({requests.data(), count}, batch.vectors());
  }
}

}  // namespace

void evaluate_maps(const Program& program, const FragmentPlan& plan, FragmentBatch& batch) {
  sample_material_maps(program, plan, batch);
  const bool has_base_map = program.maps[base_slot].texture != nullptr;
  const std::size_t count = batch.vectors();
  if (has_base_map && !has_constant_color(plan.record)) {
    for (std::size_t vector = 0; vector < count; ++vector) {
      batch.color.set(vector, batch.color[vector] * batch.texels[base_slot][vector]);
    }
  } else if (!has_base_map && has_constant_color(plan.record)) {
    const Vec4Lanes color = broadcast(program.material->base_color);
    for_each_vector(count, [&](std::size_t vector) { batch.color.set(vector, color); });
  }
}

void evaluate_shading_normals(const Program& program, FragmentBatch& batch) {
  const bool mapped = program.maps[normal_slot].texture != nullptr;
  const float scale = program.material->normal_scale;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    Vec3Lanes normal = normalize(batch.normal[vector]);
    if (mapped) {
      const Vec4Lanes given = batch.tangent[vector];
      const Vec3Lanes tangent = normalize(multiply_add(normal, -fused_dot(normal, xyz(given)), xyz(given)));
      const Vec3Lanes local = multiply_add(xyz(batch.texels[normal_slot][vector]), 2.0F, splat3(-1.0F));
      const Vec3Lanes in_plane = multiply_add(tangent, local.x * scale, normal * local.z);
      normal = normalize(multiply_add(cross(normal, tangent), times_sign(local.y * scale, given.w), in_plane));
    }
    batch.shading_normal.set(vector, normal);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
