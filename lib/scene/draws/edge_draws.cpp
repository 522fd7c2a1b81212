#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "scene/draws/feature_edges.hpp"
#include "scene/draws/look_materials.hpp"

namespace smalti::scene {
namespace {

constexpr float hidden_width_share = 0.67F;
constexpr float dash_period_in_widths = 6;
constexpr float dash_share = 0.55F;

Mesh mesh_of_lines(std::span<const FeatureLine> lines, const DrawLook& look) {
  std::vector<Vec3> positions;
  std::vector<Color> colors;
  std::size_t part = std::numeric_limits<std::size_t>::max();
  Color color;
  for (const FeatureLine& line : lines) {
    positions.insert(positions.end(), {line.from, line.to});
    if (look.color_by_part) {
      color = line.part == part ? color : edge_color_of(look, line.part);
      part = line.part;
      colors.insert(colors.end(), {color, color});
    }
  }
  return Mesh({.positions = positions, .colors = colors, .topology = Topology::lines}, {Preparation::quick, 1});
}

/// Dashes by a pixel's x or y. RasterState::dashes would begin anew on each short piece of a curve, and the dashes of
/// edges that lie behind one another would fill each other's gaps.
Shader dashes_along(std::size_t axis, float period) {
  const auto discard_gaps = [axis, period](const Fragments& fragments) {
    for (std::size_t i = 0; i < fragments.count; ++i) {
      const float periods = fragments.pixel[axis][i] / period;
      fragments.discard[i] = periods - std::floor(periods) < dash_share ? 0 : 1;
    }
  };
  return Shader(discard_gaps, {.reads_pixel = true, .discards = true});
}

/// Splits lines into those that run more across the picture, and those that run more down it.
std::array<std::vector<FeatureLine>, 2> by_major_axis(std::span<const FeatureLine> lines,
                                                      const PassCamera& pass_camera) {
  const Mat4 to_clip = pass_camera.matrices.projection * pass_camera.matrices.view;
  // Receding lines of oblique views run at exactly 45°, where rounding must not choose.
  const float aspect = 1.02F * pass_camera.aspect;
  std::array<std::vector<FeatureLine>, 2> sorted;
  for (const FeatureLine& line : lines) {
    const Vec3 step = normalize(line.to - line.from);
    const Vec4 start = to_clip * Vec4{line.from.x, line.from.y, line.from.z, 1};
    const Vec4 change = to_clip * Vec4{step.x, step.y, step.z, 0};
    const float across = std::abs(change.x * start.w - start.x * change.w) * aspect;
    const float down = std::abs(change.y * start.w - start.y * change.w);
    sorted[across >= down ? 0 : 1].push_back(line);
  }
  return sorted;
}

}  // namespace

void add_edge_draws(DrawList& draws, std::span<const FeatureLine> lines, const DrawLook& look,
                    const PassCamera& pass_camera) {
  const bool reversed = pass_camera.direction == DepthDirection::reversed;
  const float width = look.line_width;
  const Material material{.base_color = look.color_by_part ? Color{1, 1, 1} : edge_color_of(look, 0),
                          .shading = Shading::unlit,
                          .opaque = true};
  if (look.style == Style::hidden_dashed) {
    const RasterState behind{.depth_compare = reversed ? Compare::less : Compare::greater,
                             .depth_write = false,
                             .line_width = width * hidden_width_share};
    const std::array<std::vector<FeatureLine>, 2> sorted = by_major_axis(lines, pass_camera);
    for (std::size_t axis = 0; axis < sorted.size(); ++axis) {
      Material dashed = material;
      dashed.shader = dashes_along(axis, std::round(dash_period_in_widths * std::max(width, 1.0F)));
      draws.add(mesh_of_lines(sorted[axis], look), {}, dashed, behind);
    }
  }
  draws.add(mesh_of_lines(lines, look), {}, material,
            {.depth_compare = nearer(pass_camera.direction), .line_width = width});
}

}  // namespace smalti::scene
