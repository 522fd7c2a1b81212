#include "kernel/shading/shading_models.hpp"

#include "kernel/shading/pbr.hpp"
#include "kernel/texture/sample.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Leaves the map's values in `batch.texels`. Returns false if there is no such map.
bool fetch(const MapData& map, FragmentBatch& batch) {
  if (map.texture != nullptr) {
    sample_map(map, batch.uvs[map.uv_set], batch.vectors(), white, batch.texels);
  }
  return map.texture != nullptr;
}

/// Fills `shading_normal`, of unit length.
void bend_normals(const Program& program, FragmentBatch& batch) {
  const bool mapped = fetch(program.normal_map, batch);
  const float strength = program.material->normal_scale;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    Vec3Lanes normal = normalize(batch.normal[vector]);
    if (mapped) {
      const Vec4Lanes given = batch.tangent[vector];
      const Vec3Lanes tangent = normalize(multiply_add(normal, -fused_dot(normal, xyz(given)), xyz(given)));
      const Vec3Lanes bend = multiply_add(xyz(batch.texels[vector]), 2.0F, splat3(-1.0F));
      const Vec3Lanes upright = multiply_add(tangent, bend.x * strength, normal * bend.z);
      normal = normalize(multiply_add(cross(normal, tangent), times_sign(bend.y * strength, given.w), upright));
    }
    batch.shading_normal.set(vector, normal);
  }
}

void find_occlusion(const Program& program, FragmentBatch& batch) {
  const bool mapped = fetch(program.occlusion_map, batch);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.occlusion[vector] = mapped ? mix(1.0F, batch.texels[vector].x, program.material->occlusion_strength) : 1.0F;
  }
}

void find_emission(const Program& program, FragmentBatch& batch) {
  const bool mapped = fetch(program.emissive_map, batch);
  const Vec3Lanes emissive = xyz(broadcast(program.material->emissive));
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.emitted.set(vector, mapped ? emissive * xyz(batch.texels[vector]) : emissive);
  }
}

/// The commonest case, with nothing to choose or fetch for each vector. Lengths need be no more exact than the bytes.
[[gnu::flatten]] void shade_lambert_to_bytes(const Vec3& ambient, const LightData& light, FragmentBatch& batch) {
  const Vec3Lanes base_light = broadcast(ambient);
  const Vec3Lanes toward = broadcast(light.toward);
  const Vec3Lanes color = broadcast(light.color);
  for_each_vector(batch.vectors(), [&](std::size_t vector) {
    const Vec3Lanes normal = batch.normal[vector];
    const Floats facing = max(fused_dot(normal, toward), 0.0F) * rough_inverse_root(safe_square(normal));
    batch.color.set(vector, xyz(batch.color[vector]) * multiply_add(color, facing, base_light));
  });
}

[[gnu::flatten]] void shade_lambert(const PassData& pass, FragmentBatch& batch) {
  const Illumination& illumination = pass.illumination;
  if (pass.target.format != Format::rgba32f && illumination.lights.size() == 1 &&
      !illumination.lights.front().positional && !illumination.surroundings.varies) {
    shade_lambert_to_bytes(illumination.surroundings.horizon, illumination.lights.front(), batch);
    return;
  }
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const Vec3Lanes normal = normalize(batch.normal[vector]);
    Vec3Lanes diffuse = ambient_light(illumination.surroundings, normal);
    for (const LightData& light : illumination.lights) {
      const LightSample incidence = incidence_of(light, [&] { return batch.position[vector]; });
      diffuse = multiply_add(incidence.color, max(fused_dot(normal, incidence.toward), 0.0F), diffuse);
    }
    batch.color.set(vector, xyz(batch.color[vector]) * diffuse);
  }
}

void shade_phong(const PassData& pass, const Program& program, FragmentBatch& batch) {
  bend_normals(program, batch);
  find_occlusion(program, batch);
  find_emission(program, batch);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const Reflection light = blinn_phong(pass, *program.material, batch.position[vector], batch.shading_normal[vector],
                                         batch.occlusion[vector]);
    batch.color.set(vector, xyz(batch.color[vector]) * light.diffuse + light.highlight + batch.emitted[vector]);
  }
}

/// The diffuse light came with the vertex colour.
void shade_from_vertices(const Program& program, FragmentBatch& batch) {
  find_emission(program, batch);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.color.set(vector, xyz(batch.color[vector]) + batch.highlight[vector] + batch.emitted[vector]);
  }
}

void shade_pbr(const PassData& pass, const Program& program, FragmentBatch& batch) {
  bend_normals(program, batch);
  find_occlusion(program, batch);
  find_emission(program, batch);
  const bool mapped = fetch(program.metallic_roughness_map, batch);
  const Material& material = *program.material;
  const Illumination& illumination = pass.illumination;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const Vec3Lanes position = batch.position[vector];
    const PbrPoint point(xyz(batch.color[vector]),
                         mapped ? batch.texels[vector].z * material.metallic : material.metallic,
                         mapped ? batch.texels[vector].y * material.roughness : material.roughness,
                         batch.shading_normal[vector], toward_eye(pass.view, position));
    Vec3Lanes color =
        multiply_add(point.reflect(illumination.surroundings), batch.occlusion[vector], batch.emitted[vector]);
    for (const LightData& light : illumination.lights) {
      color = color + point.reflect(incidence_of(light, [&]() -> const Vec3Lanes& { return position; }));
    }
    batch.color.set(vector, color * illumination.exposure);
  }
  for (std::size_t vector = 0; illumination.tone_mapped && vector < batch.vectors(); ++vector) {
    batch.color.set(vector, neutral_tones(xyz(batch.color[vector])));
  }
}

void show_normals(const Program& program, FragmentBatch& batch) {
  bend_normals(program, batch);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.color.set(vector, multiply_add(batch.shading_normal[vector], 0.5F, splat3(0.5F)));
  }
}

}  // namespace

void apply_shading(const PassData& pass, const Program& program, FragmentBatch& batch) {
  switch (program.shading) {
    case Shading::unlit:
      return;
    case Shading::lambert:
      return shade_lambert(pass, batch);
    case Shading::phong:
      return shade_phong(pass, program, batch);
    case Shading::gouraud:
    case Shading::flat:
      return shade_from_vertices(program, batch);
    case Shading::pbr:
      return shade_pbr(pass, program, batch);
    case Shading::normals:
      return show_normals(program, batch);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
