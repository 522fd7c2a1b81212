#include "io/mesh/normals.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include "io/limits.hpp"
#include "io/mesh/key_set.hpp"
#include "io/mesh/vertices.hpp"

namespace smalti::io {
namespace {

// The corners of triangles, as places in the array of indices, sorted by the point at which they lie.
class CornersByPoint {
 public:
  CornersByPoint(const Surface& surface, Welded welded) : corners_(surface.indices.size()) {
    std::vector<std::uint32_t> point_of_vertex;
    if (welded == Welded::no) {
      PointSet points(surface.positions.size());
      point_of_vertex.reserve(surface.positions.size());
      for (const Vec3 position : surface.positions) {
        point_of_vertex.push_back(points.add(key_of(position)));
      }
    }
    const auto point_of = [&](std::uint32_t vertex) { return welded == Welded::no ? point_of_vertex[vertex] : vertex; };
    starts_.resize(surface.positions.size() + 1);
    for (const std::uint32_t vertex : surface.indices) {
      ++starts_[point_of(vertex)];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (auto corner = static_cast<std::uint32_t>(corners_.size()); corner-- > 0;) {
      corners_[--starts_[point_of(surface.indices[corner])]] = corner;
    }
  }

  [[nodiscard]] std::size_t point_count() const { return starts_.size() - 1; }

  // The corners at the points from `first` to before `last`.
  [[nodiscard]] std::span<const std::uint32_t> at(std::size_t first, std::size_t last) const {
    return std::span(corners_).subspan(starts_[first], starts_[last] - starts_[first]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> corners_;
};

// A face as seen from one of its corners. Doubles hold the products of floats of any size.
struct Wedge {
  glm::dvec3 normal{0};  // Of unit length, or zero for a face without area.
  double weight = 0;
};

// Within 0.0001 of acos: Abramowitz and Stegun, "Handbook of Mathematical Functions", 4.4.45.
double angle_of_cosine(double cosine) {
  const double x = std::min(std::abs(cosine), 1.0);
  const double acute = std::sqrt(1 - x) * (1.5707288 + x * (-0.2121144 + x * (0.0742610 - 0.0187293 * x)));
  return std::numbers::pi / 2 - std::copysign(std::numbers::pi / 2 - acute, cosine);
}

Wedge wedge_at(const Surface& surface, std::uint32_t corner) {
  const std::uint32_t first = corner / 3 * 3;
  const auto position = [&](std::uint32_t step) {
    const std::uint32_t place = corner + step < first + 3 ? corner + step : corner + step - 3;
    const Vec3 point = surface.positions[surface.indices[place]];
    return glm::dvec3(point.x, point.y, point.z);
  };
  const glm::dvec3 forward = position(1) - position(0);
  const glm::dvec3 backward = position(2) - position(0);
  const glm::dvec3 product = glm::cross(forward, backward);
  const double sine_squared = glm::dot(product, product);
  if (!(sine_squared > 0 && std::isfinite(sine_squared))) {
    return {};
  }
  const double area = std::sqrt(sine_squared);
  const double cosine = glm::dot(forward, backward);
  const double angle = angle_of_cosine(cosine / std::sqrt(sine_squared + cosine * cosine));
  return {product * (1 / area), area * angle};
}

glm::dvec3 direction_or(glm::dvec3 sum, glm::dvec3 fallback) {
  const double size = glm::length(sum);
  return size > 0 ? sum * (1 / size) : fallback;
}

// The vertices made for a run of points.
struct MadeVertices {
  std::vector<std::uint32_t> sources;
  std::vector<Vec3> normals;
};

// Makes the vertices of one point after another.
class Smoother {
 public:
  Smoother(const Surface& surface, double crease_angle, std::span<std::uint32_t> new_indices)
      : surface_(surface),
        // The slack keeps coplanar faces together at an angle of 0.
        crease_cosine_(std::cos(crease_angle) - 1e-9),
        half_crease_cosine_(std::cos(crease_angle / 2) - 1e-9),
        new_indices_(new_indices) {}

  void smooth(std::span<const std::uint32_t> corners) {
    wedges_.resize(corners.size());
    glm::dvec3 sum(0);
    for (std::size_t index = 0; index < corners.size(); ++index) {
      wedges_[index] = wedge_at(surface_, corners[index]);
      sum += wedges_[index].normal * wedges_[index].weight;
    }
    const glm::dvec3 mean = direction_or(sum, {0, 0, 1});
    // Faces within half the angle of one direction are within the whole angle of each other.
    const bool is_smooth = std::all_of(wedges_.begin(), wedges_.end(), [&](const Wedge& wedge) {
      return wedge.weight == 0 || glm::dot(wedge.normal, mean) >= half_crease_cosine_;
    });
    const std::size_t first_vertex = made_.sources.size();
    for (std::size_t index = 0; index < corners.size(); ++index) {
      const std::uint32_t source = surface_.indices[corners[index]];
      Vec3 normal = surface_.normals.empty() ? Vec3{} : surface_.normals[source];
      if (surface_.normals.empty() || !is_usable(normal)) {
        const glm::vec3 made = is_smooth || wedges_[index].weight == 0 ? mean : mean_around(wedges_[index]);
        normal = {made.x, made.y, made.z};
      }
      new_indices_[corners[index]] = vertex_for(source, normal, first_vertex);
    }
  }

  MadeVertices finish() { return std::move(made_); }

 private:
  // Where more faces meet, only so many are looked at, which keeps the work in step with their number.
  static constexpr std::size_t most_neighbours = 64;

  glm::dvec3 mean_around(const Wedge& own) const {
    glm::dvec3 sum(0);
    for (std::size_t index = 0; index < wedges_.size(); index += 1 + wedges_.size() / most_neighbours) {
      if (const Wedge& other = wedges_[index]; glm::dot(own.normal, other.normal) >= crease_cosine_) {
        sum += other.normal * other.weight;
      }
    }
    return direction_or(sum, own.normal);
  }

  std::uint32_t vertex_for(std::uint32_t source, Vec3 normal, std::size_t first_vertex) {
    const std::size_t count = made_.sources.size();
    for (std::size_t vertex = std::max(first_vertex, count - std::min(count, most_neighbours)); vertex < count;
         ++vertex) {
      if (made_.sources[vertex] == source && made_.normals[vertex] == normal) {
        return static_cast<std::uint32_t>(vertex);
      }
    }
    made_.sources.push_back(source);
    made_.normals.push_back(normal);
    return static_cast<std::uint32_t>(count);
  }

  const Surface& surface_;
  double crease_cosine_;
  double half_crease_cosine_;
  std::span<std::uint32_t> new_indices_;
  std::vector<Wedge> wedges_;
  MadeVertices made_;
};

// Returns the new vertices, to which it makes the surface's indices refer.
MadeVertices split_and_smooth(Surface& surface, Loading& loading, Welded welded) {
  constexpr std::size_t run_length = 2048;
  const CornersByPoint corners(surface, welded);
  const auto run_start = [&](std::size_t run) { return std::min(run * run_length, corners.point_count()); };
  std::vector<MadeVertices> runs((corners.point_count() + run_length - 1) / run_length);
  std::vector<std::uint32_t> indices(surface.indices.size());
  loading.threads.for_each(runs.size(), [&](std::size_t run, std::size_t) {
    Smoother smoother(surface, loading.options.crease_angle, indices);
    for (std::size_t point = run_start(run); point < run_start(run + 1); ++point) {
      smoother.smooth(corners.at(point, point + 1));
    }
    runs[run] = smoother.finish();
  });
  surface.indices = std::move(indices);

  std::vector<std::uint32_t> offsets{0};
  for (const MadeVertices& run : runs) {
    offsets.push_back(offsets.back() + static_cast<std::uint32_t>(run.sources.size()));
  }
  MadeVertices all{std::vector<std::uint32_t>(offsets.back()), std::vector<Vec3>(offsets.back())};
  loading.threads.for_each(runs.size(), [&](std::size_t run, std::size_t) {
    std::copy(runs[run].sources.begin(), runs[run].sources.end(), all.sources.begin() + offsets[run]);
    std::copy(runs[run].normals.begin(), runs[run].normals.end(), all.normals.begin() + offsets[run]);
    for (const std::uint32_t corner : corners.at(run_start(run), run_start(run + 1))) {
      surface.indices[corner] += offsets[run];
    }
  });
  return all;
}

}  // namespace

bool is_usable(Vec3 normal) {
  const float size_squared = dot(normal, normal);
  return size_squared > 0 && std::isfinite(size_squared);
}

void complete_normals(Surface& surface, Loading& loading, Welded welded) {
  if (!surface.normals.empty() && std::all_of(surface.normals.begin(), surface.normals.end(), is_usable)) {
    return;
  }
  limits::vertices.check(surface.indices.size());
  MadeVertices made = split_and_smooth(surface, loading, welded);
  surface.normals = std::vector<Vec3>();
  Surface split = gather_vertices(surface, made.sources);
  split.normals = std::move(made.normals);
  split.indices = std::move(surface.indices);
  surface = std::move(split);
}

}  // namespace smalti::io
