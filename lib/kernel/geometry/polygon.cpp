#include "kernel/geometry/polygon.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// One triangle of the fan around a corner.
struct FanTriangle {
  FanTriangle(const Polygon& polygon, std::size_t apex, std::size_t number)
      : a(point(polygon, apex)), b(point(polygon, apex + number + 1)), c(point(polygon, apex + number + 2)) {}

  static const ScreenPoint& point(const Polygon& polygon, std::size_t corner) {
    SMALTI_ASSERT(corner < 2 * polygon.size);
    return polygon.corners[corner < polygon.size ? corner : corner - polygon.size].point;
  }

  std::int64_t area() const { return std::int64_t{b.x - a.x} * (c.y - a.y) - std::int64_t{c.x - a.x} * (b.y - a.y); }

  const ScreenPoint& a;
  const ScreenPoint& b;
  const ScreenPoint& c;
};

/// Finds a corner whose fan has no triangle that winds the wrong way.
/// Snapping can dent a clipped polygon, and a fan that folds over would cover pixels twice or spill over an edge.
std::size_t apex_without_folds(const Polygon& polygon, std::int64_t sign) {
  for (std::size_t apex = 0; apex < polygon.size; ++apex) {
    bool folds = false;
    for (std::size_t number = 0; number + 2 < polygon.size; ++number) {
      folds |= FanTriangle(polygon, apex, number).area() * sign < 0;
    }
    if (!folds) {
      return apex;
    }
  }
  return 0;
}

/// The steepest change of depth from one pixel to the next along an axis.
double depth_slope(const Polygon& polygon) {
  double per_x = 0;
  double per_y = 0;
  for (std::size_t number = 0; number + 2 < polygon.size; ++number) {
    const FanTriangle fan(polygon, 0, number);
    const double rise_b = fan.b.z - fan.a.z;
    const double rise_c = fan.c.z - fan.a.z;
    per_x += rise_b * (fan.c.y - fan.a.y) - rise_c * (fan.b.y - fan.a.y);
    per_y += rise_c * (fan.b.x - fan.a.x) - rise_b * (fan.c.x - fan.a.x);
  }
  const double steepest = scalar::abs(per_x) > scalar::abs(per_y) ? per_x : per_y;
  const auto area = static_cast<double>(area_of(polygon));
  return area == 0 ? 0 : scalar::abs(steepest * subpixels / area);
}

/// The spacing of floats at the polygon's largest depth.
float depth_step(const Polygon& polygon) {
  float deepest = 0;
  for (std::size_t corner = 0; corner < polygon.size; ++corner) {
    const float depth = scalar::abs(polygon.corners[corner].point.z);
    deepest = depth > deepest ? depth : deepest;
  }
  return scalar::bit_cast<float>(scalar::bit_cast<std::uint32_t>(deepest) & 0x7F800000U) * 0x1p-23F;
}

/// The same triangle, beginning at another corner.
Primitive starting_at(Primitive primitive, int corner) {
  const auto corners = static_cast<std::uint64_t>(primitive & 0xFFFFFF);
  return (primitive & ~0xFFFFFF) | static_cast<Primitive>(((corners << 24U | corners) >> (8 * corner)) & 0xFFFFFFU);
}

/// Depth is extrapolated from a triangle's first corner. If clipping has left that corner far out in the guard
/// band, depths on the screen lose ten bits. So the triangle begins at the corner nearest to the target's origin.
void add_from_nearest_corner(const std::array<const ScreenPoint*, 3>& corners, Primitive primitive,
                             TriangleStream& triangles) {
  const auto distance = [&](std::size_t corner) {
    return scalar::abs(corners[corner]->x) + scalar::abs(corners[corner]->y);
  };
  std::size_t first = distance(1) < distance(0) ? 1 : 0;
  first = distance(2) < distance(first) ? 2 : first;
  triangles.add(*corners[first], *corners[(first + 1) % 3], *corners[(first + 2) % 3], primitive);
}

bool was_cut(const Polygon& polygon) {
  return polygon.size > 3 || polygon.corners[0].origin == absent || polygon.corners[1].origin == absent ||
         polygon.corners[2].origin == absent;
}

}  // namespace

std::int64_t area_of(const Polygon& polygon) {
  std::int64_t area = 0;
  for (std::size_t number = 0; number + 2 < polygon.size; ++number) {
    area += FanTriangle(polygon, 0, number).area();
  }
  return area;
}

void offset_depth(Polygon& polygon, const PolygonOffset& offset) {
  const float shift = offset.factor * static_cast<float>(depth_slope(polygon)) + offset.units * depth_step(polygon);
  for (std::size_t corner = 0; corner < polygon.size; ++corner) {
    polygon.corners[corner].point.z += shift;
  }
}

void fill_polygon(const Polygon& polygon, bool clockwise, Primitive primitive, TriangleStream& triangles) {
  const std::int64_t sign = clockwise ? 1 : -1;
  const std::size_t apex = polygon.size > 3 ? apex_without_folds(polygon, sign) : 0;
  for (std::size_t number = 0; number + 2 < polygon.size; ++number) {
    const FanTriangle fan(polygon, apex, number);
    if (fan.area() * sign <= 0) {
      continue;
    }
    const ScreenPoint& second = clockwise ? fan.b : fan.c;
    const ScreenPoint& third = clockwise ? fan.c : fan.b;
    if (was_cut(polygon)) {
      add_from_nearest_corner({&fan.a, &second, &third}, primitive, triangles);
    } else {
      triangles.add(fan.a, second, third, primitive);
    }
  }
}

void trace_edges(const Polygon& polygon, Primitive primitive, Strokes& strokes) {
  strokes.restart_dashes();
  for (std::size_t corner = 0; corner < polygon.size; ++corner) {
    const Polygon::Corner& from = polygon.corners[corner];
    if (from.edge != absent) {
      strokes.add_line(from.point, FanTriangle::point(polygon, corner + 1), starting_at(primitive, from.edge));
    }
  }
}

void mark_corners(const Polygon& polygon, Primitive primitive, Strokes& strokes) {
  for (std::size_t corner = 0; corner < polygon.size; ++corner) {
    const Polygon::Corner& mark = polygon.corners[corner];
    if (mark.origin != absent) {
      strokes.add_point(mark.point, starting_at(primitive, mark.origin));
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
