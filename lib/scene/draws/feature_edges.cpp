#include "scene/draws/feature_edges.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <optional>

#include "base/floats.hpp"
#include "parallel/threads.hpp"
#include "scene/model/scene_limits.hpp"

namespace smalti::scene {
namespace {

// Faces that differ by less than this angle are one plane, and rounding must not give it a silhouette. It also keeps a
// prism whose faces differ by exactly the crease angle from showing some of its edges and not others.
constexpr float flatness = 5e-4F;

// Plans and elevations see many faces exactly edge-on. A face within this angle of edge-on counts as turned both toward
// the eye and away from it.
constexpr float edge_on = 2e-4F;

// A triangle this thin only fills a crack, and its normal is noise.
constexpr float least_sine = 1e-5F;

/// The homogeneous point that `transform` takes to `point`, times some factor. Unlike the inverse, it always exists.
Vec4 inverse_transformed(const Mat4& transform, Vec4 point) {
  const auto& [a, b, c, offset] = transform.columns;
  const float size = std::max({length(xyz(a)), length(xyz(b)), length(xyz(c))});
  const Vec3 x = xyz(a) / size;
  const Vec3 y = xyz(b) / size;
  const Vec3 z = xyz(c) / size;
  const Vec3 moved = (xyz(point) - xyz(offset) * point.w) / size;
  return {dot(cross(y, z), moved), dot(cross(z, x), moved), dot(cross(x, y), moved), dot(x, cross(y, z)) * point.w};
}

/// The eye as a homogeneous point, which for a parallel projection lies at infinity.
Vec4 eye_point(const ResolvedCamera& camera) {
  if (camera.optics.kind != Optics::Kind::parallel) {
    return {camera.eye.x, camera.eye.y, camera.eye.z, 1};
  }
  const Vec3 toward_eye = camera.axes.back + (camera.axes.right + camera.axes.up) * camera.optics.recession;
  return {toward_eye.x, toward_eye.y, toward_eye.z, 0};
}

std::optional<Vec3> intersection(Vec4 plane, Vec3 from, Vec3 to) {
  const float start = height_over(plane, from);
  const float end = height_over(plane, to);
  return (start >= 0) != (end >= 0) ? std::optional(from + (to - from) * (start / (start - end))) : std::nullopt;
}

}  // namespace

FeatureEdges::FeatureEdges(const SceneAssets& assets, const PosedScene& posed, float crease_angle,
                           std::span<const Vec4> planes)
    : posed_(posed), threads_(assets.threads()), planes_(planes.begin(), planes.end()), edges_(posed.parts.size()) {
  std::vector<std::size_t> first_of_shape(assets.scene().shapes.size(), edges_.size());
  for (std::size_t index = 0; index < edges_.size(); ++index) {
    const PlacedPart& part = posed.parts[index];
    std::size_t& first = first_of_shape[part.shape_index];
    first = part.deformed.empty() ? std::min(first, index) : first;
    edge_owners_.push_back(part.deformed.empty() ? first : index);
  }
  parallel::Threads(threads_).for_each(edges_.size(), [&](std::size_t index, std::size_t) {
    const PlacedPart& part = posed.parts[index];
    if (edge_owners_[index] == index) {
      edges_[index] = classify(assets.adjacency(part.shape_index), part, crease_angle);
    }
  });
  std::uint64_t count = 0;
  for (std::size_t index = 0; index < edges_.size(); ++index) {
    count += posed.parts[index].instances.size() * edges_[edge_owners_[index]].creases_and_borders.size();
  }
  limits::lines.check(count);
}

FeatureEdges::ShapeEdges FeatureEdges::classify(const Adjacency& adjacency, const PlacedPart& part,
                                                float crease_angle) {
  const auto at = [&](std::uint32_t vertex) {
    return part.positions(adjacency.vertices[vertex].surface)[adjacency.vertices[vertex].index];
  };
  const auto normal_of = [&](const Adjacency::Wing& wing) {
    return cross(normalize(at(wing.to) - at(wing.from)), normalize(at(wing.tip) - at(wing.from)));
  };
  // The chord between two unit normals measures small angles well, which their cosine does not.
  const float crease_chord = 2 * std::sin(crease_angle / 2) + flatness;
  // Coarse fillets bend by more than the crease angle here and there, but their normals tell that they are round.
  const float smooth_crease_chord = 2 * std::sin(std::min(crease_angle, degrees(90))) + flatness;
  ShapeEdges edges;
  for (const Adjacency::WingedEdge& edge : adjacency.edges) {
    const Vec3 from = at(edge.left.from);
    const Vec3 to = at(edge.left.to);
    if (edge.right.tip == Adjacency::none) {
      edges.creases_and_borders.push_back({from, to});
      continue;
    }
    const Vec3 left = normal_of(edge.left);
    const Vec3 right = -normal_of(edge.right);
    if (length(left) < least_sine || length(right) < least_sine) {
      continue;
    }
    const float chord = length(normalize(left) - normalize(right));
    if (chord > (edge.smooth ? smooth_crease_chord : crease_chord)) {
      edges.creases_and_borders.push_back({from, to});
    } else if (chord > flatness) {
      edges.silhouette_candidates.push_back({from, to, normalize(left), normalize(right)});
    }
  }
  return edges;
}

void FeatureEdges::add_clipped(FeatureLine line, unsigned planes_it_lies_in, std::vector<FeatureLine>& lines) const {
  for (std::size_t index = 0; index < planes_.size(); ++index) {
    if ((planes_it_lies_in >> index & 1U) != 0) {
      continue;
    }
    const bool starts_inside = height_over(planes_[index], line.from) >= 0;
    if (const std::optional<Vec3> point = intersection(planes_[index], line.from, line.to)) {
      (starts_inside ? line.to : line.from) = *point;
    } else if (!starts_inside) {
      return;
    }
  }
  lines.push_back(line);
}

void FeatureEdges::add(const CrossSection& section, bool capped) {
  const unsigned own_plane = 1U << section.plane;
  for (const auto& [from, to] : section.segments) {
    add_clipped({section.points[from], section.points[to], section.part}, own_plane, cuts_);
  }
  for (std::size_t other = section.plane + 1; capped && other < planes_.size(); ++other) {
    // Along the line that two planes share, the outline is crossed into the solid and out of it by turns.
    std::vector<Vec3> crossings;
    for (const auto& [from, to] : section.segments) {
      if (const std::optional<Vec3> point = intersection(planes_[other], section.points[from], section.points[to])) {
        crossings.push_back(*point);
      }
    }
    const Vec3 along = cross(xyz(planes_[section.plane]), xyz(planes_[other]));
    std::sort(crossings.begin(), crossings.end(),
              [&](Vec3 a, Vec3 b) { return sortable(dot(a, along)) < sortable(dot(b, along)); });
    for (std::size_t first = 0; first + 1 < crossings.size(); first += 2) {
      add_clipped({crossings[first], crossings[first + 1], section.part}, own_plane | 1U << other, cuts_);
    }
  }
}

void FeatureEdges::add_instance(std::size_t part, const Mat4& instance, Vec4 eye,
                                std::vector<FeatureLine>& lines) const {
  const auto add_line = [&](Vec3 from, Vec3 to) {
    add_clipped({transform_point(instance, from), transform_point(instance, to), part}, 0, lines);
  };
  const ShapeEdges& edges = edges_[edge_owners_[part]];
  for (const FeatureLine& line : edges.creases_and_borders) {
    add_line(line.from, line.to);
  }
  const Vec4 own_eye = inverse_transformed(instance, eye);
  for (const SilhouetteCandidate& candidate : edges.silhouette_candidates) {
    const Vec3 toward_eye = xyz(own_eye) - candidate.from * own_eye.w;
    const float left = dot(candidate.left_normal, toward_eye);
    const float right = dot(candidate.right_normal, toward_eye);
    const float level = edge_on * (std::abs(toward_eye.x) + std::abs(toward_eye.y) + std::abs(toward_eye.z));
    if (std::min(left, right) <= level && std::max(left, right) >= -level) {
      add_line(candidate.from, candidate.to);
    }
  }
}

std::vector<FeatureLine> FeatureEdges::seen_from(const ResolvedCamera& camera) const {
  const Vec4 eye = eye_point(camera);
  std::vector<std::vector<FeatureLine>> of_parts(edges_.size());
  std::atomic<std::uint64_t> count = cuts_.size();
  parallel::Threads(threads_).for_each(of_parts.size(), [&](std::size_t part, std::size_t) {
    for (const Mat4& instance : posed_.parts[part].instances) {
      const std::size_t before = of_parts[part].size();
      add_instance(part, instance, eye, of_parts[part]);
      limits::lines.check(count += of_parts[part].size() - before);
    }
  });
  std::vector<FeatureLine> lines = cuts_;
  for (const std::vector<FeatureLine>& some : of_parts) {
    lines.insert(lines.end(), some.begin(), some.end());
  }
  return lines;
}

}  // namespace smalti::scene
