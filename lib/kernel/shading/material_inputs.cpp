#include "kernel/shading/material_inputs.hpp"

#include "kernel/texture/sample.hpp"

namespace smalti::kernel::SMALTI_ISA {

void evaluate_base_color(const Program& program, const RecordLayout& layout, FragmentBatch& batch) {
  const MapData& map = program.maps[base_slot];
  const std::size_t count = batch.vectors();
  if (map.texture != nullptr && has_constant_color(layout)) {
    sample_map(map, batch.uvs[map.uv_set], count, program.material->base_color, batch.color);
  } else if (map.texture != nullptr) {
    sample_map(map, batch.uvs[map.uv_set], count, white, batch.texels[base_slot]);
    for (std::size_t vector = 0; vector < count; ++vector) {
      batch.color.set(vector, batch.color[vector] * batch.texels[base_slot][vector]);
    }
  } else if (has_constant_color(layout)) {
    const Vec4Lanes color = broadcast(program.material->base_color);
    for_each_vector(count, [&](std::size_t vector) { batch.color.set(vector, color); });
  }
}

void sample_material_maps(const Program& program, FragmentBatch& batch) {
  for (std::size_t slot = 0; slot < map_slots.size(); ++slot) {
    if (const MapData& map = program.maps[slot]; slot != base_slot && map.texture != nullptr) {
      sample_map(map, batch.uvs[map.uv_set], batch.vectors(), white, batch.texels[slot]);
    }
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
