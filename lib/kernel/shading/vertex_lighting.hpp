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
  const auto point = [&](const Vec3Lanes& position, const Vec3Lanes& normal) {
    return PhongPoint{position, normalize(normal), view_direction(pass.view, position), 1.0F};
  };
  AtCorners<PhongTerms> light;
  if (!flat) {
    const std::array points{point(positions[0], normals[0]), point(positions[1], normals[1]),
                            point(positions[2], normals[2])};
    blinn_phong(pass.illumination, *corners.program.material, points, light.data());
    return light;
  }
  const Vec3Lanes centroid =
      has_faces ? (positions[0] + positions[1] + positions[2]) * (1.0F / 3) : (positions[0] + positions[1]) * 0.5F;
  const PhongPoint middle = point(centroid, normals[0] + normals[1]);
  blinn_phong(pass.illumination, *corners.program.material, {&middle, 1}, light.data());
  return {light[0], light[0], light[0]};
}

}  // namespace smalti::kernel::SMALTI_ISA
