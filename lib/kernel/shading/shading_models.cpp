// The built-in shadings. Each goes through its batch in several short loops, because the processor overlaps the
// iterations of a short loop, while in a long one it mostly waits for each result in turn.

#include "kernel/shading/blinn_phong.hpp"
#include "kernel/shading/brdf.hpp"
#include "kernel/shading/material_inputs.hpp"
#include "kernel/shading/stages.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// A value for each vector of a batch.
template <class Value>
using PerVector = std::array<Value, batch_vectors>;

/// Calls `reflect(vector, LightSample)` for each light that may reach the batch, and each of its vectors.
template <class Reflect>
SMALTI_INLINE void light_batch(const PassData& pass, const FragmentBatch& batch, const Reflect& reflect) {
  for_each_light(
      pass.illumination, batch.vectors(), [&](std::size_t vector) { return batch.position[vector]; }, reflect);
}

/// Fills `batch.view` from the positions, or without them from the pixels, which is cheaper than interpolating any.
SMALTI_NOINLINE SMALTI_FLATTEN void find_view_directions(const ViewTransform& view, const Program& program,
                                                         const TileWindow& window, FragmentBatch& batch) {
  if (program.surface.record.position != absent) {
    for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
      batch.view.set(vector, view_direction(view, batch.position[vector]));
    }
    return;
  }
  const Vec3Lanes per_x = broadcast(view.rays.per_x);
  const Vec3Lanes per_y = broadcast(view.rays.per_y);
  const Vec3Lanes at_middle = broadcast(view.rays.at_centre) +
                              per_x * ((static_cast<float>(window.middle_x) - view.offset.x) / subpixels) +
                              per_y * ((static_cast<float>(window.middle_y) - view.offset.y) / subpixels);
  const auto set = [&](std::size_t vector, const Vec3Lanes& in_column, const Floats& y) {
    batch.view.set(vector, normalize(multiply_add(per_y, y, in_column)));
  };
  for (std::size_t vector = 0, vectors = batch.packed ? batch.vectors() : 0; vector < vectors; ++vector) {
    const Int16x2Lanes pixels = batch.places[vector];
    set(vector, multiply_add(per_x, to_floats(low_half(pixels)), at_middle), to_floats(high_half(pixels)));
  }
  for (std::size_t number = 0, size = batch.packed ? 0 : batch.size; number < size; ++number) {
    const std::size_t block = batch.blocks[number].block;
    const Vec3Lanes in_column = multiply_add(per_x, x_of_pixels(block), at_middle);
    unrolled<block_parts>(
        [&](std::size_t part) { set(number * block_parts + part, in_column, y_of_pixels(block, part)); });
  }
}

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
  PerVector<Vec3Lanes> diffuse;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.shading_normal.set(vector, normalize(batch.normal[vector]));
    diffuse[vector] = ambient_irradiance(illumination.ambient, batch.shading_normal[vector]);
  }
  light_batch(pass, batch, [&](std::size_t vector, const LightSample& light) {
    const Floats n_dot_l = max(fused_dot(batch.shading_normal[vector], light.direction), 0.0F);
    diffuse[vector] = multiply_add(light.color, n_dot_l, diffuse[vector]);
  });
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.color.set(vector, xyz(batch.color[vector]) * diffuse[vector]);
  }
}

SMALTI_NOINLINE void shade_phong(const PassData& pass, const Program& program, FragmentBatch& batch) {
  const MaterialInputs<true> inputs(program, batch);
  PerVector<PhongPoint> points;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    points[vector] = {batch.position[vector], inputs.normal(vector), batch.view[vector], inputs.occlusion(vector)};
  }
  PerVector<PhongTerms> light;
  blinn_phong(pass.illumination, *program.material, {points.data(), batch.vectors()}, light.data());
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.color.set(
        vector, inputs.base_color(vector) * light[vector].diffuse + light[vector].specular + inputs.emission(vector));
  }
}

/// The diffuse term is already in the vertex colour.
void shade_from_vertices(const Program& program, FragmentBatch& batch) {
  const MaterialInputs<true> inputs(program, batch);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.color.set(vector, inputs.base_color(vector) + batch.specular[vector] + inputs.emission(vector));
  }
}

template <bool Mapped>
SMALTI_NOINLINE SMALTI_FLATTEN void shade_pbr(const PassData& pass, const Program& program, FragmentBatch& batch) {
  const MaterialInputs<Mapped> inputs(program, batch);
  const auto brdf_at = [&](std::size_t vector) { return Brdf(inputs.metallic(vector), inputs.roughness(vector)); };
  const AmbientLight ambient = pass.illumination.ambient;
  PerVector<ViewTerms> terms;
  PerVector<Vec3Lanes> base_colors;
  for (std::size_t vector = 0, vectors = batch.vectors(); vector < vectors; ++vector) {
    const Brdf brdf = brdf_at(vector);
    terms[vector] = brdf.view_terms(inputs.normal(vector), batch.view[vector]);
    base_colors[vector] = inputs.base_color(vector);
    const Vec3Lanes light =
        brdf.reflect(inputs.normal(vector), batch.view[vector], terms[vector], base_colors[vector], ambient);
    batch.color.set(vector, multiply_add(light, inputs.occlusion(vector), inputs.emission(vector)));
  }
  light_batch(pass, batch, [&](std::size_t vector, const LightSample& light) SMALTI_ALWAYS_INLINE {
    if (lanes_of(fused_dot(inputs.normal(vector), light.direction) > 0.0F) == 0) {
      return;
    }
    const Reflectance share =
        brdf_at(vector).reflect(inputs.normal(vector), batch.view[vector], terms[vector], light.direction);
    batch.color.set(vector, multiply_add(share.of(base_colors[vector]), light.color, xyz(batch.color[vector])));
  });
}

void show_normals(const Program& program, FragmentBatch& batch) {
  evaluate_shading_normals(program, batch);
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.color.set(vector, multiply_add(batch.shading_normal[vector], 0.5F, splat3(0.5F)));
  }
}

}  // namespace

void apply_shading(const PassData& pass, const Program& program, const TileWindow& window, FragmentBatch& batch) {
  if (program.shading == Shading::phong || program.shading == Shading::pbr) {
    evaluate_shading_normals(program, batch);
    find_view_directions(pass.view, program, window, batch);
  }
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
      return (has_mapped_inputs(program) ? shade_pbr<true> : shade_pbr<false>)(pass, program, batch);
    case Shading::normals:
      return show_normals(program, batch);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
