#include "kernel/geometry/polygon.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// One triangle of the fan around a corner.
struct Blade {
  Blade(const Polygon& polygon, std::size_t apex, std::size_t number)
      : a(point(polygon, apex)), b(point(polygon, apex + number + 1)), c(point(polygon, apex + number + 2)) {}

  static const ScreenPoint& point(const Polygon& polygon, std::size_t corner) {
    return polygon.corners[corner < polygon.size ? corner : corner - polygon.size].point;
  }

  std::int64_t area() const { return std::int64_t{b.x - a.x} * (c.y - a.y) - std::int64_t{c.x - a.x} * (b.y - a.y); }

  const ScreenPoint& a;
  const ScreenPoint& b;
  const ScreenPoint& c;
};

/// Snapping can dent a clipped polygon, and a fan that folds over would cover pixels twice or spill over an edge.
std::size_t apex_without_folds(const Polygon& polygon, std::int64_t sign) {
  for (std::size_t apex = 0; apex < polygon.size; ++apex) {
    bool folds = false;
    for (std::size_t number = 0; number + 2 < polygon.size; ++number) {
      folds |= Blade(polygon, apex, number).area() * sign < 0;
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
    const Blade blade(polygon, 0, number);
    const double rise_b = blade.b.z - blade.a.z;
    const double rise_c = blade.c.z - blade.a.z;
    per_x += rise_b * (blade.c.y - blade.a.y) - rise_c * (blade.b.y - blade.a.y);
    per_y += rise_c * (blade.b.x - blade.a.x) - rise_b * (blade.c.x - blade.a.x);
  }
  const double steepest = __builtin_fabs(per_x) > __builtin_fabs(per_y) ? per_x : per_y;
  const auto area = static_cast<double>(area_of(polygon));
  return area == 0 ? 0 : __builtin_fabs(steepest * subpixels / area);
}

/// The spacing of floats at the polygon's largest depth.
float depth_step(const Polygon& polygon) {
  float deepest = 0;
  for (std::size_t corner = 0; corner < polygon.size; ++corner) {
    const float depth = __builtin_fabsf(polygon.corners[corner].point.z);
    deepest = depth > deepest ? depth : deepest;
  }
  return __builtin_bit_cast(float, __builtin_bit_cast(std::uint32_t, deepest) & 0x7F800000U) * 0x1p-23F;
}

/// The same triangle, beginning at another corner.
Primitive starting_at(Primitive primitive, int corner) {
  const auto corners = static_cast<std::uint64_t>(primitive & 0xFFFFFF);
  return (primitive & ~0xFFFFFF) | static_cast<Primitive>(((corners << 24U | corners) >> (8 * corner)) & 0xFFFFFFU);
}

/// Depth is extrapolated from a triangle's first corner. From one that clipping has left far out in the guard band, it
/// would arrive with ten bits fewer.
void add_from_nearest_corner(const std::array<const ScreenPoint*, 3>& corners, Primitive primitive,
                             TriangleStream& triangles) {
  const auto remoteness = [&](std::size_t corner) {
    return __builtin_abs(corners[corner]->x) + __builtin_abs(corners[corner]->y);
  };
  std::size_t first = remoteness(1) < remoteness(0) ? 1 : 0;
  first = remoteness(2) < remoteness(first) ? 2 : first;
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
    area += Blade(polygon, 0, number).area();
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
    const Blade blade(polygon, apex, number);
    if (blade.area() * sign <= 0) {
      continue;
    }
    const ScreenPoint& second = clockwise ? blade.b : blade.c;
    const ScreenPoint& third = clockwise ? blade.c : blade.b;
    if (was_cut(polygon)) {
      add_from_nearest_corner({&blade.a, &second, &third}, primitive, triangles);
    } else {
      triangles.add(blade.a, second, third, primitive);
    }
  }
}

void trace_edges(const Polygon& polygon, Primitive primitive, Strokes& strokes) {
  strokes.restart_dashes();
  for (std::size_t corner = 0; corner < polygon.size; ++corner) {
    const Polygon::Corner& from = polygon.corners[corner];
    if (from.edge != absent) {
      strokes.add_line(from.point, Blade::point(polygon, corner + 1), starting_at(primitive, from.edge));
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
