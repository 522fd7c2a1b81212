#pragma once

// The first step of shading: from a material's factors and maps to its values at each fragment.

#include "kernel/data/program.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Completes `batch.color` as base colour × vertex colour × base map. The alpha test needs no other input.
void evaluate_base_color(const Program& program, const RecordLayout& layout, FragmentBatch& batch);

/// Samples all other maps of the program into `batch.texels`.
void sample_material_maps(const Program& program, FragmentBatch& batch);

/// Fills `batch.shading_normal` from the interpolated normal and the sampled normal map. It is of unit length.
void evaluate_shading_normals(const Program& program, FragmentBatch& batch);

/// A material's values at one vector of a batch, once the functions above have run.
class MaterialInputs {
 public:
  SMALTI_INLINE MaterialInputs(const Program& program, const FragmentBatch& batch, std::size_t vector)
      : program_(program), material_(*program.material), batch_(batch), vector_(vector) {}

  SMALTI_INLINE Vec3Lanes base_color() const { return xyz(batch_.color[vector_]); }
  SMALTI_INLINE Vec3Lanes normal() const { return batch_.shading_normal[vector_]; }
  SMALTI_INLINE Floats metallic() const { return texel<&Material::metallic_roughness_map>().z * material_.metallic; }
  SMALTI_INLINE Floats roughness() const { return texel<&Material::metallic_roughness_map>().y * material_.roughness; }
  SMALTI_INLINE Floats occlusion() const {
    return mix(1.0F, texel<&Material::occlusion_map>().x, material_.occlusion_strength);
  }
  SMALTI_INLINE Vec3Lanes emission() const {
    return xyz(broadcast(material_.emissive)) * xyz(texel<&Material::emissive_map>());
  }

 private:
  /// A map that is absent is white.
  template <TextureMap Material::*Field>
  SMALTI_INLINE Vec4Lanes texel() const {
    constexpr std::size_t slot = slot_of(Field);
    return program_.maps[slot].texture != nullptr ? batch_.texels[slot][vector_] : broadcast(white);
  }

  const Program& program_;
  const Material& material_;
  const FragmentBatch& batch_;
  std::size_t vector_;
};

}  // namespace smalti::kernel::SMALTI_ISA
