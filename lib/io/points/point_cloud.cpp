#include "io/points/point_cloud.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "io/common/file_limits.hpp"
#include "io/common/material_conventions.hpp"
#include "io/mesh/mesh_builder.hpp"
#include "io/mesh/origin.hpp"

namespace smalti::io {
namespace {

std::optional<ColumnTriple> find_triple(std::span<const std::string> names,
                                        std::initializer_list<std::array<std::string_view, 3>> spellings) {
  for (const auto& spelling : spellings) {
    ColumnTriple triple{};
    std::transform(spelling.begin(), spelling.end(), triple.begin(), [&](std::string_view name) {
      return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
    });
    if (std::max({triple[0], triple[1], triple[2]}) < names.size()) {
      return triple;
    }
  }
  return std::nullopt;
}

}  // namespace

PointColumns find_point_columns(std::span<const std::string> names) {
  return {
      find_triple(names, {{"x", "y", "z"}, {"easting", "northing", "elevation"}}),
      find_triple(names, {{"nx", "ny", "nz"}, {"normal_x", "normal_y", "normal_z"}, {"normalx", "normaly", "normalz"}}),
      find_triple(names, {{"r", "g", "b"}, {"red", "green", "blue"}, {"rf", "gf", "bf"}})};
}

Scene scene_of_points(PointCloud cloud) {
  Scene scene{.up = UpAxis::z};
  if (cloud.positions.empty()) {
    return scene;
  }
  limits::vertices.check(cloud.positions.size());
  from_display(cloud.colors, cloud.has_whole_colors);
  Surface points{.positions = localize(cloud.positions, scene),
                 .normals = std::move(cloud.normals),
                 .colors = std::move(cloud.colors)};
  scene.parts.emplace_back();
  scene.shapes.emplace_back().surfaces.push_back(as_point_cloud(std::move(points)));
  return scene;
}

}  // namespace smalti::io
