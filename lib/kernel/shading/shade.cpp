#include "kernel/shading/shade.hpp"

#include "kernel/shading/callback.hpp"
#include "kernel/shading/interpolate.hpp"
#include "kernel/shading/models.hpp"
#include "kernel/shading/sample.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

void apply_base_map(const MapData& map, Batch& batch) {
  sample_map(map, batch.uvs[map.uv_set], batch.size, batch.texels);
  for (std::size_t group = 0; group < batch.size; ++group) {
    batch.color.set(group, batch.color[group] * batch.texels[group]);
  }
}

void test_alpha(float cutoff, Batch& batch) {
  for (std::size_t group = 0; group < batch.size; ++group) {
    keep_only(batch.groups[group], lanes_of(batch.color[group].w >= cutoff));
  }
}

void make_opaque(Batch& batch) {
  for (std::size_t group = 0; group < batch.size; ++group) {
    batch.color.runs[3][group] = 1.0F;
  }
}

/// The share of a fragment's own colour that fog leaves.
SMALTI_INLINE Floats clearness(const Fog& fog, const Vectors& position) {
  constexpr float log2_of_e = std::numbers::log2e_v<float>;
  const Floats distance = fog.radial ? sqrt(fused_dot(position, position)) : abs(position.z);
  if (fog.mode == FogMode::linear) {
    return saturate((fog.end - distance) * (1 / (fog.end - fog.start)));
  }
  const Floats thickness = distance * fog.density;
  return exp2((fog.mode == FogMode::exponential ? thickness : thickness * thickness) * -log2_of_e);
}

/// As in OpenGL, colour is brought into the range of an 8-bit target before fog is mixed in.
void apply_fog(const Frame& frame, Batch& batch) {
  const bool bounded = frame.target.format != Format::rgba32f;
  for (std::size_t group = 0; group < batch.size; ++group) {
    const Quads color = bounded ? saturate(batch.color[group]) : batch.color[group];
    batch.color.set(group, mix(xyz(spread(frame.fog.color)), xyz(color), clearness(frame.fog, batch.position[group])));
  }
}

}  // namespace

void shade(const Frame& frame, const Program& program, const Surface& surface, const TileWindow& window,
           const Vec4* records, Batch& batch) {
  interpolate(program, surface.record, records, batch);
  if (program.base_map.texture != nullptr && (surface.tests_alpha || surface.computes_color)) {
    apply_base_map(program.base_map, batch);
  }
  if (surface.tests_alpha) {
    test_alpha(program.material->alpha_cutoff, batch);
  }
  if (!surface.computes_color) {
    return;
  }
  if (program.material->opaque) {
    make_opaque(batch);
  }
  if (program.shader.function != nullptr) {
    call_shader(program, window, batch);
  } else {
    apply_shading(frame, program, batch);
  }
  if (program.fogged) {
    apply_fog(frame, batch);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
