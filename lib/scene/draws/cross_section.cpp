#include "scene/draws/cross_section.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <iterator>
#include <utility>

#include "base/floats.hpp"
#include "parallel/threads.hpp"
#include "scene/model/point_grid.hpp"
#include "scene/model/scene_limits.hpp"

namespace smalti::scene {
namespace {

constexpr float loop_closeness = 2e-6F;  // Ends closer than this share of the shape's diagonal are one point.
constexpr std::size_t most_loose_ends_compared = 512;

bool straddles(Vec4 plane, const Box& box) {
  const std::array<Vec3, 8> points = corners(box);
  const auto kept = std::count_if(points.begin(), points.end(), [&](Vec3 p) { return height_over(plane, p) >= 0; });
  return kept > 0 && kept < 8;
}

/// Where an edge crosses the plane. Both of its triangles pass the kept end first, and so get the same bits.
Vec3 crossing(Vec4 plane, Vec3 kept, Vec3 lost) {
  const float height = height_over(plane, kept);
  return kept + (lost - kept) * (height / (height - height_over(plane, lost)));
}

/// Appends two ends for each triangle of a surface that `plane` cuts, and returns the sum of those triangles' colours
/// with their count as alpha.
Color cut_surface(const Surface& surface, std::span<const Vec3> positions, Vec4 plane, std::vector<Vec3>& ends) {
  Color sum{0, 0, 0, 0};
  for_each_primitive(surface, [&](CornerIndices corners) {
    const std::array points{positions[corners[0]], positions[corners[1]], positions[corners[2]]};
    const std::array kept{height_over(plane, points[0]) >= 0, height_over(plane, points[1]) >= 0,
                          height_over(plane, points[2]) >= 0};
    if (kept[0] == kept[1] && kept[1] == kept[2]) {
      return;
    }
    Vec3 leaving;
    Vec3 entering;
    for (std::size_t from = 0; from < 3; ++from) {
      const std::size_t to = (from + 1) % 3;
      leaving = kept[from] && !kept[to] ? crossing(plane, points[from], points[to]) : leaving;
      entering = kept[to] && !kept[from] ? crossing(plane, points[to], points[from]) : entering;
    }
    if (is_finite(leaving) && is_finite(entering)) {
      ends.insert(ends.end(), {leaving, entering});
      const Color color = surface.colors.empty() ? Color{1, 1, 1} : surface.colors[corners[0]];
      sum = {sum.r + color.r, sum.g + color.g, sum.b + color.b, sum.a + 1};
    }
  });
  return sum;
}

/// Joins each loose end to the nearest other, across the cracks and small holes that real solids have.
void close_loops(CrossSection& section) {
  std::vector<int> arrivals(
      section.points.size());  // The segments that end at each point, less those that start there.
  for (const auto& [from, to] : section.segments) {
    --arrivals[from];
    ++arrivals[to];
  }
  std::vector<std::uint32_t> loose;
  for (std::uint32_t point = 0; point < arrivals.size(); ++point) {
    if (arrivals[point] % 2 != 0) {
      loose.push_back(point);
    }
  }
  const auto sweep = [&](std::uint32_t point) { return sortable(dot(section.points[point], {0.8F, 0.5F, 0.3F})); };
  std::sort(loose.begin(), loose.end(), [&](auto a, auto b) { return sweep(a) < sweep(b); });
  for (std::size_t first = 0; first + 1 < loose.size(); first += 2) {
    const auto gap = [&](std::uint32_t other) { return length(section.points[other] - section.points[loose[first]]); };
    const auto others =
        std::span(loose).subspan(first + 1, std::min(loose.size() - first - 1, most_loose_ends_compared));
    std::iter_swap(others.begin(),
                   std::min_element(others.begin(), others.end(), [&](auto a, auto b) { return gap(a) < gap(b); }));
    const bool forward = arrivals[loose[first]] > 0;
    section.segments.push_back({loose[forward ? first : first + 1], loose[forward ? first + 1 : first]});
    --arrivals[section.segments.back()[0]];
    ++arrivals[section.segments.back()[1]];
  }
  section.closed = true;
  section.oriented = std::all_of(arrivals.begin(), arrivals.end(), [](int count) { return count == 0; });
}

CrossSection cut_instance(const SceneAssets& assets, const PlacedPart& part, const Mat4& instance, Vec4 world_plane) {
  CrossSection section;
  const Vec4 plane = transpose(instance) * world_plane;
  if (!straddles(plane, part.box)) {
    return section;
  }
  std::vector<Vec3> ends;
  float most = 0;
  for (std::size_t index = 0; index < part.shape->surfaces.size(); ++index) {
    const Surface& surface = part.shape->surfaces[index];
    const Color sum = has_faces(surface) ? cut_surface(surface, part.positions(index), plane, ends) : Color{0, 0, 0, 0};
    if (sum.a > most) {
      most = sum.a;
      section.surface = index;
      section.vertex_color = {sum.r / most, sum.g / most, sum.b / most};
    }
  }
  PointGrid grid(part.box, loop_closeness, ends.size());
  for (std::size_t end = 0; end < ends.size(); end += 2) {
    const std::array segment{grid.add(ends[end]), grid.add(ends[end + 1])};
    if (segment[0] != segment[1]) {
      section.segments.push_back(segment);
    }
  }
  for (const Vec3 point : grid.points()) {
    section.points.push_back(transform_point(instance, point));
  }
  if (!section.segments.empty() && assets.adjacency(part.shape_index).closed) {
    close_loops(section);
  }
  return section;
}

}  // namespace

std::vector<Vec4> planes_of(const DrawLook& look, const Position& origin) {
  std::vector<Vec4> planes;
  for (const auto& [a, b, c, d] : look.clip_planes) {
    const double size = std::hypot(a, b, c);
    const double height = (a / size * origin.x + b / size * origin.y + c / size * origin.z) + d / size;
    planes.push_back({static_cast<float>(a / size), static_cast<float>(b / size), static_cast<float>(c / size),
                      static_cast<float>(std::clamp(height, -1e30, 1e30))});
  }
  return planes;
}

std::vector<CrossSection> cut(const SceneAssets& assets, const PosedScene& posed, std::span<const Vec4> planes) {
  std::vector<std::vector<CrossSection>> of_parts(planes.empty() ? 0 : posed.parts.size());
  std::atomic<std::uint64_t> section_count = 0;
  std::atomic<std::uint64_t> segment_count = 0;
  parallel::Threads(assets.threads()).for_each(of_parts.size(), [&](std::size_t part, std::size_t) {
    for (const Mat4& instance : posed.parts[part].instances) {
      for (std::size_t plane = 0; plane < planes.size(); ++plane) {
        CrossSection section = cut_instance(assets, posed.parts[part], instance, planes[plane]);
        section.part = part;
        section.plane = plane;
        if (!section.segments.empty()) {
          limits::sections.check(++section_count);
          limits::lines.check(segment_count += section.segments.size());
          of_parts[part].push_back(std::move(section));
        }
      }
    }
  });
  std::vector<CrossSection> sections;
  for (std::vector<CrossSection>& some : of_parts) {
    std::move(some.begin(), some.end(), std::back_inserter(sections));
  }
  return sections;
}

}  // namespace smalti::scene
