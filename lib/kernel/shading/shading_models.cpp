#include "kernel/shading/shading_models.hpp"

#include "kernel/shading/blinn_phong.hpp"
#include "kernel/shading/brdf.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Lambert under one directional light and uniform ambient light, with nothing to choose for each vector. Lengths need
/// be no more exact than the target's bytes.
SMALTI_FLATTEN void shade_lambert_to_bytes(const Vec3& ambient, const LightData& light, FragmentBatch& batch) {
  const Vec3Lanes base_light = broadcast(ambient);
  const Vec3Lanes direction = broadcast(light.toward);
  const Vec3Lanes color = broadcast(light.color);
  for_each_vector(batch.vectors(), [&](std::size_t vector) {
    const Vec3Lanes normal = batch.normal[vector];
    const Floats n_dot_l = max(fused_dot(normal, direction), 0.0F) * rough_inverse_root(safe_square(normal));
    batch.color.set(vector, xyz(batch.color[vector]) * multiply_add(color, n_dot_l, base_light));
  });
}

SMALTI_FLATTEN void shade_lambert(const PassData& pass, FragmentBatch& batch) {
  const Illumination& illumination = pass.illumination;
  if (pass.target.format != Format::rgba32f && illumination.lights.size() == 1 &&
      !illumination.lights.front().positional && !illumination.ambient.varies) {
    shade_lambert_to_bytes(illumination.ambient.horizon, illumination.lights.front(), batch);
    return;
  }
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const Vec3Lanes normal = normalize(batch.normal[vector]);
    Vec3Lanes diffuse = ambient_irradiance(illumination.ambient, normal);
    for_each_light(
        illumination, [&] { return batch.position[vector]; },
        [&](const LightSample& light) {
          diffuse = multiply_add(light.color, max(fused_dot(normal, light.direction), 0.0F), diffuse);
        });
    batch.color.set(vector, xyz(batch.color[vector]) * diffuse);
  }
}

void shade_phong(const PassData& pass, const Program& program, FragmentBatch& batch) {
  evaluate_shading_normals(program, batch);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const MaterialInputs inputs(program, batch, vector);
    const PhongTerms light =
        blinn_phong(pass, *program.material, batch.position[vector], inputs.normal(), inputs.occlusion());
    batch.color.set(vector, inputs.base_color() * light.diffuse + light.specular + inputs.emission());
  }
}

/// The diffuse term is already in the vertex colour.
void shade_from_vertices(const Program& program, FragmentBatch& batch) {
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const MaterialInputs inputs(program, batch, vector);
    batch.color.set(vector, inputs.base_color() + batch.specular[vector] + inputs.emission());
  }
}

SMALTI_FLATTEN void shade_pbr(const PassData& pass, const Program& program, FragmentBatch& batch) {
  evaluate_shading_normals(program, batch);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const MaterialInputs inputs(program, batch, vector);
    const Vec3Lanes position = batch.position[vector];
    const Brdf brdf(inputs, view_direction(pass.view, position));
    Vec3Lanes color = multiply_add(brdf.reflect(pass.illumination.ambient), inputs.occlusion(), inputs.emission());
    for_each_light(
        pass.illumination, [&]() -> const Vec3Lanes& { return position; },
        [&](const LightSample& light) { color = color + brdf.reflect(light); });
    batch.color.set(vector, color);
  }
}

void show_normals(const Program& program, FragmentBatch& batch) {
  evaluate_shading_normals(program, batch);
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
