#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::io {

/// The indices of three columns that belong together, such as red, green and blue.
using ColumnTriple = std::array<std::size_t, 3>;

/// Where a row of values has each attribute of a point.
struct PointColumns {
  std::optional<ColumnTriple> position{};
  std::optional<ColumnTriple> normal{};
  std::optional<ColumnTriple> color{};
};

/// Finds the attributes among the names of columns, which are in lower case.
PointColumns find_point_columns(std::span<const std::string> names);

/// Points as a file gives them. Normals and colours are empty or have a value for each position.
struct PointCloud {
  std::vector<Position> positions;
  std::vector<Vec3> normals;
  std::vector<Color> colors;  ///< In sRGB, up to 1, 255 or 65535.
  bool has_whole_colors = false;

  /// Adds the attributes that `columns` has, from `value(column)`.
  template <class Value>
  void add(const PointColumns& columns, const Value& value) {
    const auto floats = [&](const ColumnTriple& triple) {
      return Vec3{static_cast<float>(value(triple[0])), static_cast<float>(value(triple[1])),
                  static_cast<float>(value(triple[2]))};
    };
    if (const auto& triple = columns.position) {
      positions.push_back({value((*triple)[0]), value((*triple)[1]), value((*triple)[2])});
    }
    if (columns.normal) {
      normals.push_back(normalize(floats(*columns.normal)));
    }
    if (columns.color) {
      const Vec3 color = floats(*columns.color);
      colors.push_back({color.x, color.y, color.z});
    }
  }
};

/// A scene of one part, with +z up as scanners have it.
Scene scene_of_points(PointCloud cloud);

}  // namespace smalti::io
