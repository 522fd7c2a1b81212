// Ear clipping, after Meisters, "Polygons Have Ears" (1975).

#include <algorithm>
#include <cmath>
#include <deque>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "io/common/file_limits.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io {
namespace {

// A polygon projected along the axis that it faces most, so that it runs counter-clockwise.
class FlatPolygon {
 public:
  FlatPolygon(std::span<const Vec3> positions, std::span<const std::uint32_t> ring)
      : positions_(positions), ring_(ring) {
    glm::dvec3 area(0);
    for (std::size_t corner = 2; corner < size(); ++corner) {
      area += glm::cross(in_space(corner - 1) - in_space(0), in_space(corner) - in_space(0));
    }
    const glm::dvec3 size = glm::abs(area);
    const int y_or_z = size.y > size.z ? 1 : 2;
    const int axis = size.x > size[y_or_z] ? 0 : y_or_z;
    across_ = (axis + (area[axis] < 0 ? 2 : 1)) % 3;
    along_ = 3 - axis - across_;
    has_area_ = std::isfinite(size.x + size.y + size.z) && size[axis] > 0;
  }

  [[nodiscard]] std::size_t size() const { return ring_.size(); }
  [[nodiscard]] bool has_area() const { return has_area_; }

  glm::dvec2 operator[](std::size_t corner) const {
    const glm::dvec3 point = in_space(corner);
    return {point[across_], point[along_]};
  }

 private:
  glm::dvec3 in_space(std::size_t corner) const {
    const Vec3 point = positions_[ring_[corner]];
    return {point.x, point.y, point.z};
  }

  std::span<const Vec3> positions_;
  std::span<const std::uint32_t> ring_;
  int across_ = 0;
  int along_ = 1;
  bool has_area_ = false;
};

// Positive if the way from a through b to c turns left.
double turn(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

// Whether the triangles from the first corner to every edge all lie inside.
bool is_fan(const FlatPolygon& polygon) {
  for (std::size_t corner = 2; corner < polygon.size(); ++corner) {
    if (turn(polygon[0], polygon[corner - 1], polygon[corner]) < 0) {
      return false;
    }
  }
  return true;
}

class EarClipper {
 public:
  explicit EarClipper(const FlatPolygon& polygon) {
    const std::size_t size = polygon.size();
    for (std::size_t corner = 0; corner < size; ++corner) {
      corners_.push_back({polygon[corner], (corner + size - 1) % size, (corner + 1) % size});
    }
    for (std::size_t corner = 0; corner < size; ++corner) {
      if (turn_at(corner) <= 0) {
        reflex_.push_back(corner);
      }
    }
    std::sort(reflex_.begin(), reflex_.end(), [&](std::size_t a, std::size_t b) { return at(a).x < at(b).x; });
  }

  // Calls `emit` with the corners of each triangle.
  template <class Emit>
  void run(const Emit& emit) {
    std::deque<std::size_t> candidates;
    for (std::size_t corner = 0; corner < corners_.size(); ++corner) {
      candidates.push_back(corner);
    }
    std::size_t survivor = 0;
    // Clipping an ear can make ears only of its neighbours, so there are at most three tests for each corner.
    for (std::size_t left = corners_.size(); left > 3 && !candidates.empty(); candidates.pop_front()) {
      EarCorner& tip = corners_[candidates.front()];
      if (!tip.clipped && is_ear(candidates.front())) {
        emit(tip.previous, candidates.front(), tip.next);
        tip.clipped = true;
        corners_[tip.previous].next = tip.next;
        corners_[tip.next].previous = tip.previous;
        candidates.insert(candidates.end(), {tip.previous, tip.next});
        survivor = tip.next;
        --left;
      }
    }
    // What remains is a triangle, unless the outline crosses itself.
    for (std::size_t corner = corners_[survivor].next; corners_[corner].next != survivor;
         corner = corners_[corner].next) {
      emit(survivor, corner, corners_[corner].next);
    }
  }

 private:
  struct EarCorner {
    glm::dvec2 point;
    std::size_t previous;
    std::size_t next;
    bool clipped = false;
  };

  glm::dvec2 at(std::size_t corner) const { return corners_[corner].point; }

  double turn_at(std::size_t corner) const {
    return turn(at(corners_[corner].previous), at(corner), at(corners_[corner].next));
  }

  bool is_ear(std::size_t tip) const {
    if (const double area = turn_at(tip); area <= 0) {
      return area == 0;
    }
    const glm::dvec2 a = at(corners_[tip].previous);
    const glm::dvec2 b = at(tip);
    const glm::dvec2 c = at(corners_[tip].next);
    const auto first = std::partition_point(reflex_.begin(), reflex_.end(), [&](std::size_t corner) {
      return at(corner).x < std::min({a.x, b.x, c.x});
    });
    const auto last = std::partition_point(first, reflex_.end(), [&](std::size_t corner) {
      return at(corner).x <= std::max({a.x, b.x, c.x});
    });
    return std::none_of(first, last, [&](std::size_t corner) {
      const glm::dvec2 p = at(corner);
      return !corners_[corner].clipped && turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && p != a &&
             p != b && p != c && turn_at(corner) <= 0;
    });
  }

  std::vector<EarCorner> corners_;
  std::vector<std::size_t> reflex_;  // The corners that are not convex, from left to right. Only they can spoil an ear.
};

}  // namespace

void triangulate(std::span<const Vec3> positions, std::span<const std::uint32_t> ring,
                 std::vector<std::uint32_t>& triangles) {
  const auto emit = [&](std::size_t a, std::size_t b, std::size_t c) {
    for (const std::size_t corner : {a, b, c}) {
      triangles.push_back(ring[corner]);
    }
  };
  if (ring.size() > 3) {
    if (const FlatPolygon polygon(positions, ring); polygon.has_area() && !is_fan(polygon)) {
      limits::concave_corners.check(ring.size());
      EarClipper(polygon).run(emit);
      return;
    }
  }
  for (std::size_t corner = 2; corner < ring.size(); ++corner) {
    emit(0, corner - 1, corner);
  }
}

}  // namespace smalti::io
