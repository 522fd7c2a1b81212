// Two passes over the triangles find the mean normal at each point, and the "uneven" points at which some face is far
// from that mean. Only at those few points can there be a crease, and only there are faces compared with each other.

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>
#include <utility>

#include "io/common/file_limits.hpp"
#include "io/mesh/creases.hpp"
#include "io/mesh/faces.hpp"
#include "io/mesh/key_set.hpp"
#include "io/mesh/seams.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io {
namespace {

constexpr std::size_t normals_run_length = 4096;

// Calls `body(first, last)` in parallel for runs that cover 0 to `count`, and which do not depend on the threads.
template <class Body>
void for_each_run(parallel::Threads& threads, std::size_t count, const Body& body) {
  threads.for_each((count + normals_run_length - 1) / normals_run_length, [&](std::size_t run, std::size_t) {
    body(run * normals_run_length, std::min((run + 1) * normals_run_length, count));
  });
}

std::vector<std::uint32_t> number_distinct(std::span<const Vec3> positions) {
  PointSet distinct(positions.size());
  return mapped(positions, [&](Vec3 at) { return distinct.add(key_of(at)); });
}

// Each vertex's point, or nothing if all differ.
std::vector<std::uint32_t> find_points(const Surface& surface, Welded welded) {
  std::vector<std::uint32_t> points =
      welded == Welded::yes ? std::vector<std::uint32_t>() : number_distinct(surface.positions);
  if (std::vector<std::uint32_t> joined = join_seams({surface.positions, surface.indices, points}); !joined.empty()) {
    return joined;
  }
  return points;
}

// The mean normal at each point, or zero if it has none.
std::vector<Vec3> mean_normals(const IndexedTriangles& faces, parallel::Threads& threads) {
  std::vector<Vec3> means(faces.positions.size());
  double scale = 0;  // Areas are relative to the first face's, so that they fit floats.
  for (std::size_t first = 0; first < faces.indices.size(); first += 3) {
    if (const Face face(faces, first); face.has_area()) {
      scale = scale > 0 ? scale : 1 / face.size();
      const glm::vec3 product = face.product() * scale;
      const auto add = [&](std::size_t corner, double angle) {
        Vec3& mean = means[faces.point_at(corner)];
        mean = mean + Vec3{product.x, product.y, product.z} * static_cast<float>(angle);
      };
      add(first, face.angle(0));
      add(first + 1, face.angle(1));
      add(first + 2, face.angle(2));
    }
  }
  for_each_run(threads, means.size(), [&](std::size_t first, std::size_t last) {
    std::transform(&means[first], means.data() + last, &means[first], normalize);
  });
  return means;
}

// What the faces at a vertex are like, as bits.
constexpr std::uint8_t is_used = 1;
constexpr std::uint8_t is_uneven = 2;  // Kept at the index of the point, not of the vertex.
using VertexMarks = std::vector<std::atomic<std::uint8_t>>;

// Faces that all lie within half the crease angle of one direction cannot meet at more than the whole angle.
VertexMarks mark_vertices(const IndexedTriangles& faces, std::span<const Vec3> means, LoadContext& context) {
  VertexMarks marks(faces.positions.size());
  const auto mark = [&](std::uint32_t index, std::uint8_t bit) {
    if ((marks[index].load(std::memory_order_relaxed) & bit) == 0) {
      marks[index].fetch_or(bit, std::memory_order_relaxed);
    }
  };
  const double least_cosine = cosine_with_slack(context.options.crease_angle / 2);
  for_each_run(context.threads, faces.indices.size() / 3, [&](std::size_t first, std::size_t last) {
    for (std::size_t start = 3 * first; start < 3 * last; start += 3) {
      const Face face(faces, start);
      for (const std::uint32_t vertex : faces.indices.subspan(start, 3)) {
        const Vec3 mean = means[faces.point_of(vertex)];
        const double along = glm::dot(face.product(), glm::dvec3(mean.x, mean.y, mean.z));
        mark(vertex, is_used);
        if (face.has_area() ? !(along >= least_cosine * face.size()) : !is_usable(mean)) {
          mark(faces.point_of(vertex), is_uneven);
        }
      }
    }
  });
  return marks;
}

// The corners at uneven points, sorted by point.
class UnevenCorners {
 public:
  UnevenCorners(const IndexedTriangles& faces, const VertexMarks& marks) : starts_(marks.size() + 1) {
    std::vector<std::uint32_t> found;
    for (std::uint32_t corner = 0; corner < faces.indices.size(); ++corner) {
      if (const std::uint32_t point = faces.point_at(corner); (marks[point] & is_uneven) != 0) {
        found.push_back(corner);
        ++starts_[point];
      }
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    corners_.resize(found.size());
    std::for_each(found.rbegin(), found.rend(),
                  [&](std::uint32_t corner) { corners_[--starts_[faces.point_at(corner)]] = corner; });
  }

  // The corners at the points from `first` to before `last`.
  [[nodiscard]] std::span<const std::uint32_t> at(std::size_t first, std::size_t last) const {
    return std::span(corners_).subspan(starts_[first], starts_[last] - starts_[first]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> corners_;
};

// The vertices that uneven points are split into.
struct SplitVertices {
  std::vector<std::uint32_t> sources;
  std::vector<Vec3> normals;
  std::vector<std::uint32_t> of_corners;  // In the order of UnevenCorners.

  // Reuses an equal vertex from number `first` on. Only the latest few are searched, which bounds the work.
  void add_corner(std::uint32_t source, Vec3 normal, std::size_t first) {
    constexpr std::size_t most_searched = 64;
    std::size_t vertex = std::max(first + most_searched, sources.size()) - most_searched;
    while (vertex < sources.size() && (sources[vertex] != source || normals[vertex] != normal)) {
      ++vertex;
    }
    if (vertex == sources.size()) {
      sources.push_back(source);
      normals.push_back(normal);
    }
    of_corners.push_back(static_cast<std::uint32_t>(vertex));
  }
};

Vec3 given_or(const Surface& surface, std::uint32_t vertex, Vec3 made) {
  return !surface.normals.empty() && is_usable(surface.normals[vertex]) ? surface.normals[vertex] : made;
}

// One result for each run of points.
std::vector<SplitVertices> split_uneven(const Surface& surface, const IndexedTriangles& faces,
                                        const UnevenCorners& uneven, LoadContext& context) {
  std::vector<SplitVertices> runs(surface.positions.size() / normals_run_length + 1);
  for_each_run(context.threads, surface.positions.size(), [&](std::size_t first, std::size_t last) {
    const auto corners_at = [&](std::size_t point) { return uneven.at(point, point + 1); };
    CreaseSolver solver(faces, corners_at, context.options.crease_angle);
    SplitVertices split;
    for (std::size_t point = first; point < last; ++point) {
      const std::span<const std::uint32_t> corners = corners_at(point);
      const std::span<const Vec3> normals = corners.empty() ? std::span<const Vec3>() : solver.solve(corners);
      const std::size_t first_vertex = split.sources.size();
      for (std::size_t index = 0; index < corners.size(); ++index) {
        const std::uint32_t source = surface.indices[corners[index]];
        split.add_corner(source, given_or(surface, source, normals[index]), first_vertex);
      }
    }
    runs[first / normals_run_length] = std::move(split);
  });
  return runs;
}

// The used vertices at even points come first, then those that the others were split into.
void rebuild_vertices(Surface& surface, const IndexedTriangles& faces, std::span<const Vec3> means,
                      const VertexMarks& marks, LoadContext& context) {
  const UnevenCorners uneven(faces, marks);
  const std::vector<SplitVertices> runs = split_uneven(surface, faces, uneven, context);
  const std::size_t most =
      std::accumulate(runs.begin(), runs.end(), marks.size(),
                      [](std::size_t sum, const SplitVertices& run) { return sum + run.sources.size(); });
  std::vector<std::uint32_t> sources;
  std::vector<Vec3> normals;
  sources.reserve(most);
  normals.reserve(most);
  std::vector<std::uint32_t> new_numbers(marks.size());
  for (std::uint32_t vertex = 0; vertex < marks.size(); ++vertex) {
    if ((marks[vertex] & is_used) != 0 && (marks[faces.point_of(vertex)] & is_uneven) == 0) {
      new_numbers[vertex] = static_cast<std::uint32_t>(sources.size());
      sources.push_back(vertex);
      normals.push_back(given_or(surface, vertex, means[faces.point_of(vertex)]));
    }
  }
  for (std::uint32_t& index : surface.indices) {
    index = new_numbers[index];
  }
  auto corner = uneven.at(0, marks.size()).begin();
  for (const SplitVertices& run : runs) {
    for (const std::uint32_t vertex : run.of_corners) {
      surface.indices[*corner++] = static_cast<std::uint32_t>(sources.size()) + vertex;
    }
    sources.insert(sources.end(), run.sources.begin(), run.sources.end());
    normals.insert(normals.end(), run.normals.begin(), run.normals.end());
  }
  surface.positions = gather(surface.positions, sources);
  surface.normals = std::move(normals);
  surface.uvs = gather(surface.uvs, sources);
  surface.colors = gather(surface.colors, sources);
}

}  // namespace

bool is_usable(Vec3 normal) {
  const float size_squared = dot(normal, normal);
  return size_squared > 0 && std::isfinite(size_squared);
}

void complete_normals(Surface& surface, LoadContext& context, Welded welded) {
  if (!surface.normals.empty() && std::all_of(surface.normals.begin(), surface.normals.end(), is_usable)) {
    return;
  }
  limits::vertices.check(surface.indices.size());
  const std::vector<std::uint32_t> points = find_points(surface, welded);
  const IndexedTriangles faces{surface.positions, surface.indices, points};
  std::vector<Vec3> means = mean_normals(faces, context.threads);
  const VertexMarks marks = mark_vertices(faces, means, context);
  if (surface.normals.empty() &&
      std::all_of(marks.begin(), marks.end(), [](const auto& mark) { return mark == is_used; })) {
    surface.normals = points.empty() ? std::move(means) : gather(means, points);
  } else {
    rebuild_vertices(surface, faces, means, marks, context);
  }
}

}  // namespace smalti::io
