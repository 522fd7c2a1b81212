#pragma once

#include "kernel/shading/corner_values.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// The direction in which the normal map's u grows, with the bitangent's sign in w. The map's green points up the
/// image, toward smaller v.
inline Vec4Lanes face_tangent(const CornerValues& corners) {
  const MapData& map = corners.program.maps[normal_slot];
  const AtCorners<Vec4Lanes> uvs = corners.attribute(corners.program.vertices.uvs, broadcast(Vec4{}));
  const auto step_to = [&](std::size_t corner, std::size_t row) {
    const Vec4Lanes step = uvs[corner] - uvs[0];
    return (map.uv_set == 0 ? step.x : step.z) * map.transform[3 * row] +
           (map.uv_set == 0 ? step.y : step.w) * map.transform[3 * row + 1];
  };
  const Floats winding = step_to(1, 0) * step_to(2, 1) - step_to(2, 0) * step_to(1, 1);
  const AtCorners<Vec4Lanes> points = corners.positions();
  const Vec3Lanes tangent = xyz(points[1] - points[0]) * step_to(2, 1) - xyz(points[2] - points[0]) * step_to(1, 1);
  return join(rescale(tangent), -1.0F) * times_sign(1.0F, winding);
}

/// The mesh's tangents, or else the face's, in eye space. Seen from behind, tangent and bitangent are reversed along
/// with the normal.
inline AtCorners<Vec4Lanes> eye_tangents(const CornerValues& corners) {
  const int offset = corners.program.vertices.tangent;
  return at_each(corners.attribute(offset, offset == absent ? face_tangent(corners) : Vec4Lanes{}),
                 [&](const Vec4Lanes& tangent) {
                   return join(normalize(rescale(corners.instance.to_eye * xyz(tangent))),
                               tangent.w * corners.instance.handedness) *
                          corners.side();
                 });
}

}  // namespace smalti::kernel::SMALTI_ISA
