#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/common/load_context.hpp"
#include "io/points/point_cloud.hpp"

namespace smalti::io {

/// The columns after x, y and z of a table that does not name them. Programs put colours, normals and intensities there
/// in any order, so the values have to tell what they are.
class UnnamedColumns {
 public:
  /// `row_size` counts x, y and z too.
  explicit UnnamedColumns(std::size_t row_size);

  /// Adds the next row. Throws Error if a field is not a number.
  void add(std::span<const std::string_view> row);

  /// Gives `cloud` the normals and colours that the values are found to be.
  void interpret(PointCloud& cloud, LoadContext& context) const;

 private:
  struct Column {
    std::vector<float> values;
    bool is_written_whole = true;  ///< No value has a decimal point.
    bool is_whole = true;
    float least = 0;
    float greatest = 0;
  };

  [[nodiscard]] bool are_normals(std::size_t first) const;
  [[nodiscard]] bool are_only_directions() const;
  [[nodiscard]] bool are_colors(std::size_t first) const;
  [[nodiscard]] int color_likeness(std::size_t first) const;
  [[nodiscard]] std::optional<std::size_t> find_colors(std::optional<std::size_t> normals, LoadContext& context) const;

  std::vector<Column> columns_;
};

}  // namespace smalti::io
