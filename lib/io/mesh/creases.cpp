#include "io/mesh/creases.hpp"

#include <algorithm>

namespace smalti::io {
namespace {

// Each face at a point is compared with at most this many others, so the work stays linear in their number.
constexpr std::size_t most_compared = 64;

// Triangles within 2° of each other are pieces of one facet.
constexpr double cosine_within_facet = 0.9994;

glm::dvec3 direction_or(glm::dvec3 sum, glm::dvec3 fallback) {
  const double size = glm::length(sum);
  return size > 0 ? sum * (1 / size) : fallback;
}

}  // namespace

std::span<const Vec3> CreaseSolver::solve(std::span<const std::uint32_t> corners) {
  wedges_.clear();
  for (const std::uint32_t corner : corners) {
    wedges_.push_back(wedge_at(corner));
    wedges_.back().fan = wedges_.size() - 1;
  }
  const bool is_crowded = wedges_.size() > most_compared;
  if (!is_crowded) {
    join_across_smooth_edges();
    weigh_slivers_by_their_facets();
  }
  glm::dvec3 whole_sum(0);
  for (std::size_t index = 0; index < wedges_.size(); ++index) {
    wedges_[fan_of(index)].fan_sum += wedges_[index].normal * wedges_[index].weight;
    whole_sum += wedges_[index].normal * wedges_[index].weight;
  }
  normals_.clear();
  for (std::size_t index = 0; index < wedges_.size(); ++index) {
    const Wedge& wedge = wedges_[index];
    glm::dvec3 normal = direction_or(wedge.weight > 0 ? wedges_[fan_of(index)].fan_sum : whole_sum, {0, 0, 1});
    // The tip of a cone has no sharp edge, yet no one normal suits all its faces.
    if (wedge.weight > 0 && (is_crowded || glm::dot(normal, wedge.normal) < crease_cosine_)) {
      normal = direction_or(sum_of_similar(wedge), wedge.normal);
    }
    const glm::vec3 single = normal;
    normals_.push_back({single.x, single.y, single.z});
  }
  return normals_;
}

CreaseSolver::Wedge CreaseSolver::wedge_at(std::uint32_t corner) const {
  const std::uint32_t place = corner % 3;
  const Face face(faces_, corner - place);
  if (!face.has_area()) {
    return {};
  }
  return {face.product() * (1 / face.size()), face.size(), face.size() * face.angle(place),
          faces_.point_at(corner - place + (place + 1) % 3), faces_.point_at(corner - place + (place + 2) % 3)};
}

std::size_t CreaseSolver::fan_of(std::size_t wedge) const {
  while (wedges_[wedge].fan != wedge) {
    wedge = wedges_[wedge].fan;
  }
  return wedge;
}

void CreaseSolver::join_across_smooth_edges() {
  for (std::size_t one = 0; one < wedges_.size(); ++one) {
    for (std::size_t other = 0; other < wedges_.size(); ++other) {
      const Wedge& a = wedges_[one];
      const Wedge& b = wedges_[other];
      if (a.next_point == b.previous_point && a.weight > 0 && b.weight > 0 &&
          glm::dot(a.normal, b.normal) >= crease_cosine_) {
        const auto [first, second] = std::minmax({fan_of(one), fan_of(other)});
        wedges_[second].fan = first;
      }
    }
  }
}

// CAD programs cut a facet of a curved surface into a wide triangle and a sliver. Where only the sliver reaches a
// point, its own area would leave the normal to the next facet alone, and the surface would look faceted.
void CreaseSolver::weigh_slivers_by_their_facets() {
  for (Wedge& own : wedges_) {
    const auto outweighs = [&](const Wedge& other) {
      const double cosine = glm::dot(own.normal, other.normal);
      return other.size > 2 * own.size && cosine >= crease_cosine_ && cosine < cosine_within_facet;
    };
    if (own.weight > 0 && std::ranges::any_of(wedges_, outweighs)) {
      own.weight *= largest_in_plane(own) / own.size;
    }
  }
}

// The size of the largest triangle that lies in a wedge's plane and meets it at one of its other corners.
double CreaseSolver::largest_in_plane(const Wedge& own) const {
  double largest = own.size;
  for (const std::uint32_t point : {own.next_point, own.previous_point}) {
    const std::span<const std::uint32_t> corners = corners_at_(point);
    for (const std::uint32_t corner : corners.first(std::min(corners.size(), most_compared))) {
      const Face face(faces_, corner - corner % 3);
      if (face.has_area() && glm::dot(face.product(), own.normal) >= cosine_within_facet * face.size()) {
        largest = std::max(largest, face.size());
      }
    }
  }
  return largest;
}

glm::dvec3 CreaseSolver::sum_of_similar(const Wedge& own) const {
  glm::dvec3 sum(0);
  for (std::size_t index = 0; index < wedges_.size(); index += 1 + (wedges_.size() - 1) / most_compared) {
    if (const Wedge& other = wedges_[index]; glm::dot(own.normal, other.normal) >= crease_cosine_) {
      sum += other.normal * other.weight;
    }
  }
  return sum;
}

}  // namespace smalti::io
