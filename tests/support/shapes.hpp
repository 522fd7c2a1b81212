#pragma once

#include <cstdint>
#include <vector>

#include <smalti/geometry.hpp>
#include <smalti/pixels.hpp>

namespace smalti::test {

/// Geometry that owns its arrays.
struct Shape {
  std::vector<Vec3> positions{};
  std::vector<Vec3> normals{};
  std::vector<Vec2> uvs{};
  std::vector<Color> colors{};
  std::vector<std::uint32_t> indices{};
  Topology topology = Topology::triangles;

  Geometry geometry() const { return {positions, normals, uvs, colors, indices, topology}; }
};

/// The square from −1 to 1 in x and y, facing +z, with the top-left corner of a texture at (−1, 1). It is cut into
/// `cells` × `cells` squares, whose vertices run row by row from the top.
Shape square(int cells = 1);

/// Closed surfaces that face outward, of radius 1, with `segments` around the y axis.
Shape sphere(int segments);
Shape torus(int segments);

/// Two triangles that cover `area` at `depth`, under a pixel_camera().
Shape rectangle(Rect area, float depth = 0.5F);

/// Adds the triangles of `part`, which has the same attributes.
void append(Shape& whole, const Shape& part);

}  // namespace smalti::test
