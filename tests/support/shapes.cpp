#include "support/shapes.hpp"

#include <cmath>

namespace smalti::test {
namespace {

struct SurfacePoint {
  Vec3 position;
  Vec3 normal;
};

// Samples a surface on which u runs to the right and v downward, as seen from its front.
template <class Surface>
Shape tessellate(int columns, int rows, Surface surface) {
  Shape shape;
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const Vec2 uv{static_cast<float>(column) / static_cast<float>(columns),
                    static_cast<float>(row) / static_cast<float>(rows)};
      const SurfacePoint point = surface(uv);
      shape.positions.push_back(point.position);
      shape.normals.push_back(point.normal);
      shape.uvs.push_back(uv);
      if (row < rows && column < columns) {
        const auto top = static_cast<std::uint32_t>(row * (columns + 1) + column);
        const auto bottom = top + static_cast<std::uint32_t>(columns + 1);
        shape.indices.insert(shape.indices.end(), {top, bottom, bottom + 1, top, bottom + 1, top + 1});
      }
    }
  }
  return shape;
}

// Whole and half turns are exact, so seams and poles close.
Vec3 turned(Mat4 (*about_axis)(float), float turns, Vec3 v) {
  return transform_direction(about_axis(degrees(360 * turns)), v);
}

}  // namespace

Shape square(int cells) {
  return tessellate(cells, cells, [](Vec2 uv) { return SurfacePoint{{2 * uv.x - 1, 1 - 2 * uv.y, 0}, {0, 0, 1}}; });
}

Shape sphere(int segments) {
  return tessellate(segments, segments / 2, [](Vec2 uv) {
    const Vec3 point = turned(rotation_y, uv.x, turned(rotation_x, uv.y / 2, {0, 1, 0}));
    return SurfacePoint{point, point};
  });
}

Shape torus(int segments) {
  return tessellate(segments, segments / 2, [](Vec2 uv) {
    const Vec3 outward = turned(rotation_x, uv.y, {0, 1, 0});
    return SurfacePoint{turned(rotation_y, uv.x, Vec3{0, 0, 0.7F} + 0.3F * outward), turned(rotation_y, uv.x, outward)};
  });
}

Shape rectangle(Rect area, float depth) {
  return tessellate(1, 1, [&](Vec2 uv) {
    return SurfacePoint{{static_cast<float>(area.x) + uv.x * static_cast<float>(area.width),
                         static_cast<float>(area.y) + uv.y * static_cast<float>(area.height), -depth},
                        {0, 0, 1}};
  });
}

void append(Shape& whole, const Shape& part) {
  for (const std::uint32_t index : part.indices) {
    whole.indices.push_back(static_cast<std::uint32_t>(whole.positions.size()) + index);
  }
  whole.positions.insert(whole.positions.end(), part.positions.begin(), part.positions.end());
  whole.normals.insert(whole.normals.end(), part.normals.begin(), part.normals.end());
  whole.uvs.insert(whole.uvs.end(), part.uvs.begin(), part.uvs.end());
  whole.colors.insert(whole.colors.end(), part.colors.begin(), part.colors.end());
}

}  // namespace smalti::test
