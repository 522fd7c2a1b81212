#pragma once

#include "kernel/shading/blinn_phong.hpp"
#include "kernel/shading/corner_values.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Lights each corner for Gouraud shading, or the centroid for flat shading.
inline AtCorners<PhongTerms> light_corners(const PassData& pass, const CornerValues& corners) {
  const bool flat = corners.program.shading == Shading::flat;
  const bool has_faces = corners.program.vertices.kind == PrimitiveKind::triangle;
  const AtCorners<Vec3Lanes> positions = corners.eye_positions();
  const AtCorners<Vec3Lanes> normals = corners.normals(flat && has_faces);
  const auto light = [&](const Vec3Lanes& position, const Vec3Lanes& normal) {
    return blinn_phong(pass, *corners.program.material, position, normalize(normal), 1.0F);
  };
  if (!flat) {
    return {light(positions[0], normals[0]), light(positions[1], normals[1]), light(positions[2], normals[2])};
  }
  const Vec3Lanes centroid =
      has_faces ? (positions[0] + positions[1] + positions[2]) * (1.0F / 3) : (positions[0] + positions[1]) * 0.5F;
  const PhongTerms terms = light(centroid, normals[0] + normals[1]);
  return {terms, terms, terms};
}

}  // namespace smalti::kernel::SMALTI_ISA
