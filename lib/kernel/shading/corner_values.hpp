#pragma once

// The values at the corners of a vector of visible triangles, from which records.cpp makes planes.

#include "kernel/shading/triangle_fetch.hpp"

namespace smalti::kernel::SMALTI_ISA {

SMALTI_INLINE Vec3Lanes operator*(const Rows& rows, const Vec4Lanes& point) {
  return {dot(broadcast(rows[0]), point), dot(broadcast(rows[1]), point), dot(broadcast(rows[2]), point)};
}

SMALTI_INLINE Vec3Lanes operator*(const Rows& rows, const Vec3Lanes& direction) {
  return {dot(xyz(broadcast(rows[0])), direction), dot(xyz(broadcast(rows[1])), direction),
          dot(xyz(broadcast(rows[2])), direction)};
}

template <class Value, class Function>
SMALTI_INLINE auto at_each(const AtCorners<Value>& corners, const Function& function) {
  return AtCorners<decltype(function(corners[0]))>{function(corners[0]), function(corners[1]), function(corners[2])};
}

struct CornerValues {
  const Program& program;
  const InstanceTriangles& instance;
  CornerFetcher fetcher;

  SMALTI_INLINE Mask has_flag(Primitive flag) const { return (fetcher.primitives() & flag) > 0; }

  /// For the rarer values. Fetching positions again is cheaper than keeping them for every triangle.
  SMALTI_NOINLINE AtCorners<Vec4Lanes> positions() const { return fetcher.positions(); }

  SMALTI_NOINLINE AtCorners<Vec3Lanes> eye_positions() const {
    return at_each(positions(), [&](const Vec4Lanes& position) { return instance.to_eye * position; });
  }

  /// `offset` is a field of the VertexLayout, and `otherwise` stands for an attribute that is absent.
  SMALTI_NOINLINE AtCorners<Vec4Lanes> attribute(int offset, const Vec4Lanes& otherwise) const {
    if (offset != absent && program.vertices.kind != PrimitiveKind::point) {
      return fetcher.attribute(offset);
    }
    const Vec4Lanes value = offset != absent ? fetcher.attribute(offset)[0] : otherwise;
    return {value, value, value};
  }

  /// −1 where the normal is reversed for lighting, and 1 elsewhere.
  SMALTI_INLINE Floats side() const {
    return select(has_flag(program.material->two_sided ? back_facing : 0), Floats(-1.0F), Floats(1.0F));
  }

  /// The normals are in eye space, point to the side that is lit, and are not of unit length.
  SMALTI_INLINE AtCorners<Vec3Lanes> normals(bool of_face) const {
    const Rows& matrix = instance.normal_matrix;
    const Floats sign = side();
    if (of_face || program.vertices.normal == absent) {
      const AtCorners<Vec4Lanes> points = positions();
      const Vec3Lanes face = cross(rescale(xyz(points[1] - points[0])), rescale(xyz(points[2] - points[0])));
      const Vec3Lanes normal = rescale(matrix * face) * sign;
      return {normal, normal, normal};
    }
    return at_each(fetcher.attribute(program.vertices.normal),
                   [&](const Vec4Lanes& normal) { return matrix * xyz(normal) * sign; });
  }
};

}  // namespace smalti::kernel::SMALTI_ISA
