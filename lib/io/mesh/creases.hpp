#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include <glm/vec3.hpp>

#include "io/mesh/faces.hpp"

namespace smalti::io {

/// The cosine of an angle between normals, with slack that keeps coplanar faces together at an angle of 0.
inline double cosine_with_slack(double angle) { return std::cos(angle) - 1e-6; }

/// Finds the normals at points through which a sharp edge may pass.
class CreaseSolver {
 public:
  /// Returns the corners at a point, or none if no sharp edge passes through it.
  using CornersAt = std::function<std::span<const std::uint32_t>(std::uint32_t point)>;

  CreaseSolver(const IndexedTriangles& faces, CornersAt corners_at, double crease_angle)
      : faces_(faces), corners_at_(std::move(corners_at)), crease_cosine_(cosine_with_slack(crease_angle)) {}

  /// A normal for each of the `corners`, which are all those at one point. It is valid until the next call.
  std::span<const Vec3> solve(std::span<const std::uint32_t> corners);

 private:
  // A face as seen from one of its corners.
  struct Wedge {
    glm::dvec3 normal{0};  // Of unit length, or zero for a face without area.
    double size = 0;
    double weight = 0;
    std::uint32_t next_point = 0;
    std::uint32_t previous_point = 0;
    std::size_t fan = 0;  // The union-find parent. A fan is a set of wedges that smooth edges join.
    glm::dvec3 fan_sum{0};
  };

  [[nodiscard]] Wedge wedge_at(std::uint32_t corner) const;
  [[nodiscard]] std::size_t fan_of(std::size_t wedge) const;
  void join_across_smooth_edges();
  void weigh_slivers_by_their_facets();
  [[nodiscard]] double largest_in_plane(const Wedge& own) const;
  [[nodiscard]] glm::dvec3 sum_of_similar(const Wedge& own) const;

  IndexedTriangles faces_;
  CornersAt corners_at_;
  double crease_cosine_;
  std::vector<Wedge> wedges_;
  std::vector<Vec3> normals_;
};

}  // namespace smalti::io
