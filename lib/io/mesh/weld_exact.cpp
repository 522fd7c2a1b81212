// Neighbouring triangles share most of their points. So runs of them are first welded apart, in parallel and in the
// cache, and only what is left goes through the one large table.

#include <algorithm>
#include <bit>
#include <vector>

#include "io/mesh/key_set.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io {
namespace {

constexpr std::size_t welded_run_length = 8192;

struct WeldedRun {
  std::vector<PointSet::Key> points;
  std::vector<std::uint32_t> numbers;  // Of those points among all.
};

std::vector<Vec3> number_points(std::span<WeldedRun> runs, std::size_t expected) {
  constexpr std::size_t look_ahead = 16;
  PointSet all(expected);
  for (WeldedRun& run : runs) {
    const std::vector<PointSet::Key> points = std::move(run.points);
    run.numbers.resize(points.size());
    for (std::size_t index = 0; index < points.size(); ++index) {
      all.prefetch(points[std::min(index + look_ahead, points.size() - 1)]);
      run.numbers[index] = all.add(points[index]);
    }
  }
  return mapped(all.keys(), [](const PointSet::Key& key) { return std::bit_cast<Vec3>(key); });
}

}  // namespace

Surface weld(std::size_t triangle_count, parallel::Threads& threads, const CornerSource& source) {
  Surface surface{.indices = std::vector<std::uint32_t>(3 * triangle_count)};
  std::vector<WeldedRun> runs((triangle_count + welded_run_length - 1) / welded_run_length);
  const auto indices_of = [&](std::size_t run) {
    const std::size_t first = run * welded_run_length;
    return std::span(surface.indices).subspan(3 * first, 3 * std::min(welded_run_length, triangle_count - first));
  };
  threads.for_each(runs.size(), [&](std::size_t run, std::size_t) {
    std::vector<Vec3> corners(indices_of(run).size());
    source(run * welded_run_length, corners);
    PointSet points(corners.size());
    std::transform(corners.begin(), corners.end(), indices_of(run).begin(),
                   [&](Vec3 corner) { return points.add(key_of(corner)); });
    runs[run].points = points.keys();
  });
  // A closed surface has about half as many points as triangles, and an open one a few more.
  surface.positions = number_points(runs, triangle_count / 2 + triangle_count / 64 + 3);
  threads.for_each(runs.size(), [&](std::size_t run, std::size_t) {
    for (std::uint32_t& index : indices_of(run)) {
      index = runs[run].numbers[index];
    }
  });
  return surface;
}

}  // namespace smalti::io
