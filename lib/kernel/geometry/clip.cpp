// Sutherland and Hodgman, "Reentrant polygon clipping" (1974), in homogeneous coordinates and double precision.

#include "kernel/geometry/clip.hpp"

#include <span>

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// x, y, z, w, and the distances from the clip planes. All are linear along an edge.
struct CutVertex {
  std::array<double, 10> values;
  int origin;
  int edge;
};

constexpr std::size_t w_index = 3;
constexpr std::size_t first_distance = 4;

/// Keeps the side on which sign · (values[index] − limit · w) is not negative.
struct Boundary {
  std::size_t index;
  double limit;
  double sign;

  double distance(const CutVertex& vertex) const {
    return sign * (vertex.values[index] - limit * vertex.values[w_index]);
  }

  /// Always interpolates from the inside, so that two triangles that share an edge get the same point.
  CutVertex crossing(const CutVertex& inside, const CutVertex& outside) const {
    const double share = distance(inside) / (distance(inside) - distance(outside));
    CutVertex cut{{}, absent, absent};
    for (std::size_t value = 0; value < cut.values.size(); ++value) {
      cut.values[value] = inside.values[value] + share * (outside.values[value] - inside.values[value]);
    }
    cut.values[index] = limit * cut.values[w_index];
    return cut;
  }
};

struct CutPolygon {
  std::size_t size = 0;
  std::array<CutVertex, Polygon::capacity> vertices;

  /// Rounding can dent a polygon so that one plane cuts it more than twice. What does not fit then is a sliver.
  void add(const CutVertex& vertex) {
    if (size < vertices.size()) {
      vertices[size++] = vertex;
    }
  }
};

CutVertex widened(const ClipVertex& vertex, int corner, std::size_t plane_count) {
  SMALTI_ASSERT(plane_count <= vertex.distances.size());
  CutVertex wide{{vertex.position.x, vertex.position.y, vertex.position.z, vertex.position.w}, corner, corner};
  for (std::size_t plane = 0; plane < plane_count; ++plane) {
    wide.values[first_distance + plane] = vertex.distances[plane];
  }
  return wide;
}

template <class Cut>
void for_each_boundary(const ViewTransform& view, std::size_t plane_count, const Cut& cut) {
  const DeviceBox& guard = view.outer_guard;
  const std::array<Boundary, 6> volume{{{2, view.lowest_z, 1},
                                        {2, 1, -1},
                                        {0, guard.low_x, 1},
                                        {0, guard.high_x, -1},
                                        {1, guard.low_y, 1},
                                        {1, guard.high_y, -1}}};
  for (std::size_t plane = 0; plane < volume.size() + plane_count; ++plane) {
    cut(plane < volume.size() ? volume[plane] : Boundary{first_distance + plane - volume.size(), 0, 1});
  }
}

bool reaches_outside(std::span<const CutVertex> vertices, const Boundary& boundary) {
  bool outside = false;
  for (const CutVertex& vertex : vertices) {
    outside |= boundary.distance(vertex) < 0;
  }
  return outside;
}

void cut_polygon(const CutPolygon& whole, const Boundary& boundary, CutPolygon& kept) {
  kept.size = 0;
  for (std::size_t corner = 0; corner < whole.size; ++corner) {
    const CutVertex& from = whole.vertices[corner];
    const CutVertex& to = whole.vertices[corner + 1 == whole.size ? 0 : corner + 1];
    const bool ends_inside = boundary.distance(to) >= 0;
    if (boundary.distance(from) >= 0) {
      kept.add(from);
      if (!ends_inside) {
        kept.add(boundary.crossing(from, to));
      }
    } else if (ends_inside) {
      CutVertex entry = boundary.crossing(to, from);
      entry.edge = from.edge;
      kept.add(entry);
    }
  }
}

/// Projects a polygon to the screen. One that touches the eye is seen edge on, and the result is empty.
Polygon projected(const ViewTransform& view, const CutPolygon& cut) {
  std::array<Float4, Polygon::capacity> positions;
  Polygon polygon;
  for (std::size_t corner = 0; corner < cut.size; ++corner) {
    const auto value = [&](std::size_t index) { return static_cast<float>(cut.vertices[corner].values[index]); };
    positions[corner] = Float4{value(0), value(1), value(2), value(w_index)};
    if (!(value(w_index) > 1e-37F)) {
      return polygon;
    }
  }
  for (std::size_t first = 0; first < cut.size; first += lane_count) {
    Vec4Lanes clip =
        load_vec4s([&](std::size_t lane) { return &positions[first + lane < cut.size ? first + lane : 0]; });
    // Cancellation in w can leave a corner outside a boundary that came before.
    const DeviceBox& guard = view.outer_guard;
    clip.x = clamp(clip.x, clip.w * guard.low_x, clip.w * guard.high_x);
    clip.y = clamp(clip.y, clip.w * guard.low_y, clip.w * guard.high_y);
    const ScreenPoints points = project(view, clip);
    for_each_lane(first_lanes(cut.size - first), [&](std::size_t lane) {
      const CutVertex& vertex = cut.vertices[first + lane];
      polygon.corners[polygon.size++] = {{points.x[lane], points.y[lane], points.z[lane]}, vertex.origin, vertex.edge};
    });
  }
  return polygon;
}

}  // namespace

Polygon clip_triangle(const ViewTransform& view, const std::array<ClipVertex, 3>& triangle, std::size_t plane_count) {
  std::array<CutPolygon, 2> polygons;
  std::size_t current = 0;
  for (std::size_t corner = 0; corner < triangle.size(); ++corner) {
    polygons[current].add(widened(triangle[corner], static_cast<int>(corner), plane_count));
  }
  const std::array given{polygons[0].vertices[0], polygons[0].vertices[1], polygons[0].vertices[2]};
  for_each_boundary(view, plane_count, [&](const Boundary& boundary) {
    // Only rounding puts a cut outside a boundary that the given corners are within. Cutting there would lose much of
    // a triangle that lies in that boundary, as a sky does in the far plane.
    if (reaches_outside(given, boundary) &&
        reaches_outside({polygons[current].vertices.data(), polygons[current].size}, boundary)) {
      cut_polygon(polygons[current], boundary, polygons[1 - current]);
      current = 1 - current;
    }
  });
  return projected(view, polygons[current]);
}

Polygon clip_line(const ViewTransform& view, const ClipVertex& from, const ClipVertex& to, std::size_t plane_count) {
  CutPolygon line;
  line.add(widened(from, 0, plane_count));
  line.add(widened(to, 1, plane_count));
  for_each_boundary(view, plane_count, [&](const Boundary& boundary) {
    const bool starts_inside = boundary.distance(line.vertices[0]) >= 0;
    const bool ends_inside = boundary.distance(line.vertices[1]) >= 0;
    if (starts_inside != ends_inside) {
      CutVertex& outside = line.vertices[starts_inside ? 1 : 0];
      outside = boundary.crossing(line.vertices[starts_inside ? 0 : 1], outside);
    } else if (!starts_inside) {
      line.size = 0;
    }
  });
  return projected(view, line);
}

}  // namespace smalti::kernel::SMALTI_ISA
