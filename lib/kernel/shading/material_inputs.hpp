#pragma once

// The first step of shading: from a material's factors and maps to its values at each fragment.

#include "kernel/data/program.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Completes `batch.color` as base colour × vertex colour × base map, and samples the other maps into `batch.texels`.
/// For a plan that computes no colour, it completes only the alpha.
void evaluate_maps(const Program& program, const FragmentPlan& plan, FragmentBatch& batch);

/// Fills `batch.shading_normal` from the interpolated normal and the sampled normal map. It is of unit length.
void evaluate_shading_normals(const Program& program, FragmentBatch& batch);

inline constexpr std::size_t metallic_roughness_slot = slot_of(&Material::metallic_roughness_map);
inline constexpr std::size_t occlusion_slot = slot_of(&Material::occlusion_map);
inline constexpr std::size_t emissive_slot = slot_of(&Material::emissive_map);

/// A material's values at each vector of a batch, once the functions above have run. Without `Mapped` all but the base
/// colour and the normal are constants, so the compiler takes whatever follows from them out of the loops.
template <bool Mapped>
class MaterialInputs {
 public:
  SMALTI_INLINE MaterialInputs(const Program& program, const FragmentBatch& batch)
      : program_(program),
        batch_(batch),
        metallic_(program.material->metallic),
        roughness_(program.material->roughness),
        emissive_(xyz(broadcast(program.material->emissive))) {}

  SMALTI_INLINE Vec3Lanes base_color(std::size_t vector) const { return xyz(batch_.color[vector]); }
  SMALTI_INLINE Vec3Lanes normal(std::size_t vector) const { return batch_.shading_normal[vector]; }
  SMALTI_INLINE Floats metallic(std::size_t vector) const {
    return has(metallic_roughness_slot) ? texel(metallic_roughness_slot, vector).z * metallic_ : metallic_;
  }
  SMALTI_INLINE Floats roughness(std::size_t vector) const {
    return has(metallic_roughness_slot) ? texel(metallic_roughness_slot, vector).y * roughness_ : roughness_;
  }
  SMALTI_INLINE Floats occlusion(std::size_t vector) const {
    return has(occlusion_slot) ? mix(1.0F, texel(occlusion_slot, vector).x, program_.material->occlusion_strength)
                               : 1.0F;
  }
  SMALTI_INLINE Vec3Lanes emission(std::size_t vector) const {
    return has(emissive_slot) ? xyz(texel(emissive_slot, vector)) * emissive_ : emissive_;
  }

 private:
  SMALTI_INLINE bool has(std::size_t slot) const { return Mapped && program_.maps[slot].texture != nullptr; }
  SMALTI_INLINE Vec4Lanes texel(std::size_t slot, std::size_t vector) const { return batch_.texels[slot][vector]; }

  const Program& program_;
  const FragmentBatch& batch_;
  Floats metallic_;
  Floats roughness_;
  Vec3Lanes emissive_;
};

/// Whether a program needs MaterialInputs<true>.
SMALTI_INLINE bool has_mapped_inputs(const Program& program) {
  bool mapped = false;
  for (std::size_t slot = 0; slot < map_slots.size(); ++slot) {
    mapped |= slot != base_slot && slot != normal_slot && program.maps[slot].texture != nullptr;
  }
  return mapped;
}

}  // namespace smalti::kernel::SMALTI_ISA
