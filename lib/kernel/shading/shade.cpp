#include "kernel/shading/material_inputs.hpp"
#include "kernel/shading/stages.hpp"
#include "kernel/shading/tone_curve.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

void make_opaque(FragmentBatch& batch) {
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.color.planes[3][vector] = 1.0F;
  }
}

/// The share of a fragment's own colour that fog leaves.
SMALTI_INLINE Floats fog_transmittance(const Fog& fog, const Vec3Lanes& position) {
  constexpr float log2_of_e = std::numbers::log2e_v<float>;
  const Floats distance = fog.radial ? sqrt(fused_dot(position, position)) : abs(position.z);
  if (fog.mode == FogMode::linear) {
    return saturate((fog.end - distance) * (1 / (fog.end - fog.start)));
  }
  const Floats thickness = distance * fog.density;
  return exp2((fog.mode == FogMode::exponential ? thickness : thickness * thickness) * -log2_of_e);
}

/// As in OpenGL, colour is brought into the range of an 8-bit target before fog is mixed in.
void apply_fog(const PassData& pass, FragmentBatch& batch) {
  const bool bounded = pass.target.format != Format::rgba32f;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const Vec4Lanes color = bounded ? saturate(batch.color[vector]) : batch.color[vector];
    batch.color.set(
        vector, mix(xyz(broadcast(pass.fog.color)), xyz(color), fog_transmittance(pass.fog, batch.position[vector])));
  }
}

}  // namespace

void shade(const PassData& pass, const Program& program, const FragmentPlan& plan, const TileWindow& window,
           FragmentBatch& batch) {
  SMALTI_ASSERT(batch.size <= batch_size);
  interpolate(program, plan.record, batch);
  if (plan.tests_alpha || plan.computes_color) {
    evaluate_maps(program, plan, batch);
  }
  if (plan.tests_alpha) {
    batch.keep_only([&batch, cutoff = program.material->alpha_cutoff](std::size_t vector) {
      return batch.color[vector].w >= cutoff;
    });
  }
  if (!plan.computes_color) {
    return;
  }
  if (program.material->opaque) {
    make_opaque(batch);
  }
  if (program.shader.function != nullptr) {
    call_shader(program, window, batch);
  } else {
    apply_shading(pass, program, window, batch);
  }
  if (program.shading == Shading::pbr) {
    apply_tone_curve(pass.illumination, batch);
  }
  if (program.fogged) {
    apply_fog(pass, batch);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
