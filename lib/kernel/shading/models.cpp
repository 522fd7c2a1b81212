#include "kernel/shading/models.hpp"

#include "kernel/shading/pbr.hpp"
#include "kernel/shading/sample.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Leaves the map's values in `batch.texels`. Returns false if there is no such map.
bool fetch(const MapData& map, Batch& batch) {
  if (map.texture != nullptr) {
    sample_map(map, batch.uvs[map.uv_set], batch.size, batch.texels);
  }
  return map.texture != nullptr;
}

/// Fills `bent_normal`, of unit length.
void bend_normals(const Program& program, Batch& batch) {
  const bool mapped = fetch(program.normal_map, batch);
  const float strength = program.material->normal_scale;
  for (std::size_t group = 0; group < batch.size; ++group) {
    Vectors normal = normalize(batch.normal[group]);
    if (mapped) {
      const Quads given = batch.tangent[group];
      const Vectors tangent = normalize(multiply_add(normal, -fused_dot(normal, xyz(given)), xyz(given)));
      const Vectors bend = multiply_add(xyz(batch.texels[group]), 2.0F, grey(-1.0F));
      const Vectors upright = multiply_add(tangent, bend.x * strength, normal * bend.z);
      normal = normalize(multiply_add(cross(normal, tangent), times_sign(bend.y * strength, given.w), upright));
    }
    batch.bent_normal.set(group, normal);
  }
}

void find_occlusion(const Program& program, Batch& batch) {
  const bool mapped = fetch(program.occlusion_map, batch);
  for (std::size_t group = 0; group < batch.size; ++group) {
    batch.occlusion[group] = mapped ? mix(1.0F, batch.texels[group].x, program.material->occlusion_strength) : 1.0F;
  }
}

void find_emission(const Program& program, Batch& batch) {
  const bool mapped = fetch(program.emissive_map, batch);
  const Vectors emissive = xyz(spread(program.material->emissive));
  for (std::size_t group = 0; group < batch.size; ++group) {
    batch.emitted.set(group, mapped ? emissive * xyz(batch.texels[group]) : emissive);
  }
}

[[gnu::flatten]] void shade_lambert(const Illumination& illumination, Batch& batch) {
  for (std::size_t group = 0; group < batch.size; ++group) {
    const Vectors normal = normalize(batch.normal[group]);
    Vectors diffuse = ambient_light(illumination.surroundings, normal);
    for (const LightData& light : illumination.lights) {
      const Incidence incidence = incidence_of(light, [&] { return batch.position[group]; });
      diffuse = multiply_add(incidence.color, max(fused_dot(normal, incidence.toward), 0.0F), diffuse);
    }
    batch.color.set(group, xyz(batch.color[group]) * diffuse);
  }
}

void shade_phong(const Frame& frame, const Program& program, Batch& batch) {
  bend_normals(program, batch);
  find_occlusion(program, batch);
  find_emission(program, batch);
  for (std::size_t group = 0; group < batch.size; ++group) {
    const Reflection light =
        blinn_phong(frame, *program.material, batch.position[group], batch.bent_normal[group], batch.occlusion[group]);
    batch.color.set(group, xyz(batch.color[group]) * light.diffuse + light.highlight + batch.emitted[group]);
  }
}

/// The diffuse light came with the vertex colour.
void shade_from_vertices(const Program& program, Batch& batch) {
  find_emission(program, batch);
  for (std::size_t group = 0; group < batch.size; ++group) {
    batch.color.set(group, xyz(batch.color[group]) + batch.highlight[group] + batch.emitted[group]);
  }
}

void shade_pbr(const Frame& frame, const Program& program, Batch& batch) {
  bend_normals(program, batch);
  find_occlusion(program, batch);
  find_emission(program, batch);
  const bool mapped = fetch(program.metallic_roughness_map, batch);
  const Material& material = *program.material;
  const Illumination& illumination = frame.illumination;
  for (std::size_t group = 0; group < batch.size; ++group) {
    const Vectors position = batch.position[group];
    const PbrPoint point(xyz(batch.color[group]),
                         mapped ? batch.texels[group].z * material.metallic : material.metallic,
                         mapped ? batch.texels[group].y * material.roughness : material.roughness,
                         batch.bent_normal[group], toward_eye(frame.view, position));
    Vectors color =
        multiply_add(point.reflect(illumination.surroundings), batch.occlusion[group], batch.emitted[group]);
    for (const LightData& light : illumination.lights) {
      color = color + point.reflect(incidence_of(light, [&] { return position; }));
    }
    batch.color.set(group, color * illumination.exposure);
  }
  for (std::size_t group = 0; illumination.tone_mapped && group < batch.size; ++group) {
    batch.color.set(group, neutral_tones(xyz(batch.color[group])));
  }
}

void show_normals(const Program& program, Batch& batch) {
  bend_normals(program, batch);
  for (std::size_t group = 0; group < batch.size; ++group) {
    batch.color.set(group, multiply_add(batch.bent_normal[group], 0.5F, grey(0.5F)));
  }
}

}  // namespace

void apply_shading(const Frame& frame, const Program& program, Batch& batch) {
  switch (program.shading) {
    case Shading::unlit:
      return;
    case Shading::lambert:
      return shade_lambert(frame.illumination, batch);
    case Shading::phong:
      return shade_phong(frame, program, batch);
    case Shading::gouraud:
    case Shading::flat:
      return shade_from_vertices(program, batch);
    case Shading::pbr:
      return shade_pbr(frame, program, batch);
    case Shading::normals:
      return show_normals(program, batch);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
